/* A Taylor step whose start and length differ with s, forward or backward. */
#pragma once

#include "flow/switch/points.h"

/* The set Q(s) + B(s)·r, for |r| ≤ R, at the time T(s). Free it with skew_set_clear(). */
typedef struct {
    Points *points; /* Q and T, with their errors */
    Real *edges;    /* B in the linear basis, column by column */
    Real *radii;    /* R */
    Real remainder; /* the largest Taylor remainder that went into it */
} SkewSet;

SkewSet skew_set_new(const Switching *self, const State *state) PER_PRECISION(skew_set_new);
SkewSet skew_set_copy(const Switching *self, const SkewSet *set) PER_PRECISION(skew_set_copy);
void skew_set_clear(SkewSet *set) PER_PRECISION(skew_set_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkewSet, skew_set_clear)

static inline Real *skew_set_edge(const Switching *self, const SkewSet *set, guint column, guint i)
{
    return set->edges + (column * self->n + i) * polynomial_stride(self->linear);
}

/* Q(s) ± |B|·R, in that basis. */
Points *skew_set_enclose(const Switching *self, const SkewSet *set, const Basis *basis)
    PER_PRECISION(skew_set_enclose);

/* A length of scale·u(s). */
typedef struct {
    Real scale;
    const Real *u;
    guint order;
    Interval reach; /* holds 0 and every u(s), and may hold more */
} Skew;

/* Moves each point along a tape's field for that length. Returns the box, in space and time, that
 * holds their solutions over all of the reach; or NULL, with the set spoilt, if none is proved. */
Points *skew_step(Switching *self, SkewSet *set, const Tape *tape, Skew skew)
    PER_PRECISION(skew_step);

/* a·b, where `out` is neither. `table` is scratch of the basis's table_size. */
void skew_multiply(const Basis *basis, Real *out, const Real *a, const Real *b, Real *table)
    PER_PRECISION(skew_multiply);

/* Σ c_k·uᵏ, for a run of `count` terms. `out` is none of the operands. */
void skew_sum(const Basis *basis, Real *out, const Real *terms, guint count, const Real *u)
    PER_PRECISION(skew_sum);

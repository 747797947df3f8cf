/* Cauchy's majorants: bounds all the Taylor coefficients that a series leaves out, from the sizes
 * of those that it has. That proves that the solutions exist, and needs no expansion on a box F. */
#pragma once

#include "flow/taylor/coefficients.h"

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    const Tape *tape;
    const Series *series; /* the one that was bounded last */
    guint capacity;
    Real length;      /* at least the step's */
    Real *powers;     /* of the fraction */
    Real *sizes;      /* for each node, its coefficients below the order N */
    Real *heads;      /* their sum, without coefficient 0 */
    Real *overlaps;   /* the terms of order N and up in the product of its operands' heads */
    Real *gains;      /* for the slope of a tail, what its own tail gains with its argument's */
    Real *tails;      /* the sum of its coefficients from N on */
    Real *remainders; /* for a state, the sum of those after N */
} Majorant;

/* Whether it knows the recurrence of every node. */
bool majorant_applies(const Tape *tape) PER_PRECISION(majorant_applies);

/* For series of at most that order. */
Majorant *majorant_new(const Tape *tape, guint capacity) PER_PRECISION(majorant_new);
void majorant_free(Majorant *self) PER_PRECISION(majorant_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Majorant, majorant_free)

/* `series` was expanded with a step of at most `scale`. Returns whether every solution that it
 * holds is analytic for the `fraction` of that step. */
bool majorant_bound(Majorant *self, const Series *series, Real scale, double fraction)
    PER_PRECISION(majorant_bound);

/* After that, and series_expand_tangent(), the same for the tangent. */
bool majorant_bound_tangent(Majorant *self) PER_PRECISION(majorant_bound_tangent);

/* After either: the most that a state node differs from its Taylor polynomial. A share θ of the
 * step has θ^(N + 1) of that. */
static inline Real majorant_remainder(const Majorant *self, guint node)
{
    return self->remainders[node];
}

/* Likewise: all values of a node over the step. */
Interval majorant_range(const Majorant *self, guint node) PER_PRECISION(majorant_range);

static inline Real *majorant_sizes(const Majorant *self, guint node)
{
    return self->sizes + (gsize)node * (self->capacity + 1);
}

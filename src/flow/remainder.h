/* Lohner's half of any step: carries the remainder A·[−R, R] into a new frame. */
#pragma once

#include "flow/state.h"

/* Scratch space for one thread. A step fills in the edges and the gains. */
typedef struct {
    guint n;
    const Basis *linear; /* that of the edges: of degree 0 or 1 */
    Real *edges;         /* the n·n polynomials of J·A, column by column */
    Real *gains;         /* for each part, what the step adds to each variable */
    Real *entry;         /* one polynomial of A′⁻¹·J·A */
    Real *midpoints;     /* of J·A, column by column */
    Real *radii;         /* R before the step */
    Ball *inverse;       /* A′⁻¹, row by row */
    Real *parts;         /* the parts of R′ */
} Remainder;

/* For states of n variables and m coordinates. */
Remainder *remainder_new(guint n, guint m) PER_PRECISION(remainder_new);
void remainder_free(Remainder *self) PER_PRECISION(remainder_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Remainder, remainder_free)

static inline Real *remainder_edge(const Remainder *self, guint column, guint i)
{
    return self->edges + (column * self->n + i) * polynomial_stride(self->linear);
}

void remainder_clear_gains(Remainder *self) PER_PRECISION(remainder_clear_gains);

/* The step adds an error of at most that size to variable i. */
void remainder_add_gain(Remainder *self, Part part, guint i, Real error)
    PER_PRECISION(remainder_add_gain);

/* Sets A′, unless it `keeps_axes`, and R′ = |A′⁻¹·J·A|·R + |A′⁻¹|·gains. Returns false, and spoils
 * the state, if that overflows. The state's signs are forgotten. */
bool remainder_carry(Remainder *self, State *state, bool keeps_axes) PER_PRECISION(remainder_carry);

/* Adds an error of at most errors[i] to each variable, in the frame that the state has; likewise.
 */
bool remainder_widen(State *state, Part part, const Real *errors) PER_PRECISION(remainder_widen);

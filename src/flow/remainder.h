/* Lohner's half of any step: carries the remainder A·[−R, R] into a new frame. */
#pragma once

#include "flow/lohner/plain-zonotope.h"
#include "flow/lohner/zonotope.h"
#include "flow/state.h"

/* Scratch space for one thread. A step fills in the edges and the gains. */
typedef struct {
    guint n;
    const Basis *linear; /* that of the edges, of a low degree */
    Real *edges;         /* the n·n polynomials of J·A, column by column */
    Real *gains;         /* for each part, what the step adds to each variable */
    Real *transfer;      /* those of A′⁻¹·J·A, by rows */
    Transfer *plain;     /* in their place, if the edges are balls */
    Real *spreads;       /* for each part, what the radii of those balls add to each variable */
    Real *midpoints;     /* of J·A, column by column */
    Real *radii;         /* R before the step */
    Ball *inverse;       /* A′⁻¹, row by row */
    Real *parts;         /* the parts of R′ */
    Real *fresh;         /* |A′⁻¹|·gains, or for balls the gains themselves */

    /* If the owner asks for it, a zonotope tightens R from step to step. It speaks of the state
     * that remainder_continue() was given last. */
    bool has_zonotope;
    Zonotope *zonotope;            /* NULL while the edges are balls */
    PlainZonotope *plain_zonotope; /* which serves then */
    const Basis *zonotope_basis;
    State *last;
} Remainder;

/* For edges of at most that degree in m coordinates. */
Remainder *remainder_new(guint n, guint m, guint degree) PER_PRECISION(remainder_new);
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
 * the state, if that overflows. The gains are used up, and the state's signs are forgotten. */
bool remainder_carry(Remainder *self, State *state, bool keeps_axes) PER_PRECISION(remainder_carry);

/* Adds an error of at most errors[i] to each variable, in the frame that the state has; likewise.
 */
bool remainder_widen(State *state, Part part, const Real *errors) PER_PRECISION(remainder_widen);

/* These two enclose each step of an owner that has a zonotope. The first starts it afresh, unless
 * `state` is the one that the second was given. */
void remainder_resume(Remainder *self, const State *state) PER_PRECISION(remainder_resume);
void remainder_continue(Remainder *self, const State *state) PER_PRECISION(remainder_continue);

/* The solutions all through one step, as a polynomial in θ whose coefficients are polynomials in s.
 * With terms c_k, the solution from the cell's point s at the time t₀ + θ·h is Σ θᵏ·c_k(s), for
 * each θ in [0, 1], up to the sum of θᵏ times each term's error. */
#pragma once

#include "flow/stepper.h"

typedef struct {
    const Basis *basis;
    guint n_terms;
    Real *terms; /* for each variable, a run of n_terms polynomials */
} DenseOutput;

static inline Real *dense_output_term(const DenseOutput *output, guint i, guint k)
{
    return output->terms + ((gsize)i * output->n_terms + k) * polynomial_stride(output->basis);
}

/* Gives it room for n variables with that many terms, all 0. Free `terms` with g_free(). */
void dense_output_reset(DenseOutput *output, guint n, const Basis *basis, guint n_terms)
    PER_PRECISION(dense_output_reset);

/* The output that stays at a state. */
void dense_output_set_state(DenseOutput *output, const State *state)
    PER_PRECISION(dense_output_set_state);

/* The output that says no more than that the solutions stay in a box. */
void dense_output_set_box(DenseOutput *output, guint n, const Basis *basis, const Interval *box)
    PER_PRECISION(dense_output_set_box);

/* The output of the first stretch h of an implicit step. */
void dense_output_set_curve(DenseOutput *output, const Curve *curve, const Real *margins, Real h)
    PER_PRECISION(dense_output_set_curve);

/* Scratch space for the output of Taylor steps, on one thread. All NULL to begin with. */
typedef struct {
    const Tape *tape;
    Basis *linear;
    Series *values, *slopes;
    Majorant *majorant;
} TaylorOutput;

void taylor_output_clear(TaylorOutput *self) PER_PRECISION(taylor_output_clear);

/* The output of the Taylor step from `state` that was admitted as `triple`, for a length h of at
 * most the triple's. Returns false if the series can't be expanded. */
bool dense_output_set_taylor(DenseOutput *output, TaylorOutput *self, const Tape *tape,
                             const State *state, const Triple *triple, Real h)
    PER_PRECISION(dense_output_set_taylor);

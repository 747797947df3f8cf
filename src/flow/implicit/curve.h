/* The curve around which an implicit step lays its tube. Nothing about it is proved, and any curve
 * gives a proof.
 *
 * The step's time is t₀ + h·(u + 1)/2, for u in [−1, 1]. The curve q(s, u) follows the solution
 * from P(s), and column j of W(u) follows the axis A_j. Neither need start exactly there: they
 * leave out what dies away at once. */
#pragma once

#include "number/polynomial/polynomial.h"

typedef struct {
    guint n;
    guint n_terms;     /* the powers of u */
    const Basis *cell; /* in s */
    Real now, length;  /* t₀ and h */
    Real *terms; /* for each variable, a run of polynomials in s with no error: q = Σ uᵏ·c_k(s) */
    Real *axes;       /* for each column of W and each variable, its coefficients in u */
    double *jacobian; /* about h·Df in the middle of the step, by rows */
} Curve;

static inline Real *curve_term(const Curve *curve, guint i, guint k)
{
    return curve->terms + ((gsize)i * curve->n_terms + k) * polynomial_stride(curve->cell);
}

static inline Real *curve_axis(const Curve *curve, guint column, guint i)
{
    return curve->axes + ((gsize)column * curve->n + i) * curve->n_terms;
}

/* u at those shares of the step. */
static inline Interval curve_locate(Interval share)
{
    return interval_sub(interval_add(share, share), interval_from_double(1));
}

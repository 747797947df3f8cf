/* Taylor coefficients of the solution, by automatic differentiation over polynomials in s.
 * Coefficient k of variable i holds h^k·f^[k]_i(x), for every x that the coefficients 0 hold. */
#pragma once

#include "flow/taylor/coefficients.h"

Series *series_new(const Tape *tape, const Basis *basis, guint order, bool with_tangent)
    PER_PRECISION(series_new);
void series_free(Series *series) PER_PRECISION(series_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Series, series_free)

/* Given coefficient 0 of the variables, finds the others, and unless `sums` is NULL the run of
 * their n sums. Returns NO_NODE, which proves f smooth at every x and time held, or the function
 * node whose domain or range may have been left. */
guint series_expand(Series *series, Ball time, Ball h, Real *sums) PER_PRECISION(series_expand);

/* After series_expand(), and given coefficient 0 of v: finds h^k·Df^[k](x)·v for each order k, and
 * their sums. */
void series_expand_tangent(Series *series, Real *sums) PER_PRECISION(series_expand_tangent);

/* The n sums Σ shareᵏ·(coefficient k) of the nodes from `first` on. The share is a polynomial of
 * `basis`, which may have a higher degree than the series. */
void series_sum_at_share(const Series *series, guint first, const Basis *basis, const Real *share,
                         Real *sums) PER_PRECISION(series_sum_at_share);

/* Whether the next function serves the series. It is several times as fast as n tangents. */
static inline bool series_takes_axes(const Series *series)
{
    return REAL_BITS == 53 && series->tape->n > 1 && series->basis->degree <= 1 &&
           series->basis->size <= 1 + LINEAR_AXES_MOST_SIDES;
}

/* As series_expand_tangent(), from n exact axes at once, each times its scale: a power of two up to
 * 1. The tangent's own coefficients then bound the magnitudes of all those. `sums` gets n sums for
 * each axis, without its scale. If all three are NULL, a series of balls expands from the identity.
 */
void series_expand_axes(Series *series, const Real *axes, const Real *scales, Real *sums)
    PER_PRECISION(series_expand_axes);

/* Restricting a polynomial to part of its cube, and bounding its range well. */
#pragma once

#include "number/polynomial/polynomial.h"

/* Substitutes centre + radius·s_j for s_j, in place. |centre| + radius must be at most 1. */
void polynomial_restrict(const Basis *basis, Real *p, guint j, double centre, double radius)
    PER_PRECISION(polynomial_restrict);

/* Moves p's highest degrees into its error, from 2 on, as far as they add up to less than `most`.
 * Restricting it then costs less. */
void polynomial_drop_small_degrees(const Basis *basis, Real *p, Real most)
    PER_PRECISION(polynomial_drop_small_degrees);

/* The range of all that p holds beyond its constant and linear terms, its error included. */
Interval polynomial_nonlinear_range(const Basis *basis, const Real *p)
    PER_PRECISION(polynomial_nonlinear_range);

/* The range of whatever p holds. It is exact, up to p's error and rounding, where p is monotone in
 * each coordinate. `scratch` has room for one polynomial. */
Interval polynomial_range(const Basis *basis, const Real *p, Real *scratch)
    PER_PRECISION(polynomial_range);

/* The same, told more closely where p is not monotone by halving the cube up to so many times. No
 * effort is spent on an end that lies within `known`. */
Interval polynomial_range_closely(const Basis *basis, const Real *p, Real *scratch, guint halvings,
                                  Interval known) PER_PRECISION(polynomial_range_closely);

/* The upper end of the first. It overwrites p. */
Real polynomial_maximum(const Basis *basis, Real *p) PER_PRECISION(polynomial_maximum);

/* A bound of |∂p/∂s_j| on the cube, from the terms of degree `from` and above, rounded to nearest.
 */
Real polynomial_slope(const Basis *basis, const Real *p, guint j, guint from)
    PER_PRECISION(polynomial_slope);

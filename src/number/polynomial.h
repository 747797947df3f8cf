/* Polynomials on the cube [−1, 1]^m, each with one error radius e. A polynomial p *holds* a
 * function g if |g(s) − p(s)| ≤ e for every s in the cube. Each operation's result holds the exact
 * result of any functions that its operands hold. At degree 0 this is ball arithmetic.
 *
 * A polynomial of degree q is an array of polynomial_stride() Reals, all zero for the exact 0:
 *   coefficients   one for each monomial of the basis
 *   norms          for each degree the ℓ¹ norm of its coefficients, and then e as degree q + 1
 *   tails          for d = 0 … q + 1, the sum of the norms from degree d on
 * Norms and tails are rounded to nearest: bounds made from them pass through real_inflate(). */
#pragma once

#include "number/basis.h"
#include "number/interval.h"

/* The most terms in one sum. With BASIS_MAX_SIZE, it keeps chains below REAL_MAX_ROUNDINGS. */
#define POLYNOMIAL_MAX_TERMS 2048

static inline gsize polynomial_stride(const Basis *basis)
{
    return basis->size + 2 * (basis->degree + 2);
}

static inline const Real *polynomial_norms(const Basis *basis, const Real *p)
{
    return p + basis->size;
}

static inline const Real *polynomial_tails(const Basis *basis, const Real *p)
{
    return p + basis->size + basis->degree + 2;
}

static inline Real polynomial_error(const Basis *basis, const Real *p)
{
    return polynomial_norms(basis, p)[basis->degree + 1];
}

/* An upper bound of the magnitude of whatever p holds. */
static inline Real polynomial_magnitude(const Basis *basis, const Real *p)
{
    return real_inflate(polynomial_tails(basis, p)[0]);
}

/* A quick enclosure of the range of whatever p holds. range.h has a tight one. */
static inline Ball polynomial_ball(const Basis *basis, const Real *p)
{
    return (Ball){p[0], real_inflate(polynomial_tails(basis, p)[1])};
}

/* Completes a polynomial whose coefficients were written by hand. */
void polynomial_finish(const Basis *basis, Real *p, Real error) PER_PRECISION(polynomial_finish);

void polynomial_set_ball(const Basis *basis, Real *out, Ball x) PER_PRECISION(polynomial_set_ball);

/* Copies p into the basis `lower`, of the same or a lower degree, and widens it by `margin`. */
void polynomial_truncate(const Basis *lower, Real *out, const Basis *basis, const Real *p,
                         Real margin) PER_PRECISION(polynomial_truncate);

/* In these four, `out` may be an operand. */
void polynomial_add(const Basis *basis, Real *out, const Real *a, const Real *b)
    PER_PRECISION(polynomial_add);
void polynomial_sub(const Basis *basis, Real *out, const Real *a, const Real *b)
    PER_PRECISION(polynomial_sub);
void polynomial_scale(const Basis *basis, Real *out, const Real *p, Ball factor)
    PER_PRECISION(polynomial_scale);
void polynomial_shift(const Basis *basis, Real *out, const Real *p, Ball offset)
    PER_PRECISION(polynomial_shift);

/* In the rest it may not, and a run of polynomials lies side by side in memory. */

/* p₀ + p₁ + … for a run of `count` ≥ 1. Only p₀ may be large without costing accuracy. */
void polynomial_sum(const Basis *basis, Real *out, const Real *p, guint count)
    PER_PRECISION(polynomial_sum);

/* w₀p₀ + w₁p₁ + … for a run of `count`, and exact weights. */
void polynomial_combine(const Basis *basis, Real *out, const Real *weights, const Real *p,
                        guint count) PER_PRECISION(polynomial_combine);

/* a₀b₀ + a₁b₋₁ + … with `count` terms: the run at `a` is read forward and the run at `b` backward,
 * as in a product of power series. Terms above the degree go into the error. */
void polynomial_convolve(const Basis *basis, Real *out, const Real *a, const Real *b, guint count)
    PER_PRECISION(polynomial_convolve);

/* |p|, which need not keep one sign. `out` may be p. */
void polynomial_abs(const Basis *basis, Real *out, const Real *p) PER_PRECISION(polynomial_abs);

/* function(p). Returns false if the range of p may leave the function's domain. `scratch` has room
 * for two polynomials. */
bool polynomial_apply(const Basis *basis, Real *out, Elementary function, const Real *p,
                      Real *scratch) PER_PRECISION(polynomial_apply);

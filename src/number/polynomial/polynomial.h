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

#include "number/interval.h"
#include "number/polynomial/product-table.h"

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

/* The arithmetic is inline, so that a caller who knows the basis gets its loops unrolled. */
#if REAL_BITS == 53
#define UNROLLED _Pragma("GCC unroll 8")
#else
#define UNROLLED
#endif

/* No turn of the loop reads what another writes. */
#if defined(__clang__)
#define INDEPENDENT
#else
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

/* Completes a polynomial whose coefficients were written by hand. */
static inline void polynomial_finish(const Basis *basis, Real *p, Real error)
{
    guint q = basis->degree;
    Real *norms = p + basis->size, *tails = norms + q + 2;
    Real tail = real_zero();
    norms[q + 1] = tails[q + 1] = error;
    UNROLLED
    for (guint down = 0; down <= q; down++) {
        guint d = q - down;
        Real norm = real_abs(p[basis->starts[d]]);
        UNROLLED
        for (guint a = basis->starts[d] + 1; a < basis->starts[d + 1]; a++)
            norm = real_add(norm, real_abs(p[a]));
        norms[d] = norm;
        tail = down == 0 ? norm : real_add(tail, norm);
        tails[d] = real_add(tail, error);
    }
}

/* Finishes p with the error that its operands carried in, and that of `roundings` roundings of
 * terms whose magnitudes add up to `size`. */
static inline void polynomial_finish_rounded(const Basis *basis, Real *p, Real carried,
                                             guint roundings, Real size)
{
    polynomial_finish(basis, p, real_inflate(real_add(carried, real_rounding(roundings, size))));
}

static inline void polynomial_set_ball(const Basis *basis, Real *out, Ball x)
{
    memset(out, 0, basis->size * sizeof(Real));
    out[0] = x.mid;
    polynomial_finish(basis, out, x.radius);
}

/* ---- Operations whose `out` may be an operand ---- */

/* a + sign·b, for a sign of 1 or −1. Each coefficient is rounded once, relative to its own size. */
static inline void polynomial_add(const Basis *basis, Real *out, const Real *a, int sign,
                                  const Real *b)
{
    Real carried = real_add(polynomial_error(basis, a), polynomial_error(basis, b));
    Real varying = real_add(polynomial_tails(basis, a)[1], polynomial_tails(basis, b)[1]);
    INDEPENDENT
    for (guint i = 0; i < basis->size; i++)
        out[i] = sign > 0 ? real_add(a[i], b[i]) : real_sub(a[i], b[i]);
    polynomial_finish_rounded(basis, out, carried, 1, real_add(real_abs(out[0]), varying));
}

static inline void polynomial_scale(const Basis *basis, Real *out, const Real *p, Ball factor)
{
    Real size = real_abs(factor.mid), total = polynomial_tails(basis, p)[0];
    Real carried =
        real_add_product(real_mul(size, polynomial_error(basis, p)), factor.radius, total);
    INDEPENDENT
    for (guint i = 0; i < basis->size; i++)
        out[i] = real_mul(p[i], factor.mid);
    polynomial_finish_rounded(basis, out, carried, 1, real_mul(size, total));
}

static inline void polynomial_shift(const Basis *basis, Real *out, const Real *p, Ball offset)
{
    Real carried = real_add(polynomial_error(basis, p), offset.radius);
    memmove(out, p, basis->size * sizeof(Real));
    out[0] = real_add(out[0], offset.mid);
    polynomial_finish_rounded(basis, out, carried, 1, real_abs(out[0]));
}

/* |p|, which need not keep one sign. */
void polynomial_abs(const Basis *basis, Real *out, const Real *p) PER_PRECISION(polynomial_abs);

/* ---- Operations whose `out` may not. A run of polynomials lies side by side in memory. ---- */

/* Copies p into the basis `lower`, of the same or a lower degree, and widens it by `margin`. */
void polynomial_truncate(const Basis *lower, Real *out, const Basis *basis, const Real *p,
                         Real margin) PER_PRECISION(polynomial_truncate);

/* p₀ + p₁ + … for a run of `count` ≥ 1. Only p₀ may be large without costing accuracy. */
static inline void polynomial_sum_run(const Basis *basis, Real *restrict out, const Real *p,
                                      guint count)
{
    /* From the last term to the first, so that p_j passes through j + 1 roundings. Those of the
     * constant term are bounded by the partial sums. */
    Real carried = real_zero(), rounded = real_zero();
    memset(out, 0, basis->size * sizeof(Real));
    for (guint j = count; j-- > 0;) {
        const Real *term = p + j * polynomial_stride(basis);
        for (guint i = 0; i < basis->size; i++)
            out[i] = real_add(out[i], term[i]);
        carried = real_add(carried, polynomial_error(basis, term));
        rounded = real_add(rounded, real_add(real_abs(out[0]),
                                             real_times(polynomial_tails(basis, term)[1], j + 1)));
    }
    polynomial_finish_rounded(basis, out, carried, 1, rounded);
}

/* Up to this many coefficients are summed in registers, where no other pointer can reach them. */
#define FEW_COEFFICIENTS 4

/* A weighted sum under way: begin it, add to it, and end it. The constant term's roundings are
 * bounded by the partial sums that they gave, which is much less where terms cancel. */
typedef struct {
    const Basis *basis;
    Real *out;
    Real few[FEW_COEFFICIENTS];
    Real carried;
    Real rounded; /* the magnitudes of all that was rounded for the constant term */
    Real varying; /* those of the other terms */
    guint count;
} PolynomialSum;

static inline Real *polynomial_sum_place(PolynomialSum *sum)
{
    return sum->basis->size <= FEW_COEFFICIENTS ? sum->few : sum->out;
}

static inline PolynomialSum polynomial_sum_begin(const Basis *basis, Real *out, Ball offset)
{
    if (basis->size > FEW_COEFFICIENTS) {
        memset(out, 0, basis->size * sizeof(Real));
        out[0] = offset.mid;
    }
    return (PolynomialSum){basis, out, {offset.mid}, offset.radius, real_zero(), real_zero(), 0};
}

static inline void polynomial_sum_add(PolynomialSum *sum, Ball weight, const Real *p)
{
    Real size = real_abs(weight.mid), total = polynomial_tails(sum->basis, p)[0],
         *place = polynomial_sum_place(sum);
    sum->carried = real_add(sum->carried, real_add_product(real_mul(weight.radius, total), size,
                                                           polynomial_error(sum->basis, p)));
    if (sum->basis->size > 1)
        sum->varying = real_add_product(sum->varying, size, polynomial_tails(sum->basis, p)[1]);
    sum->count++;
    INDEPENDENT
    for (guint i = 0; i < sum->basis->size; i++)
        place[i] = real_add_product(place[i], weight.mid, p[i]);
    sum->rounded = real_add(sum->rounded, real_abs(place[0]));
    if (!REAL_FUSES_PRODUCTS)
        sum->rounded = real_add_product(sum->rounded, size, real_abs(p[0]));
}

/* Multiplies the sum by `factor`, unless that is NULL. Tiny stands for its underflows, which the
 * factor may enlarge. */
static inline void polynomial_sum_end(PolynomialSum *sum, const Ball *factor)
{
    const Real *place = polynomial_sum_place(sum);
    Real size = real_add(real_abs(place[0]), sum->varying);
    Real rounded = real_add(sum->rounded, real_times(sum->varying, sum->count + 1));
    for (guint i = 0; i < sum->basis->size; i++)
        sum->out[i] = factor != NULL ? real_mul(place[i], factor->mid) : place[i];
    if (factor != NULL) {
        Real error = real_add(real_add(sum->carried, real_tiny()), real_rounding(1, rounded));
        sum->carried = real_add_product(real_mul(factor->radius, real_add(size, error)),
                                        real_abs(factor->mid), error);
        rounded = real_mul(size, real_abs(factor->mid));
    }
    polynomial_finish_rounded(sum->basis, sum->out, sum->carried, 1, rounded);
}

/* The coefficients of a convolution, at degree 0 or 1. */
static inline void polynomial_convolve_linear(const Basis *basis, Real *restrict out, const Real *a,
                                              const Real *b, guint count)
{
    Real few[FEW_COEFFICIENTS] = {0}, *sums = basis->size <= FEW_COEFFICIENTS ? few : out;
    for (guint i = 0; i < basis->size; i++)
        sums[i] = real_zero();
    for (guint j = 0; j < count; j++) {
        const Real *left = a + j * polynomial_stride(basis),
                   *right = b - j * polynomial_stride(basis);
        sums[0] = real_add_product(sums[0], left[0], right[0]);
        for (guint i = 1; i < basis->size; i++)
            sums[i] =
                real_add(sums[i], real_add_product(real_mul(left[0], right[i]), left[i], right[0]));
    }
    for (guint i = 0; i < basis->size; i++)
        out[i] = sums[i];
}

/* Scratch for the terms of a product, of the basis's table_size. It names the basis again, so that
 * the one given to the arithmetic can be a constant without tables. */
typedef struct {
    const Basis *basis;
    Real *terms;
} ProductTable;

/* The coefficients of one product in one coordinate. Those of b lie between zeros, so that each
 * term of a meets whole lanes of them. */
static inline void polynomial_multiply_curves(const Basis *basis, Real *restrict out, const Real *a,
                                              const Real *b)
{
    Real padded[BASIS_MAX_DEGREE + 2 * LANES] = {0}, sums[BASIS_MAX_DEGREE + LANES];
    Real *right = memcpy(padded + LANES - 1, b, basis->size * sizeof(Real));
    for (guint first = 0; first < basis->size; first += LANES) {
        Lanes sum = {0};
        for (guint i = 0; i < MIN(first + LANES, basis->size); i++)
            sum = lanes_add_product(sum, a[i], lanes_load(right + first - i));
        lanes_store(sums + first, sum);
    }
    memcpy(out, sums, basis->size * sizeof(Real));
}

/* Completes a convolution whose coefficients are written. */
static inline void polynomial_finish_convolution(const Basis *basis, Real *out, const Real *a,
                                                 const Real *b, guint count)
{
    guint q = basis->degree;

    /* What a product loses is each degree of a times the degrees of b that take it past q. Since
     * the errors count as degree q + 1, that takes in their share too. */
    guint in_lanes = (q + 2) / LANES * LANES;
    Lanes lost_in_lanes = {0};
    Real lost = real_zero(), size = real_zero();
    for (guint j = 0; j < count; j++) {
        const Real *left = a + j * polynomial_stride(basis),
                   *right = b - j * polynomial_stride(basis);
        const Real *norms = polynomial_norms(basis, left), *tails = polynomial_tails(basis, right);
        Lanes in_product = {0};
        Real beside = real_zero();
        for (guint d = 0; d < in_lanes; d += LANES)
            in_product = lanes_add_products(in_product, lanes_load(norms + d),
                                            lanes_load_downward(tails + q + 1 - d));
        for (guint d = in_lanes; d <= q + 1; d++)
            beside = real_add_product(beside, norms[d], tails[q + 1 - d]);
        lost_in_lanes = lanes_add(lost_in_lanes, in_product);
        lost = real_add(lost, beside);
        size = real_add_product(size, polynomial_tails(basis, left)[0], tails[0]);
    }
    if (in_lanes > 0)
        lost = real_add(lost, lanes_sum(lost_in_lanes));

    /* An entry of the table has two terms for each j. */
    polynomial_finish_rounded(basis, out, lost,
                              q == 0 ? count : (q > 1 ? 2 : 1) * count + basis->size, size);
}

/* a₀b₀ + a₁b₋₁ + … with `count` terms: the run at `a` is read forward and the run at `b` backward,
 * as in a product of power series. Terms above the degree go into the error. */
static inline void polynomial_convolve(const Basis *basis, Real *out, const Real *a, const Real *b,
                                       guint count, ProductTable table)
{
    if (basis->degree <= 1)
        polynomial_convolve_linear(basis, out, a, b, count);
    else if (REAL_BITS == 53 && basis->m == 1 && count == 1)
        polynomial_multiply_curves(basis, out, a, b);
    else
        product_table_convolve(table.basis, out,
                               factors_pair(a, b, polynomial_stride(basis), count), table.terms);
    polynomial_finish_convolution(basis, out, a, b, count);
}

/* A function of a polynomial keeps so many of its powers. */
#define POLYNOMIAL_POWERS 4

/* How many Reals of scratch polynomial_apply() needs. */
static inline gsize polynomial_scratch_size(const Basis *basis)
{
    return (POLYNOMIAL_POWERS + 1) * polynomial_stride(basis) + basis->table_size;
}

/* g(p), from the Taylor coefficients of g: up to the degree at the middle of polynomial_ball(p),
 * and one more on all of it. The degree is at least 1. */
void polynomial_compose(const Basis *basis, Real *out, const Interval *at_mid,
                        const Interval *on_range, const Real *p, Real *scratch)
    PER_PRECISION(polynomial_compose);

/* function(p). Returns false if the range of p may leave the function's domain, or the
 * precision's range. */
bool polynomial_apply(const Basis *basis, Real *out, Elementary function, const Real *p,
                      Real *scratch) PER_PRECISION(polynomial_apply);

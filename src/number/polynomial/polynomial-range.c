/* Taylor shifts, and ranges by monotonicity. */
#include "number/polynomial/polynomial-range.h"

#include <string.h>

/* A range is close if it is off by no more than this share of p's variation. */
#define CLOSE_SHARE (1.0 / 128)

/* Up to this length, a chain has code of its own. */
#define SHORT_CHAIN (REAL_BITS == 53 ? 8 : 1)

/* Restricts the terms base·s_jⁱ, for i < length: a Taylor shift by Horner's rule, then a scaling.
 */
static inline void restrict_chain(const Basis *basis, Real *p, guint base, guint length, guint j,
                                  Real centre, Real radius)
{
    guint chain[BASIS_MAX_DEGREE + 1];
    Real c[BASIS_MAX_DEGREE + 1];
    UNROLLED
    for (guint i = 0; i < length; i++) {
        chain[i] = i == 0 ? base : basis_raise(basis, chain[i - 1], j);
        c[i] = p[chain[i]];
    }
    Real power = real_one();
    UNROLLED
    for (guint done = 0; done < length; done++) {
        Real sum = c[length - 1];
        UNROLLED
        for (guint i = length - 1; i > done; i--)
            sum = c[i - 1] = real_add_product(c[i - 1], centre, sum);
        p[chain[done]] = real_mul(sum, power);
        power = real_mul(power, radius);
    }
}

/* Those of all bases of the degree d. */
static inline void restrict_chains(const Basis *basis, Real *p, guint d, guint length, guint j,
                                   Real centre, Real radius)
{
    for (guint base = basis->starts[d]; base < basis->starts[d + 1]; base++)
        if (basis_exponent(basis, base, j) == 0)
            restrict_chain(basis, p, base, length, j, centre, radius);
}

__attribute__((flatten)) void polynomial_restrict(const Basis *basis, Real *p, guint j,
                                                  double centre, double radius)
{
    guint q = basis->degree;
    while (q > 0 && real_is_zero(polynomial_norms(basis, p)[q]))
        q--;
    /* By rising length, so that the compiler knows the short ones. */
    Real middle = real_from_double(centre), scale = real_from_double(radius);
    UNROLLED
    for (guint length = 2; length <= SHORT_CHAIN; length++)
        if (length <= q + 1)
            restrict_chains(basis, p, q + 1 - length, length, j, middle, scale);
    for (guint length = SHORT_CHAIN + 1; length <= q + 1; length++)
        restrict_chains(basis, p, q + 1 - length, length, j, middle, scale);

    /* The constant term is rounded once. Any other is spread over parts that are no larger in sum,
     * each rounded at most 3q times by the shift and q times by the scaling. */
    Real rounding = real_add(real_rounding(1, real_abs(p[0])),
                             real_rounding(4 * q, polynomial_tails(basis, p)[1]));
    polynomial_finish(basis, p, real_inflate(real_add(polynomial_error(basis, p), rounding)));
}

void polynomial_drop_small_degrees(const Basis *basis, Real *p, Real most)
{
    Real error = polynomial_error(basis, p);
    guint first = basis->degree + 1;
    while (first > 2 && real_less(real_sub(polynomial_tails(basis, p)[first - 1], error), most))
        first--;
    if (first > basis->degree || real_is_zero(polynomial_norms(basis, p)[first]))
        return;
    error = real_inflate(polynomial_tails(basis, p)[first]);
    memset(p + basis->starts[first], 0, (basis->size - basis->starts[first]) * sizeof(Real));
    polynomial_finish(basis, p, error);
}

Real polynomial_slope(const Basis *basis, const Real *p, guint j, guint from)
{
    Real slope = real_zero();
    for (guint a = basis->starts[MIN(from, basis->degree + 1)]; a < basis->size; a++)
        slope = real_add(slope, real_times(real_abs(p[a]), basis_exponent(basis, a, j)));
    return slope;
}

Interval polynomial_nonlinear_range(const Basis *basis, const Real *p)
{
    Real below = polynomial_error(basis, p), above = below;
    for (guint a = basis->starts[MIN(2, basis->degree + 1)]; a < basis->size; a++) {
        bool is_negative = real_less(p[a], real_zero());
        if (is_negative || !basis->is_even[a])
            below = real_add(below, real_abs(p[a]));
        if (!is_negative || !basis->is_even[a])
            above = real_add(above, real_abs(p[a]));
    }
    return (Interval){real_neg(real_inflate(below)), real_inflate(above)};
}

/* Where p is monotone in s_j, its maximum lies on a face: fixes s_j there. Returns whether it did.
 */
static bool climb(const Basis *basis, Real *p, guint j)
{
    if (!real_less(real_inflate(polynomial_slope(basis, p, j, 2)), real_abs(p[1 + j])))
        return false;
    polynomial_restrict(basis, p, j, real_less(p[1 + j], real_zero()) ? -1 : 1, 0);
    return true;
}

/* An upper bound of the maximum of b·s + min(a, 0)·s² on [−1, 1], before real_inflate(). */
static Real crest(Real b, Real a)
{
    Real curvature = real_times(a, -2);
    if (!real_less(real_abs(b), curvature))
        return real_abs(b);
    return real_mul(real_times(real_abs(b), 0.5), real_div(real_abs(b), curvature));
}

Real polynomial_maximum(const Basis *basis, Real *p)
{
    for (bool moved = basis->degree >= 2; moved;) {
        moved = false;
        for (guint j = 0; j < basis->m; j++)
            moved |= climb(basis, p, j);
    }

    /* The nonlinear range counts a negative term in s_j² as 0, so it can offset the linear term. */
    Real rise = polynomial_nonlinear_range(basis, p).hi;
    for (guint j = 0; j < basis->m && basis->degree >= 1; j++) {
        Real square = basis->degree >= 2 ? p[basis_raise(basis, 1 + j, j)] : real_zero();
        rise = real_add(rise, crest(p[1 + j], square));
    }
    return real_add_up(p[0], real_inflate(rise));
}

/* Halves the cube, up to so many times, while the bound is more than `slack` above a value that p
 * takes, and above `enough`. It overwrites p. */
static Real search_maximum(const Basis *basis, Real *p, guint halvings, Real slack, Real enough)
{
    Real bound = polynomial_maximum(basis, p);
    Real reached = real_add(p[0], real_add(slack, polynomial_error(basis, p)));
    if (halvings == 0 || basis->degree < 2 || !real_less(real_max(enough, reached), bound))
        return bound;
    guint steepest = 0;
    for (guint j = 1; j < basis->m; j++)
        if (real_less(polynomial_slope(basis, p, steepest, 1), polynomial_slope(basis, p, j, 1)))
            steepest = j;
    g_autofree Real *other = g_memdup2(p, polynomial_stride(basis) * sizeof(Real));
    double uphill = real_less(p[1 + steepest], real_zero()) ? -0.5 : 0.5;
    polynomial_restrict(basis, p, steepest, uphill, 0.5);
    polynomial_restrict(basis, other, steepest, -uphill, 0.5);
    Real first = search_maximum(basis, p, halvings - 1, slack, enough);
    Real second = search_maximum(basis, other, halvings - 1, slack, real_max(enough, first));
    return real_is_finite(first) && real_is_finite(second)
               ? real_min(bound, real_max(first, second))
               : bound;
}

Interval polynomial_range_closely(const Basis *basis, const Real *p, Real *scratch, guint halvings,
                                  Interval known)
{
    Real slack = real_times(polynomial_tails(basis, p)[1], CLOSE_SHARE);
    memcpy(scratch, p, polynomial_stride(basis) * sizeof(Real));
    Real hi = search_maximum(basis, scratch, halvings, slack, known.hi);

    memcpy(scratch, p, polynomial_stride(basis) * sizeof(Real));
    for (guint a = 0; a < basis->size; a++)
        scratch[a] = real_neg(scratch[a]);
    return (Interval){real_neg(search_maximum(basis, scratch, halvings, slack, real_neg(known.lo))),
                      hi};
}

Interval polynomial_range(const Basis *basis, const Real *p, Real *scratch)
{
    return polynomial_range_closely(basis, p, scratch, 0, interval_point(p[0]));
}

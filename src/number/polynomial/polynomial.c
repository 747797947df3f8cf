/* Truncation, absolute values and functions of polynomials. */
#include "number/polynomial/polynomial.h"

#include <math.h>

#include "number/polynomial/derivatives.h"

/* Beyond this power of two, the higher derivatives of a root, a logarithm or a reciprocal come near
 * tiny or overflow. */
#define MODERATE_BITS 24

void polynomial_truncate(const Basis *lower, Real *out, const Basis *basis, const Real *p,
                         Real margin)
{
    Real dropped = polynomial_tails(basis, p)[lower->degree + 1];
    memcpy(out, p, lower->size * sizeof(Real));
    polynomial_finish(lower, out, real_inflate(real_add(dropped, margin)));
}

void polynomial_abs(const Basis *basis, Real *out, const Real *p)
{
    /* For any slope from −1 to 1, |x| − slope·x is convex and never negative, so it is largest at
     * an end of the range. The chord's slope makes that least. */
    Ball ball = polynomial_ball(basis, p);
    Interval range = interval_from_ball(ball);
    double slope = basis->degree > 0 || !real_less(real_abs(ball.mid), ball.radius)
                       ? real_ratio(ball.mid, ball.radius)
                       : 0;
    slope = slope > -1 ? MIN(slope, 1) : -1;
    Interval excess = interval_from_double(0);
    for (guint end = 0; end < 2; end++) {
        Real x = end == 0 ? range.lo : range.hi;
        Interval factor = interval_sub(interval_from_double(real_less(x, real_zero()) ? -1 : 1),
                                       interval_from_double(slope));
        excess.hi = real_max(excess.hi, interval_mul(factor, interval_point(x)).hi);
    }
    polynomial_scale(basis, out, p, ball_point(real_from_double(slope)));
    polynomial_shift(basis, out, out, ball_from_interval(excess));
}

/* Σ c_i·dⁱ for i up to the degree. `powers` starts with d, and has room for one more than
 * POLYNOMIAL_POWERS. Horner's rule in the last of those takes fewer products than that in d. */
static void substitute(const Basis *basis, Real *out, const Interval *c, Real *powers,
                       ProductTable table)
{
    gsize q = basis->degree, stride = polynomial_stride(basis);
    Real *last = powers + (POLYNOMIAL_POWERS - 1) * stride, *later = last + stride;
    for (gsize i = 1; i < MIN(q, POLYNOMIAL_POWERS); i++)
        polynomial_convolve(basis, powers + i * stride, powers + (i - 1) * stride, powers, 1,
                            table);

    for (gsize first = (q - 1) / POLYNOMIAL_POWERS * POLYNOMIAL_POWERS, end = q;;) {
        if (end < q)
            polynomial_convolve(basis, later, out, last, 1, table);
        PolynomialSum sum = polynomial_sum_begin(basis, out, ball_from_interval(c[first]));
        for (gsize i = first + 1; i <= end; i++)
            polynomial_sum_add(&sum, ball_from_interval(c[i]), powers + (i - first - 1) * stride);
        if (end < q)
            polynomial_sum_add(&sum, ball_point(real_one()), later);
        polynomial_sum_end(&sum, NULL);
        if (first == 0)
            return;
        end = first - 1;
        first -= POLYNOMIAL_POWERS;
    }
}

void polynomial_compose(const Basis *basis, Real *out, const Interval *at_mid,
                        const Interval *on_range, const Real *p, Real *scratch)
{
    guint q = basis->degree;
    Ball range = polynomial_ball(basis, p);

    /* Taylor's theorem about the constant term, with Lagrange's remainder. */
    Real remainder = interval_magnitude(on_range[q + 1]);
    for (guint i = 0; i <= q; i++)
        remainder = real_above(real_mul(remainder, range.radius));
    polynomial_shift(basis, scratch, p, ball_point(real_neg(range.mid)));
    substitute(basis, out, at_mid, scratch,
               (ProductTable){basis, scratch + (POLYNOMIAL_POWERS + 1) * polynomial_stride(basis)});
    polynomial_shift(basis, out, out, (Ball){real_zero(), remainder});

    /* On a wide range the series may say less than the plain image. */
    Ball image = ball_from_interval(on_range[0]);
    if (!real_less(polynomial_error(basis, out), image.radius))
        polynomial_set_ball(basis, out, image);
}

/* For 1/x, √x and log x, each coefficient at c is less than the one before over |c|. So the terms
 * that are cut off are below a geometric series, which is far less than Lagrange's term near 0. */
static void sharpen_power_law(Interval *highest, Interval at_mid, Ball range)
{
    Real room = real_add_down(real_abs(range.mid), real_neg(range.radius));
    Real bound = real_above(
        real_mul(interval_magnitude(at_mid), real_above(real_div(real_abs(range.mid), room))));
    if (real_less(real_zero(), room) && real_less(bound, interval_magnitude(*highest)))
        *highest = interval_point(bound);
}

static bool is_power_law(Elementary function)
{
    return function == ELEMENTARY_RECIPROCAL || function == ELEMENTARY_SQRT ||
           function == ELEMENTARY_LOG;
}

/* As the time is, and whatever depends on it alone. */
static bool is_ball(const Basis *basis, const Real *p)
{
    for (guint d = 1; d <= basis->degree; d++)
        if (!real_is_zero(polynomial_norms(basis, p)[d]))
            return false;
    return true;
}

static bool apply_directly(const Basis *basis, Real *out, Elementary function, const Real *p,
                           Real *scratch)
{
    guint q = basis->degree;
    Ball range = polynomial_ball(basis, p);
    Interval on_range[DERIVATIVES_MAX_COUNT], at_mid[DERIVATIVES_MAX_COUNT];
    if (is_ball(basis, p)) {
        if (!derivatives_enclose(on_range, q == 0 ? 1 : 2, function, interval_from_ball(range)))
            return false;
        polynomial_set_ball(basis, out, ball_from_interval(on_range[0]));
        return true;
    }
    if (!derivatives_enclose(on_range, q + 2, function, interval_from_ball(range)) ||
        !derivatives_enclose(at_mid, q + 2, function, interval_point(range.mid)))
        return false;
    if (is_power_law(function))
        sharpen_power_law(&on_range[q + 1], at_mid[q + 1], range);
    polynomial_compose(basis, out, at_mid, on_range, p, scratch);
    return true;
}

/* With p = s²·p̃ for a power of two s: 1/p = s⁻²/p̃, √p = s·√p̃ and log p = log p̃ + log s². */
static bool apply_near_one(const Basis *basis, Real *out, Elementary function, const Real *p,
                           Real *scratch)
{
    int half = (int)lround(real_log2(real_abs(p[0])) / 2);
    Real inverse = real_power_of_two(-2 * half);
    Interval offset;
    polynomial_scale(basis, out, p, ball_point(inverse));
    if (!apply_directly(basis, out, function, out, scratch))
        return false;
    if (function != ELEMENTARY_LOG)
        polynomial_scale(
            basis, out, out,
            ball_point(function == ELEMENTARY_SQRT ? real_power_of_two(half) : inverse));
    else if (derivatives_enclose(&offset, 1, function, interval_point(inverse)))
        polynomial_shift(basis, out, out, ball_from_interval(interval_neg(offset)));
    else
        return false;
    return true;
}

bool polynomial_apply(const Basis *basis, Real *out, Elementary function, const Real *p,
                      Real *scratch)
{
    Real size = real_abs(p[0]);
    if (!is_power_law(function) || (real_less(real_power_of_two(-MODERATE_BITS), size) &&
                                    real_less(size, real_power_of_two(MODERATE_BITS))))
        return apply_directly(basis, out, function, p, scratch);
    /* A reciprocal that is lost in tiny would let the steps crawl on for ever. */
    if (!real_is_finite(size) || real_less(size, real_tiny()) ||
        (function == ELEMENTARY_RECIPROCAL && real_is_nearly_tiny(real_div(real_one(), size))))
        return false;
    return (basis->degree > 0 ? apply_near_one : apply_directly)(basis, out, function, p, scratch);
}

#include "number/polynomial.h"

#include <string.h>

#include "number/derivatives.h"

void polynomial_finish(const Basis *basis, Real *p, Real error)
{
    guint q = basis->degree;
    Real *norms = p + basis->size, *tails = norms + q + 2;
    Real tail = norms[q + 1] = tails[q + 1] = error;
    for (guint d = q + 1; d-- > 0;) {
        Real norm = real_zero();
        for (guint a = basis->starts[d]; a < basis->starts[d + 1]; a++)
            norm = real_add(norm, real_abs(p[a]));
        norms[d] = norm;
        tails[d] = tail = real_add(tail, norm);
    }
}

/* Finishes p with the error that its operands carried in, and that of `roundings` roundings of
 * terms whose magnitudes add up to `size`. */
static inline void finish_rounded(const Basis *basis, Real *p, Real carried, guint roundings,
                                  Real size)
{
    polynomial_finish(basis, p, real_inflate(real_add(carried, real_rounding(roundings, size))));
}

static inline Real total(const Basis *basis, const Real *p)
{
    return polynomial_tails(basis, p)[0];
}

void polynomial_set_ball(const Basis *basis, Real *out, Ball x)
{
    memset(out, 0, basis->size * sizeof(Real));
    out[0] = x.mid;
    polynomial_finish(basis, out, x.radius);
}

void polynomial_truncate(const Basis *lower, Real *out, const Basis *basis, const Real *p,
                         Real margin)
{
    Real dropped = polynomial_tails(basis, p)[lower->degree + 1];
    memcpy(out, p, lower->size * sizeof(Real));
    polynomial_finish(lower, out, real_inflate(real_add(dropped, margin)));
}

/* Each coefficient of a sum or difference is rounded once, relative to its own size. */
static void finish_sum(const Basis *basis, Real *out, const Real *a, const Real *b)
{
    Real carried = real_add(polynomial_error(basis, a), polynomial_error(basis, b));
    Real varying = real_add(polynomial_tails(basis, a)[1], polynomial_tails(basis, b)[1]);
    finish_rounded(basis, out, carried, 1, real_add(real_abs(out[0]), varying));
}

void polynomial_add(const Basis *basis, Real *out, const Real *a, const Real *b)
{
    for (guint i = 0; i < basis->size; i++)
        out[i] = real_add(a[i], b[i]);
    finish_sum(basis, out, a, b);
}

void polynomial_sub(const Basis *basis, Real *out, const Real *a, const Real *b)
{
    for (guint i = 0; i < basis->size; i++)
        out[i] = real_sub(a[i], b[i]);
    finish_sum(basis, out, a, b);
}

void polynomial_scale(const Basis *basis, Real *out, const Real *p, Ball factor)
{
    Real size = real_abs(factor.mid);
    Real carried = real_add_product(real_mul(size, polynomial_error(basis, p)), factor.radius,
                                    total(basis, p));
    for (guint i = 0; i < basis->size; i++)
        out[i] = real_mul(p[i], factor.mid);
    finish_rounded(basis, out, carried, 1, real_mul(size, total(basis, p)));
}

void polynomial_shift(const Basis *basis, Real *out, const Real *p, Ball offset)
{
    Real carried = real_add(polynomial_error(basis, p), offset.radius);
    memmove(out, p, basis->size * sizeof(Real));
    out[0] = real_add(out[0], offset.mid);
    finish_rounded(basis, out, carried, 1, real_abs(out[0]));
}

void polynomial_sum(const Basis *basis, Real *out, const Real *p, guint count)
{
    /* From the last term to the first, so that p_j passes through j + 1 roundings. */
    Real carried = real_zero(), weighted_size = real_zero();
    memset(out, 0, basis->size * sizeof(Real));
    for (guint j = count; j-- > 0;) {
        const Real *term = p + j * polynomial_stride(basis);
        for (guint i = 0; i < basis->size; i++)
            out[i] = real_add(out[i], term[i]);
        carried = real_add(carried, polynomial_error(basis, term));
        weighted_size = real_add(weighted_size, real_times(total(basis, term), j + 1));
    }
    finish_rounded(basis, out, carried, 1, weighted_size);
}

void polynomial_combine(const Basis *basis, Real *out, const Real *weights, const Real *p,
                        guint count)
{
    Real carried = real_zero(), size = real_zero();
    memset(out, 0, basis->size * sizeof(Real));
    for (guint j = 0; j < count; j++, p += polynomial_stride(basis)) {
        for (guint i = 0; i < basis->size; i++)
            out[i] = real_add_product(out[i], weights[j], p[i]);
        carried = real_add_product(carried, real_abs(weights[j]), polynomial_error(basis, p));
        size = real_add_product(size, real_abs(weights[j]), total(basis, p));
    }
    finish_rounded(basis, out, carried, count + 1, size);
}

/* Adds to `out` what one monomial of the a's gives with every monomial of the b's. The last
 * lanes may read past the coefficients, into the norms, and are then ignored. */
static inline void convolve_row(const Basis *basis, Real *restrict out, guint monomial,
                                const Real *a, const Real *b, guint count)
{
    gsize stride = polynomial_stride(basis);
    const guint16 *targets = basis->products + basis->rows[monomial];
    guint length = basis->rows[monomial + 1] - basis->rows[monomial];
    for (guint first = 0; first < length; first += REAL_LANES) {
        Real sums[REAL_LANES] = {0};
        const Real *left = a + monomial, *right = b + first;
        for (guint j = 0; j < count; j++)
            for (guint lane = 0; lane < REAL_LANES; lane++)
                sums[lane] =
                    real_add_product(sums[lane], left[j * stride], (right - j * stride)[lane]);
        for (guint lane = 0; lane < REAL_LANES && first + lane < length; lane++)
            out[targets[first + lane]] = real_add(out[targets[first + lane]], sums[lane]);
    }
}

void polynomial_convolve(const Basis *basis, Real *out, const Real *a, const Real *b, guint count)
{
    memset(out, 0, basis->size * sizeof(Real));
    for (guint monomial = 0; monomial < basis->size; monomial++)
        convolve_row(basis, out, monomial, a, b, count);

    /* What a product loses is each degree of a times the degrees of b that take it past q. Since
     * the errors count as degree q + 1, that takes in their share too. */
    guint q = basis->degree;
    Real lost = real_zero(), size = real_zero();
    for (guint j = 0; j < count; j++) {
        const Real *left = a + j * polynomial_stride(basis),
                   *right = b - j * polynomial_stride(basis);
        const Real *norms = polynomial_norms(basis, left), *tails = polynomial_tails(basis, right);
        Real product_lost = real_zero();
        for (guint d = 0; d <= q + 1; d++)
            product_lost = real_add_product(product_lost, norms[d], tails[q + 1 - d]);
        lost = real_add(lost, product_lost);
        size = real_add_product(size, total(basis, left), tails[0]);
    }
    finish_rounded(basis, out, lost, count + basis->size, size);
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

/* Σ c_i·offsetⁱ for i up to the degree, by Horner's rule. */
static void substitute(const Basis *basis, Real *out, const Interval *c, const Real *offset,
                       Real *product)
{
    polynomial_set_ball(basis, out, ball_from_interval(c[basis->degree]));
    for (guint i = basis->degree; i-- > 0;) {
        polynomial_convolve(basis, product, out, offset, 1);
        polynomial_shift(basis, out, product, ball_from_interval(c[i]));
    }
}

bool polynomial_apply(const Basis *basis, Real *out, Elementary function, const Real *p,
                      Real *scratch)
{
    guint q = basis->degree;
    Ball range = polynomial_ball(basis, p);
    Interval on_range[DERIVATIVES_MAX_COUNT], at_mid[DERIVATIVES_MAX_COUNT];
    if (q == 0) {
        if (!interval_apply(on_range, function, interval_from_ball(range)))
            return false;
        polynomial_set_ball(basis, out, ball_from_interval(on_range[0]));
        return true;
    }
    if (!derivatives_enclose(on_range, q + 2, function, interval_from_ball(range)) ||
        !derivatives_enclose(at_mid, q + 1, function, interval_point(range.mid)))
        return false;

    /* Taylor's theorem about the constant term, with Lagrange's remainder. */
    Real *offset = scratch, *product = scratch + polynomial_stride(basis);
    Real remainder = interval_magnitude(on_range[q + 1]);
    for (guint i = 0; i <= q; i++)
        remainder = real_above(real_mul(remainder, range.radius));
    polynomial_shift(basis, offset, p, ball_point(real_neg(range.mid)));
    substitute(basis, out, at_mid, offset, product);
    polynomial_shift(basis, out, out, (Ball){real_zero(), remainder});

    /* On a wide range the series may say less than the plain image. */
    Ball image = ball_from_interval(on_range[0]);
    if (!real_less(polynomial_error(basis, out), image.radius))
        polynomial_set_ball(basis, out, image);
    return true;
}

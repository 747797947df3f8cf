/* Kernels for the elementary functions. Each function is reduced to a short Taylor series. With u =
 * 2^−53, Horner's rule and the rounding of the coefficients cost the term c_i·rⁱ at most (2i + 2)·u
 * of its size, and each bound below sums that. */
#include "number/elementary-double.h"

#define REAL_BITS 53
#include "number/interval.h"

#define U 0x1p-53

/* log 2 and π/2, each as a head of at most 32 bits and a rest that is rounded to nearest. */
#define LOG_2_HEAD 0x1.62e42feep-1
#define LOG_2_REST 0x1.a39ef35793c76p-33
#define HALF_PI_HEAD 0x1.921fb544p+0
#define HALF_PI_REST 0x1.0b4611a626331p-34

/* Below this, a multiple of either head is exact. */
#define LARGEST_ARGUMENT 0x1p20

/* Between these, no step of a kernel overflows or loses digits to underflow. */
#define LARGEST_EXPONENT 700
#define LEAST_ARGUMENT 0x1p-900

static double horner(const double *coefficients, guint count, double x)
{
    double sum = coefficients[count - 1];
    for (guint i = count - 1; i-- > 0;)
        sum = sum * x + coefficients[i];
    return sum;
}

/* x − k·(head + rest). Its radius is for two subtractions, one product and the rest's own rounding.
 */
static Ball reduce(double x, double k, double head, double rest)
{
    double rough = x - k * head, fine = rough - k * rest;
    return (Ball){fine, k == 0 ? 0 : U * (fabs(rough) + fabs(fine) + 2 * fabs(k * rest))};
}

/* The factor makes up for the roundings in `error` itself, and DBL_MIN for any underflow. */
static Interval enclose(double value, double error)
{
    return interval_from_ball((Ball){value, error * (1 + 0x1p-40) + DBL_MIN});
}

/* 1/(i + 1)!, which are the coefficients of (e^r − 1)/r. */
static const double exp_terms[] = {1,
                                   1 / 2.0,
                                   1 / 6.0,
                                   1 / 24.0,
                                   1 / 120.0,
                                   1 / 720.0,
                                   1 / 5040.0,
                                   1 / 40320.0,
                                   1 / 362880.0,
                                   1 / 3628800.0,
                                   1 / 39916800.0,
                                   1 / 479001600.0,
                                   1 / 6227020800.0,
                                   1 / 87178291200.0,
                                   1 / 1307674368000.0,
                                   1 / 20922789888000.0,
                                   1 / 355687428096000.0,
                                   1 / 6402373705728000.0,
                                   1 / 121645100408832000.0};
#define EXP_TERMS 14

/* e^r = 1 + r·p(r) for |r| < 0.35. Then p is off by at most u·Σ(2i + 2)·0.35ⁱ/(i + 1)! = 2.9u, the
 * product by 1.5u, and the sum by 2.9u with the terms left out, which are below 2^−62. The slope is
 * below 1.5. */
static Interval enclose_exp(double x)
{
    double k = rint(x / G_LN2), scale = ldexp(1, (int)k);
    Ball r = reduce(x, k, LOG_2_HEAD, LOG_2_REST);
    Interval near_one =
        enclose(1 + r.mid * horner(exp_terms, EXP_TERMS, r.mid), 3 * U + 1.5 * r.radius);
    return (Interval){near_one.lo * scale, near_one.hi * scale};
}

/* x = m·2^k with m from √½ to √2, and log m = 2z·(1 + z²·p(z²)) for z = (m − 1)/(m + 1), so z² <
 * 0.03. The two roundings of z cost 2.1u of the result, the last sum u, and all else less than
 * 0.2u. */
static Interval enclose_log(double x)
{
    static const double p[] = {1 / 3.0,  1 / 5.0,  1 / 7.0,  1 / 9.0,  1 / 11.0, 1 / 13.0,
                               1 / 15.0, 1 / 17.0, 1 / 19.0, 1 / 21.0, 1 / 23.0};
    int k;
    double m = frexp(x, &k);
    if (m < G_SQRT2 / 2) {
        m *= 2;
        k--;
    }
    double z = (m - 1) / (m + 1), square = z * z;
    double near = 2 * z + 2 * z * (square * horner(p, G_N_ELEMENTS(p), square));
    double small = near + k * LOG_2_REST;
    double error = U * (3.5 * fabs(near) + (k == 0 ? 0 : fabs(small) + 2 * fabs(k * LOG_2_REST)));
    return interval_add(interval_point(k * LOG_2_HEAD), enclose(small, error));
}

/* sin(x + quarters·π/2). For |r| < 0.79, sin r = r + r³·p(r²) and cos r = 1 + r²·q(r²). The second
 * term of the sine is below 0.11·|r| and off by at most 5.5u of that; the cosine's is below 0.32
 * and off by at most 5u of that. Each sum adds u, the terms left out less than 2^−60, and neither
 * slope exceeds 1. */
static Interval enclose_sine(double x, int quarters)
{
    static const double p[] = {
        -1 / 6.0,        1 / 120.0,        -1 / 5040.0,          1 / 362880.0,
        -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0, 1 / 355687428096000.0};
    static const double q[] = {-1 / 2.0,
                               1 / 24.0,
                               -1 / 720.0,
                               1 / 40320.0,
                               -1 / 3628800.0,
                               1 / 479001600.0,
                               -1 / 87178291200.0,
                               1 / 20922789888000.0,
                               -1 / 6402373705728000.0};
    double k = rint(x / G_PI_2);
    Ball r = reduce(x, k, HALF_PI_HEAD, HALF_PI_REST);
    double square = r.mid * r.mid;
    guint quadrant = (guint)((int)k + quarters) % 4;
    Interval value =
        quadrant % 2 == 0
            ? enclose(r.mid + r.mid * (square * horner(p, G_N_ELEMENTS(p), square)),
                      2 * U * fabs(r.mid) + r.radius)
            : enclose(1 + square * horner(q, G_N_ELEMENTS(q), square), 3 * U + r.radius);
    return quadrant < 2 ? value : interval_neg(value);
}

/* A wave's range is that of its ends, and of any crest or trough that may lie between them. */
static Interval enclose_wave(double lo, double hi, int quarters)
{
    Interval range = enclose_sine(lo, quarters);
    if (lo < hi) {
        range = interval_hull(range, enclose_sine(hi, quarters));
        /* These quotients are off by less than 2^−31. */
        int first = (int)ceil(lo / G_PI_2 - 0x1p-30), last = (int)floor(hi / G_PI_2 + 0x1p-30);
        for (int k = first; k <= MIN(last, first + 3); k++) {
            guint quadrant = (guint)(k + quarters) % 4;
            range.hi = quadrant == 1 ? 1 : range.hi;
            range.lo = quadrant == 3 ? -1 : range.lo;
        }
    }
    return interval_intersect(range, (Interval){-1, 1});
}

/* ---- Functions made from those. All intervals here are not negative. ---- */

static Interval plus(Interval x, double y)
{
    return interval_add(x, interval_point(y));
}

static Interval times(Interval x, Interval y)
{
    return (Interval){fmax(real_below(x.lo * y.lo), 0), real_above(x.hi * y.hi)};
}

static Interval over(Interval x, Interval y)
{
    return (Interval){fmax(real_below(x.lo / y.hi), 0), real_above(x.hi / y.lo)};
}

static Interval root(Interval x)
{
    return (Interval){fmax(real_below(sqrt(x.lo)), 0), real_above(sqrt(x.hi))};
}

/* Only for a power of two, and ends that are far from underflow. */
static Interval scaled(Interval x, double factor)
{
    return (Interval){x.lo * factor, x.hi * factor};
}

/* e^x − 1 = x·p(x) for 0 ≤ x ≤ 1. Then p is off by at most 2u·e^x, which is 3.2u of it, and the
 * terms left out are below 2^−60. The product adds u. */
static Interval enclose_small_rise(double x)
{
    double rise = x * horner(exp_terms, G_N_ELEMENTS(exp_terms), x);
    return enclose(rise, 4.5 * U * rise);
}

static Interval enclose_sinh(double x)
{
    Interval e = x <= 1 ? enclose_small_rise(x) : enclose_exp(x);
    return scaled(x <= 1 ? interval_add(e, over(e, plus(e, 1)))
                         : interval_sub(e, over(interval_point(1), e)),
                  0.5);
}

static Interval enclose_cosh(double x)
{
    Interval e = enclose_exp(x), sum = scaled(interval_add(e, over(interval_point(1), e)), 0.5);
    return (Interval){fmax(sum.lo, 1), sum.hi};
}

/* From 20 on, it is within 2e^−40 < u of 1. */
static Interval enclose_tanh(double x)
{
    if (x >= 20)
        return (Interval){1 - U, 1};
    if (x > 0.5)
        return plus(interval_neg(over(interval_point(2), plus(enclose_exp(2 * x), 1))), 1);
    Interval e = enclose_small_rise(2 * x);
    return over(e, plus(e, 2));
}

/* Σ signⁱ·z^(2i + 1)/(2i + 1) for |z| < 0.42, which is atan for the sign −1 and artanh for 1. The
 * terms after z are below 0.07·|z| and off by at most 6u of that, the sum adds u, and those left
 * out are below 2^−62·|z|. The slope is below 1.25. */
static Interval enclose_arc_series(Interval z, double sign)
{
    Ball ball = ball_from_interval(z);
    double square = sign * ball.mid * ball.mid, rest = 0;
    for (int odd = 47; odd >= 3; odd -= 2)
        rest = (rest + 1.0 / odd) * square;
    return enclose(ball.mid + ball.mid * rest,
                   2 * U * fabs(ball.mid) + (sign < 0 ? 1 : 1.25) * ball.radius);
}

/* For a narrow x. G_PI_4 lies just below π/4. */
static Interval enclose_atan_of(Interval x)
{
    const Interval eighth_turn = {G_PI_4, real_above(G_PI_4)};
    if (x.hi < 0.415)
        return enclose_arc_series(x, -1);
    if (x.lo > 2.41)
        return interval_sub(scaled(eighth_turn, 2),
                            enclose_arc_series(over(interval_point(1), x), -1));
    return interval_add(
        eighth_turn,
        enclose_arc_series(plus(interval_neg(over(interval_point(2), plus(x, 1))), 1), -1));
}

static Interval enclose_atan(double x)
{
    return enclose_atan_of(interval_point(x));
}

/* These two are for |x| < 1, and the second also for negative x. */
static Interval enclose_asin(double x)
{
    return enclose_atan_of(over(
        interval_point(x), root(times(plus(interval_point(-x), 1), plus(interval_point(x), 1)))));
}

static Interval enclose_acos(double x)
{
    return scaled(
        enclose_atan_of(root(over(plus(interval_point(-x), 1), plus(interval_point(x), 1)))), 2);
}

/* With w = √(1 + x²), it is artanh(x/w), and also log(x + w). */
static Interval enclose_asinh(double x)
{
    Interval w = root(plus(times(interval_point(x), interval_point(x)), 1));
    if (x < 0.45)
        return enclose_arc_series(over(interval_point(x), w), 1);
    return (Interval){enclose_log(plus(w, x).lo).lo, enclose_log(plus(w, x).hi).hi};
}

/* 2/√π·e^(−x²)·Σ x·(2x²)ⁱ/(1·3·…·(2i + 1)). Term i has 3i roundings, and then one for each sum. The
 * series stops where its terms fall by more than half, so the rest is below the last one. From 6
 * on, erf is within u of 1. */
static Interval enclose_erf(double x)
{
    const Interval factor = {0x1.20dd750429b6cp+0, 0x1.20dd750429b6ep+0};
    if (x >= 6)
        return (Interval){1 - U, 1};
    double term = x, sum = x, rise = 2 * x * x;
    int i = 1;
    for (; term > U * sum || i < rise; i++)
        sum += term *= rise / (2 * i + 1);
    Interval square = times(interval_point(x), interval_point(x)),
             decay = {enclose_exp(-square.hi).lo, enclose_exp(-square.lo).hi};
    Interval image = times(times(factor, decay), enclose(sum, 4 * i * U * sum + term));
    return (Interval){image.lo, fmin(image.hi, 1)};
}

/* ---- Ranges ---- */

/* An odd function that rises. */
static Interval enclose_odd(Interval (*kernel)(double), double x)
{
    if (x == 0)
        return interval_point(0);
    return x < 0 ? interval_neg(kernel(-x)) : kernel(x);
}

static Interval enclose_odd_range(Interval (*kernel)(double), Interval x)
{
    Interval low = enclose_odd(kernel, x.lo);
    return x.lo < x.hi ? (Interval){low.lo, enclose_odd(kernel, x.hi).hi} : low;
}

static Interval enclose_rising(Interval (*kernel)(double), Interval x)
{
    return x.lo < x.hi ? (Interval){kernel(x.lo).lo, kernel(x.hi).hi} : kernel(x.lo);
}

/* Near a zero or a pole, the reduction of the argument leaves too few digits. */
static bool enclose_tangent(Interval *image, double x)
{
    Interval sine = enclose_sine(x, 0), cosine = enclose_sine(x, 1);
    if (interval_magnitude(cosine) < 0x1p-10 ||
        (interval_magnitude(sine) < 0x1p-10 && fabs(x) > 1) || (sine.lo <= 0 && sine.hi >= 0))
        return false;
    *image = over(sine.lo > 0 ? sine : interval_neg(sine),
                  cosine.lo > 0 ? cosine : interval_neg(cosine));
    *image = (sine.lo > 0) == (cosine.lo > 0) ? *image : interval_neg(*image);
    return true;
}

static bool enclose_tangent_range(Interval *image, Interval x)
{
    Interval cosine = enclose_wave(x.lo, x.hi, 1), high;
    if ((cosine.lo <= 0 && cosine.hi >= 0) || !enclose_tangent(image, x.lo) ||
        !enclose_tangent(&high, x.hi))
        return false;
    image->hi = high.hi;
    return true;
}

/* Each function has a limit on the size of its argument. */
static bool enclose_range(Interval *image, Elementary function, Interval x)
{
    static const struct {
        Interval (*kernel)(double);
        double limit;
    } odd[] = {
        [ELEMENTARY_SINH] = {enclose_sinh, LARGEST_EXPONENT},
        [ELEMENTARY_TANH] = {enclose_tanh, INFINITY},
        [ELEMENTARY_ATAN] = {enclose_atan, 0x1p500},
        [ELEMENTARY_ASIN] = {enclose_asin, 1},
        [ELEMENTARY_ASINH] = {enclose_asinh, 0x1p500},
        [ELEMENTARY_ERF] = {enclose_erf, INFINITY},
    };
    double size = interval_magnitude(x);
    if (function < G_N_ELEMENTS(odd) && size < odd[function].limit)
        *image = enclose_odd_range(odd[function].kernel, x);
    else if (function == ELEMENTARY_EXP && size < LARGEST_EXPONENT)
        *image = enclose_rising(enclose_exp, x);
    else if (function == ELEMENTARY_LOG && x.lo > 0 && x.hi <= DBL_MAX)
        *image = enclose_rising(enclose_log, x);
    else if ((function == ELEMENTARY_SIN || function == ELEMENTARY_COS) && size < LARGEST_ARGUMENT)
        *image = enclose_wave(x.lo, x.hi, function == ELEMENTARY_COS);
    else if (function == ELEMENTARY_COSH && size < LARGEST_EXPONENT)
        *image = enclose_rising(enclose_cosh, (Interval){fmax(0, fmax(x.lo, -x.hi)), size});
    else if (function == ELEMENTARY_ACOS && size < 1)
        *image = (Interval){enclose_acos(x.hi).lo, enclose_acos(x.lo).hi};
    else
        return function == ELEMENTARY_TAN && size < LARGEST_ARGUMENT &&
               enclose_tangent_range(image, x);
    return true;
}

static bool is_near_underflow(double x)
{
    return x != 0 && fabs(x) < LEAST_ARGUMENT;
}

bool elementary_double_enclose(double *image_lo, double *image_hi, Elementary function, double lo,
                               double hi)
{
    bool is_made = function != ELEMENTARY_EXP && function != ELEMENTARY_LOG &&
                   function != ELEMENTARY_SIN && function != ELEMENTARY_COS;
    Interval image;
    if ((is_made && (is_near_underflow(lo) || is_near_underflow(hi))) ||
        !enclose_range(&image, function, (Interval){lo, hi}))
        return false;
    *image_lo = image.lo;
    *image_hi = image.hi;
    return true;
}

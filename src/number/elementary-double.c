/* Kernels for the elementary functions. Each function is reduced to a short Taylor series. With u =
 * 2^−53, Horner's rule and the rounding of the coefficients cost the term c_i·rⁱ at most (2i + 2)·u
 * of its size, and each bound below sums that. */
#include "number/elementary-double.h"

#define REAL_BITS 53
#include "number/double-word.h"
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
#define LARGEST_WORD_EXPONENT 680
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
                                   1 / 87178291200.0};
#define EXP_TERMS G_N_ELEMENTS(exp_terms)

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

/* The coefficients p and q of the next function. */
static const double sine_terms[] = {
    -1 / 6.0,        1 / 120.0,        -1 / 5040.0,          1 / 362880.0,
    -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0, 1 / 355687428096000.0};
static const double cosine_terms[] = {-1 / 2.0,
                                      1 / 24.0,
                                      -1 / 720.0,
                                      1 / 40320.0,
                                      -1 / 3628800.0,
                                      1 / 479001600.0,
                                      -1 / 87178291200.0,
                                      1 / 20922789888000.0,
                                      -1 / 6402373705728000.0};

/* sin(x + quarters·π/2). For |r| < 0.79, sin r = r + r³·p(r²) and cos r = 1 + r²·q(r²). The second
 * term of the sine is below 0.11·|r| and off by at most 5.5u of that; the cosine's is below 0.32
 * and off by at most 5u of that. Each sum adds u, the terms left out less than 2^−60, and neither
 * slope exceeds 1. */
static Interval enclose_sine(double x, int quarters)
{
    double k = rint(x / G_PI_2);
    Ball r = reduce(x, k, HALF_PI_HEAD, HALF_PI_REST);
    double square = r.mid * r.mid;
    guint quadrant = (guint)((int)k + quarters) % 4;
    Interval value =
        quadrant % 2 == 0
            ? enclose(r.mid +
                          r.mid * (square * horner(sine_terms, G_N_ELEMENTS(sine_terms), square)),
                      2 * U * fabs(r.mid) + r.radius)
            : enclose(1 + square * horner(cosine_terms, G_N_ELEMENTS(cosine_terms), square),
                      3 * U + r.radius);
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

/* ---- Functions made by identities ---- */

/* These work in double-words, so that only the higher terms of a series are rounded as doubles are.
 * Each is then within 3u of its value, and dropping the low word adds u. */
static Interval enclose_word(DoubleWord x)
{
    return enclose(x.high, 4 * U * fabs(x.high));
}

/* x − k·(head + rest). The first difference is exact, and the rest errs by 2u·|k·rest|. */
static DoubleWord reduce_word(double x, double k, double head, double rest)
{
    return word_of_sum(x - k * head, -k * rest);
}

/* e^r − 1 for |r| < 0.35. The terms after r are below 0.57r², and off by 7u of that. This is 1.7u
 * of the result, and 0.7u of e^r. */
static DoubleWord rise_near_zero(DoubleWord r)
{
    return word_shift(r, r.high * r.high * horner(exp_terms + 1, EXP_TERMS - 1, r.high));
}

static DoubleWord word_exp(double x)
{
    double k = rint(x / G_LN2);
    return word_scale(word_shift(rise_near_zero(reduce_word(x, k, LOG_2_HEAD, LOG_2_REST)), 1),
                      ldexp(1, (int)k));
}

/* e^x − 1 for x ≥ 0, within 2.5u. */
static DoubleWord word_rise(double x)
{
    return x < 0.349 ? rise_near_zero(word_of(x)) : word_shift(word_exp(x), -1);
}

/* Neither this formula nor that of tanh enlarges the relative error of the rise. */
static Interval enclose_sinh(double x)
{
    DoubleWord e = word_rise(x);
    return enclose_word(word_scale(word_add(e, word_div(e, word_shift(e, 1))), 0.5));
}

static Interval enclose_cosh(double x)
{
    DoubleWord e = word_exp(x);
    Interval image = enclose_word(word_scale(word_add(e, word_div(word_of(1), e)), 0.5));
    return (Interval){fmax(image.lo, 1), image.hi};
}

/* From 20 on, it is within 2e^−40 < u of 1. */
static Interval enclose_tanh(double x)
{
    if (x >= 20)
        return (Interval){1 - U, 1};
    DoubleWord e = word_rise(2 * x);
    Interval image = enclose_word(word_div(e, word_shift(e, 2)));
    return (Interval){image.lo, fmin(image.hi, 1)};
}

/* Σ signⁱ·z^(2i + 1)/(2i + 1) for |z| < 0.42, which is atan for the sign −1 and artanh for 1. The
 * terms after z are below 0.07·|z| and off by at most 10u of that, and those left out are below
 * 2^−62·|z|. */
static DoubleWord sum_arc_series(DoubleWord z, double sign)
{
    double square = sign * z.high * z.high, rest = 0;
    for (int odd = 47; odd >= 3; odd -= 2)
        rest = (rest + 1.0 / odd) * square;
    return word_shift(z, z.high * rest);
}

/* For x ≥ 0. No series is much larger than the result. */
static DoubleWord word_atan(DoubleWord x)
{
    const DoubleWord quarter_turn = word_of_sum(HALF_PI_HEAD, HALF_PI_REST);
    if (x.high < 0.415)
        return sum_arc_series(x, -1);
    if (x.high > 2.41)
        return word_add(quarter_turn, sum_arc_series(word_div(word_of(-1), x), -1));
    return word_add(word_scale(quarter_turn, 0.5),
                    sum_arc_series(word_div(word_shift(x, -1), word_shift(x, 1)), -1));
}

static Interval enclose_atan(double x)
{
    return enclose_word(word_atan(word_of(x)));
}

/* These two are for |x| < 1, and the second also for negative x. */
static Interval enclose_asin(double x)
{
    return enclose_word(word_atan(
        word_div(word_of(x), word_sqrt(word_mul(word_of_sum(1, -x), word_of_sum(1, x))))));
}

static Interval enclose_acos(double x)
{
    return enclose_word(
        word_scale(word_atan(word_sqrt(word_div(word_of_sum(1, -x), word_of_sum(1, x)))), 2));
}

/* With w = √(1 + x²), it is artanh(x/w). It is also the logarithm of x + w = 2^k·m, where log m =
 * 2·artanh((m − 1)/(m + 1)) is less than the result. */
static Interval enclose_asinh(double x)
{
    DoubleWord w = word_sqrt(word_shift(word_mul(word_of(x), word_of(x)), 1));
    if (x < 0.45)
        return enclose_word(sum_arc_series(word_div(word_of(x), w), 1));
    int k = ilogb((w.high + x) * G_SQRT2);
    DoubleWord m = word_scale(word_shift(w, x), ldexp(1, -k));
    DoubleWord near =
        word_scale(sum_arc_series(word_div(word_shift(m, -1), word_shift(m, 1)), 1), 2);
    return enclose_word(word_add(near, word_of_sum(k * LOG_2_HEAD, k * LOG_2_REST)));
}

/* 2/√π·e^(−x²)·Σ x·(2x²)ⁱ/(1·3·…·(2i + 1)). The series stops where its terms fall by more than
 * half, so the rest is below the last one. From 6 on, erf is within u of 1. */
static Interval enclose_erf(double x)
{
    const DoubleWord factor = {0x1.20dd750429b6dp+0, 0x1.1ae3a914fed8p-56};
    if (x >= 6)
        return (Interval){1 - U, 1};
    DoubleWord term = word_of(x), sum = term, square = word_mul(term, term);
    for (int i = 1; term.high > U / 8 * sum.high || i < 2 * square.high; i++) {
        term = word_div(word_mul(term, square), word_of(i + 0.5));
        sum = word_add(sum, term);
    }
    DoubleWord decay = word_mul(word_exp(-square.high), word_of_sum(1, -square.low));
    Interval image = enclose_word(word_mul(word_mul(factor, decay), sum));
    return (Interval){image.lo, fmin(image.hi, 1)};
}

/* With r reduced as for the sine, the terms after r are off by u of sin r, and those after 1 − r²/2
 * by 0.3u of cos r. Near a zero or a pole the reduction would cost more than 0.3u, so it returns
 * false. */
static bool enclose_tangent(Interval *image, double x)
{
    double k = rint(x / G_PI_2);
    DoubleWord r = reduce_word(x, k, HALF_PI_HEAD, HALF_PI_REST), square = word_mul(r, r);
    double z = square.high;
    DoubleWord sine = word_shift(r, r.high * (z * horner(sine_terms, G_N_ELEMENTS(sine_terms), z)));
    DoubleWord cosine =
        word_shift(word_shift(word_scale(square, -0.5), 1),
                   z * z * horner(cosine_terms + 1, G_N_ELEMENTS(cosine_terms) - 1, z));
    if (fabs(r.high) < fabs(k) * 0x1p-30)
        return false;
    *image = enclose_word((int)k % 2 == 0 ? word_div(sine, cosine)
                                          : word_div(word_scale(cosine, -1), sine));
    return true;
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
        [ELEMENTARY_SINH] = {enclose_sinh, LARGEST_WORD_EXPONENT},
        [ELEMENTARY_TANH] = {enclose_tanh, INFINITY},
        [ELEMENTARY_ATAN] = {enclose_atan, 0x1p500},
        [ELEMENTARY_ASIN] = {enclose_asin, 1},
        [ELEMENTARY_ASINH] = {enclose_asinh, 0x1p500},
        [ELEMENTARY_ERF] = {enclose_erf, INFINITY},
    };
    double size = interval_magnitude(x);
    if (function < G_N_ELEMENTS(odd) && odd[function].kernel != NULL && size < odd[function].limit)
        *image = enclose_odd_range(odd[function].kernel, x);
    else if (function == ELEMENTARY_EXP && size < LARGEST_EXPONENT)
        *image = enclose_rising(enclose_exp, x);
    else if (function == ELEMENTARY_LOG && x.lo > 0 && x.hi <= DBL_MAX)
        *image = enclose_rising(enclose_log, x);
    else if ((function == ELEMENTARY_SIN || function == ELEMENTARY_COS) && size < LARGEST_ARGUMENT)
        *image = enclose_wave(x.lo, x.hi, function == ELEMENTARY_COS);
    else if (function == ELEMENTARY_COSH && size < LARGEST_WORD_EXPONENT)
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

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

/* e^r = 1 + r·p(r) for |r| < 0.35. Then p is off by at most u·Σ(2i + 2)·0.35ⁱ/(i + 1)! = 2.9u, the
 * product by 1.5u, and the sum by 2.9u with the terms left out, which are below 2^−62. The slope is
 * below 1.5. */
static Interval enclose_exp(double x)
{
    static const double p[] = {1,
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
    double k = rint(x / G_LN2), scale = ldexp(1, (int)k);
    Ball r = reduce(x, k, LOG_2_HEAD, LOG_2_REST);
    Interval near_one =
        enclose(1 + r.mid * horner(p, G_N_ELEMENTS(p), r.mid), 3 * U + 1.5 * r.radius);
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

bool elementary_double_enclose(double *image_lo, double *image_hi, Elementary function, double lo,
                               double hi)
{
    Interval image;
    double size = interval_magnitude((Interval){lo, hi});
    if (function == ELEMENTARY_EXP && size < 700)
        image = lo < hi ? (Interval){enclose_exp(lo).lo, enclose_exp(hi).hi} : enclose_exp(lo);
    else if (function == ELEMENTARY_LOG && lo > 0 && hi <= DBL_MAX)
        image = lo < hi ? (Interval){enclose_log(lo).lo, enclose_log(hi).hi} : enclose_log(lo);
    else if ((function == ELEMENTARY_SIN || function == ELEMENTARY_COS) && size < LARGEST_ARGUMENT)
        image = enclose_wave(lo, hi, function == ELEMENTARY_COS);
    else
        return false;
    *image_lo = image.lo;
    *image_hi = image.hi;
    return true;
}

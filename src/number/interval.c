#include "number/interval.h"

#include "number/quick.h"

static Interval around(Real rounded)
{
    return (Interval){real_below(rounded), real_above(rounded)};
}

static Interval product(Real a, Real b)
{
    if (real_is_zero(a) || real_is_zero(b))
        return interval_point(real_zero());
    return around(real_mul(a, b));
}

Interval interval_mul(Interval a, Interval b)
{
    return interval_hull(interval_hull(product(a.lo, b.lo), product(a.lo, b.hi)),
                         interval_hull(product(a.hi, b.lo), product(a.hi, b.hi)));
}

Interval interval_square(Interval x)
{
    Interval square = interval_hull(product(x.lo, x.lo), product(x.hi, x.hi));
    bool avoids_zero = interval_is_positive(x) || interval_is_negative(x);
    square.lo = avoids_zero ? real_max(square.lo, real_zero()) : real_zero();
    return square;
}

Interval interval_div_count(Interval x, guint divisor)
{
    Real d = real_from_double(divisor);
    return (Interval){real_below(real_div(x.lo, d)), real_above(real_div(x.hi, d))};
}

Interval interval_abs(Interval x)
{
    return (Interval){real_max(real_zero(), real_max(x.lo, real_neg(x.hi))), interval_magnitude(x)};
}

Real interval_length(guint n, const Interval *box)
{
    Real square = real_zero();
    for (guint i = 0; i < n; i++)
        square = real_add_up(square, interval_square(box[i]).hi);
    return real_above(real_sqrt(square));
}

static bool reciprocal(Interval *image, Interval x)
{
    if (!interval_is_positive(x) && !interval_is_negative(x))
        return false;
    *image =
        (Interval){real_below(real_div(real_one(), x.hi)), real_above(real_div(real_one(), x.lo))};
    return interval_is_finite(*image);
}

static bool square_root(Interval *image, Interval x)
{
    if (!real_less_equal(real_zero(), x.lo))
        return false;
    *image =
        (Interval){real_max(real_below(real_sqrt(x.lo)), real_zero()), real_above(real_sqrt(x.hi))};
    return true;
}

static bool through_mpfr(Interval *image, Elementary function, Interval x)
{
    mpfi_t argument, value;
    mpfi_init2(argument, REAL_BITS);
    mpfi_init2(value, REAL_BITS);
    real_to_mpfr(&value->left, x.lo, MPFR_RNDD);
    real_to_mpfr(&value->right, x.hi, MPFR_RNDU);
    mpfi_interv_fr(argument, &value->left, &value->right); /* signs a zero end as MPFI wants */

    bool defined = elementary_enclose(value, function, argument);
    if (defined)
        *image = interval_from_mpfi(value);
    mpfi_clear(argument);
    mpfi_clear(value);
    return defined && interval_is_finite(*image);
}

bool interval_apply(Interval *image, Elementary function, Interval x)
{
    if (!interval_is_finite(x))
        return false;
#if REAL_BITS == 53
    if (quick_enclose(&image->lo, &image->hi, function, x.lo, x.hi))
        return true;
#endif
    switch (function) {
    case ELEMENTARY_RECIPROCAL:
        return reciprocal(image, x);
    case ELEMENTARY_SQRT:
        return square_root(image, x);
    default:
        return through_mpfr(image, function, x);
    }
}

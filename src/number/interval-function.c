/* Chooses between the series in doubles, plain arithmetic and MPFI. */
#include "number/interval-function.h"

#include "number/elementary-double.h"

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
    *image = x;
    if (real_is_zero(x.hi))
        return true;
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
    if (elementary_double_enclose(&image->lo, &image->hi, function, x.lo, x.hi))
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

Interval interval_erf_slope(void)
{
    mpfi_t slope;
    mpfi_init2(slope, REAL_BITS + 16);
    mpfi_const_pi(slope);
    mpfi_sqrt(slope, slope);
    mpfi_ui_div(slope, 2, slope);
    Interval image = interval_from_mpfi(slope);
    mpfi_clear(slope);
    return image;
}

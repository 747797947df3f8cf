/* Each case has another result if the compiler reorders, fuses or replaces operations, or if the
 * processor drops subnormal numbers. */
#include "number/self-check.h"

#include <glib/gi18n.h>

#define REAL_BITS 53
#include "number/double-word.h"
#include "number/environment.h"
#include "number/interval.h"

/* Keeps the compiler from knowing a value. */
static double hide(double x)
{
    volatile double hidden = x;
    return hidden;
}

static bool keeps_residuals(void)
{
    Interval sum = interval_add(interval_point(hide(1)), interval_point(hide(0x1p-60)));
    DoubleWord product = word_mul(word_of(hide(1 + 0x1p-30)), word_of(hide(1 - 0x1p-30)));
    return product.low == -0x1p-60 && sum.lo == 1 && sum.hi > 1 && real_below(hide(1)) < 1;
}

static bool rounds_each_operation(void)
{
    double x = hide(1 + 0x1p-30), y = hide(1 - 0x1p-30);
    return x * y - 1 == 0 && hide(49) / 49 == 1 && hide(1) + 0x1p-53 == 1 &&
           hide(1) + 0x1.8p-53 > 1;
}

static bool keeps_subnormals(void)
{
    return hide(hide(DBL_MIN) / 4) * 4 == DBL_MIN;
}

static bool sees_overflow(void)
{
    double infinity = hide(DBL_MAX) * 2, undefined = infinity - hide(infinity);
    return !real_is_finite(infinity) && !real_is_finite(real_max(undefined, hide(1))) &&
           !real_less_equal(undefined, undefined);
}

const char *self_check_arithmetic(void)
{
    GUARD_ROUNDING();
    if (keeps_residuals() && rounds_each_operation() && keeps_subnormals() && sees_overflow())
        return NULL;
    return _("This build does not compute as IEEE 754 asks, so it could prove nothing. Build it "
             "again without fast-math options.");
}

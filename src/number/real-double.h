/* The back end of real.h for doubles. It stays in round-to-nearest and never changes the mode. */
#pragma once

#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <stdbool.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||           \
    defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__)
#error "The error bounds need IEEE 754 arithmetic: build without fast-math."
#endif
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16
#error "The error bounds need each operation rounded to a double: on x87, use -mfpmath=sse."
#endif

/* Clang has no macro for -funsafe-math-optimizations or its parts. This overrules them, to the end
 * of the file that is being compiled. It would also allow contraction again. */
#ifdef __clang__
#pragma float_control(precise, on)
#pragma STDC FP_CONTRACT OFF
#endif

typedef double Real;

static inline Real real_from_double(double x)
{
    return x;
}

static inline double real_to_double(Real x, G_GNUC_UNUSED mpfr_rnd_t rounding)
{
    return x;
}

static inline Real real_from_mpfr(mpfr_srcptr x, mpfr_rnd_t rounding)
{
    return mpfr_get_d(x, rounding);
}

static inline void real_to_mpfr(mpfr_ptr out, Real x, mpfr_rnd_t rounding)
{
    mpfr_set_d(out, x, rounding);
}

static inline Real real_power_of_two(int exponent)
{
    return ldexp(1, exponent);
}

static inline double real_log2(Real x)
{
    return log2(x);
}

/* Far above any sum of underflows, and so large that its square is no slow subnormal number. */
static inline Real real_tiny(void)
{
    return 0x1p-511;
}

static inline Real real_add(Real a, Real b)
{
    return a + b;
}

static inline Real real_sub(Real a, Real b)
{
    return a - b;
}

static inline Real real_mul(Real a, Real b)
{
    return a * b;
}

static inline Real real_div(Real a, Real b)
{
    return a / b;
}

#ifdef __FMA__
#define REAL_FUSES_PRODUCTS true
#else
#define REAL_FUSES_PRODUCTS false
#endif

static inline Real real_add_product(Real sum, Real a, Real b)
{
#ifdef __FMA__
    return fma(a, b, sum);
#else
    return sum + a * b;
#endif
}

static inline Real real_rounding(guint count, Real size)
{
    return 0x1p-53 * count * size;
}

static inline Real real_enlarge(Real x, guint count)
{
    return real_add_product(real_tiny(), x, 1 + 0x1p-53 * count);
}

/* IEEE 754 has the square root correctly rounded, unlike the rest of libm. */
static inline Real real_sqrt(Real x)
{
    return sqrt(x);
}

static inline Real real_neg(Real x)
{
    return -x;
}

static inline Real real_abs(Real x)
{
    return fabs(x);
}

static inline bool real_less(Real a, Real b)
{
    return a < b;
}

static inline bool real_less_equal(Real a, Real b)
{
    return a <= b;
}

static inline bool real_is_zero(Real x)
{
    return x == 0;
}

static inline bool real_is_finite(Real x)
{
    return isfinite(x);
}

/* The increment is more than half the gap to the next double, so the sum rounds to that or beyond.
 */
static inline Real real_above(Real x)
{
    return x + (fabs(x) * 0x1.0000000000001p-53 + DBL_TRUE_MIN);
}

static inline Real real_below(Real x)
{
    return -real_above(-x);
}

static inline Real real_add_up(Real a, Real b)
{
    /* Knuth's two-sum: `lost` is exactly a + b − sum, or NaN after an overflow. */
    Real sum = a + b;
    Real b_share = sum - a;
    Real lost = (a - (sum - b_share)) + (b - b_share);
    return lost <= 0 ? sum : real_above(sum);
}

static inline Real real_add_down(Real a, Real b)
{
    return -real_add_up(-a, -b);
}

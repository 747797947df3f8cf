/* Exact and high-precision views of Reals, and random ones, for the tests of one precision. */
#pragma once

#include "number/interval.h"

/* Enough for the exact value of any short formula in Reals of moderate size. */
#define EXACT_BITS 6000

/* The caller frees it with g_rand_free(). The seed is fixed, unless the tests are run with -m
 * thorough. */
static inline GRand *seeded_rand(void)
{
    return g_rand_new_with_seed(g_test_thorough() ? (guint32)g_test_rand_int() : 1788);
}

/* Up to 2^spread in magnitude, and at least about 2^−spread. Every bit of it is random. */
static inline Real random_real(GRand *rand, int spread)
{
    Real x = real_div(real_from_double(g_rand_double_range(rand, -1, 1)),
                      real_from_double(g_rand_double_range(rand, 1, 2)));
    return real_mul(x, real_power_of_two(g_rand_int_range(rand, -spread, spread + 1)));
}

static inline void rational_from_real(mpq_ptr out, Real x)
{
    MPFR_DECL_INIT(value, REAL_BITS);
    real_to_mpfr(value, x, MPFR_RNDN);
    mpfr_get_q(out, value);
}

static inline bool interval_holds_mpfr(Interval x, mpfr_srcptr value)
{
    return interval_holds(
        x, (Interval){real_from_mpfr(value, MPFR_RNDD), real_from_mpfr(value, MPFR_RNDU)});
}

static inline bool interval_holds_rational(Interval x, mpq_srcptr value)
{
    MPFR_DECL_INIT(lo, REAL_BITS);
    MPFR_DECL_INIT(hi, REAL_BITS);
    mpfr_set_q(lo, value, MPFR_RNDD);
    mpfr_set_q(hi, value, MPFR_RNDU);
    return interval_holds_mpfr(x, lo) && interval_holds_mpfr(x, hi);
}

/* The width in units of rounding of `size`. */
static inline double width_in_roundings(Interval x, Real size)
{
    return real_ratio(interval_width(x), real_add(real_rounding(1, size), real_tiny()));
}

/* Binary floating-point numbers of REAL_BITS bits: doubles for 53, and MPFR numbers above that.
 *
 * Whatever includes this header is compiled once for each precision. A Real is a plain value at
 * every precision: it is copied by assignment, needs no clearing, and is 0 when its bytes are.
 *
 * Each back end provides:
 *   real_add, _sub, _mul, _div, _sqrt     rounded to nearest
 *   real_add_product                      sum + a·b, with one rounding if REAL_FUSES_PRODUCTS, or
 * two real_add_down, _add_up                rounded in that direction real_neg, _abs, _from_double
 * exact real_below, _above                    past every number that rounds to the argument
 *   real_less, _less_equal, _is_zero      false for NaN
 *   real_is_finite
 *   real_enlarge                          x·(1 + count·u) + tiny, with up to three roundings
 *   real_power_of_two, _tiny
 *   real_log2                             a double, for guesses
 *   real_to_double, _to_mpfr, _from_mpfr
 *
 * real_rounding(count, size) is count·u·size, where u = 2^−REAL_BITS. If terms whose magnitudes add
 * up to `size` each pass through at most `count` roundings, real_inflate() of it bounds the error
 * of their sum.
 *
 * An overflow gives an infinity or NaN, which spreads until a test for finiteness meets it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "number/precision.h"

#if REAL_BITS == 53
#include "number/real-double.h"
#else
#include "number/real-mpfr.h"
#endif

/* The longest chain of roundings that real_inflate() makes up for. */
#define REAL_MAX_ROUNDINGS 65536

static inline Real real_zero(void)
{
    return real_from_double(0);
}

static inline Real real_one(void)
{
    return real_from_double(1);
}

/* x·factor, rounded to nearest. */
static inline Real real_times(Real x, double factor)
{
    return real_mul(x, real_from_double(factor));
}

/* a/b as a double, for guesses. */
static inline double real_ratio(Real a, Real b)
{
    return real_to_double(real_div(a, b), MPFR_RNDN);
}

/* These two give NaN if either operand is NaN. */
static inline Real real_max(Real a, Real b)
{
    return real_less(a, b) ? b : real_less_equal(b, a) ? a : real_add(a, b);
}

static inline Real real_min(Real a, Real b)
{
    return real_less(a, b) ? a : real_less_equal(b, a) ? b : real_add(a, b);
}

/* max(x, 0), and NaN for NaN. */
static inline Real real_positive_part(Real x)
{
    return real_less(x, real_zero()) ? real_zero() : x;
}

/* An upper bound for a non-negative quantity whose value `computed` came from sums and products of
 * non-negative numbers, with at most REAL_MAX_ROUNDINGS roundings on the way of any term. It also
 * covers underflow, as long as no product that underflowed was multiplied by more than 2^500. */
static inline Real real_inflate(Real computed)
{
    return real_enlarge(computed, 2 * REAL_MAX_ROUNDINGS);
}

/* Whether a size is so small that tiny leaves it few digits. */
static inline bool real_is_nearly_tiny(Real size)
{
    return real_less(size, real_times(real_tiny(), 0x1p40));
}

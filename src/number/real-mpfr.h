/* The back end of real.h for MPFR. A Real holds its own limbs, and MPFR works on a view of them. */
#pragma once

#include <math.h>
#include <mpfr.h>
#include <stdbool.h>

#include "number/precision.h"

typedef struct {
    int kind; /* MPFR's signed kind less MPFR_ZERO_KIND, so that zero bytes are +0 */
    mpfr_exp_t exponent;
    mp_limb_t limbs[(REAL_BITS + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS];
} Real;

#define REAL_FUSES_PRODUCTS false

Real real_from_double(double value) PER_PRECISION(real_from_double);
double real_to_double(Real x, mpfr_rnd_t rounding) PER_PRECISION(real_to_double);
Real real_from_mpfr(mpfr_srcptr value, mpfr_rnd_t rounding) PER_PRECISION(real_from_mpfr);
void real_to_mpfr(mpfr_ptr out, Real x, mpfr_rnd_t rounding) PER_PRECISION(real_to_mpfr);
Real real_power_of_two(int exponent) PER_PRECISION(real_power_of_two);
double real_log2(Real x) PER_PRECISION(real_log2);
Real real_rounding(guint count, Real size) PER_PRECISION(real_rounding);
Real real_add(Real a, Real b) PER_PRECISION(real_add);
Real real_add_down(Real a, Real b) PER_PRECISION(real_add_down);
Real real_add_up(Real a, Real b) PER_PRECISION(real_add_up);
Real real_sub(Real a, Real b) PER_PRECISION(real_sub);
Real real_mul(Real a, Real b) PER_PRECISION(real_mul);
Real real_div(Real a, Real b) PER_PRECISION(real_div);
Real real_add_product(Real sum, Real a, Real b) PER_PRECISION(real_add_product);
Real real_enlarge(Real x, guint count) PER_PRECISION(real_enlarge);
Real real_sqrt(Real x) PER_PRECISION(real_sqrt);
Real real_above(Real x) PER_PRECISION(real_above);
bool real_less(Real a, Real b) PER_PRECISION(real_less);
bool real_less_equal(Real a, Real b) PER_PRECISION(real_less_equal);

/* Far above any sum of underflows, which MPFR's default range puts at 2^−(2^30). */
static inline Real real_tiny(void)
{
    return real_power_of_two(-(1 << 28));
}

static inline Real real_neg(Real x)
{
    x.kind = -(x.kind + MPFR_ZERO_KIND) - MPFR_ZERO_KIND;
    return x;
}

static inline Real real_abs(Real x)
{
    x.kind = ABS(x.kind + MPFR_ZERO_KIND) - MPFR_ZERO_KIND;
    return x;
}

static inline bool real_is_zero(Real x)
{
    return ABS(x.kind + MPFR_ZERO_KIND) == MPFR_ZERO_KIND;
}

static inline bool real_is_finite(Real x)
{
    return ABS(x.kind + MPFR_ZERO_KIND) >= MPFR_ZERO_KIND;
}

static inline Real real_below(Real x)
{
    return real_neg(real_above(real_neg(x)));
}

/* The back end of real.h for MPFR. A Real holds its own limbs, and MPFR works on a view of them. */
#pragma once

#include <math.h>
#include <mpfr.h>
#include <stdbool.h>

typedef struct {
    int kind; /* MPFR's signed kind less MPFR_ZERO_KIND, so that zero bytes are +0 */
    mpfr_exp_t exponent;
    mp_limb_t limbs[(REAL_BITS + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS];
} Real;

typedef int (*RealUnary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*RealBinary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* Makes `view` an MPFR number that shares the limbs of x. */
static inline mpfr_ptr real_open(mpfr_ptr view, Real *x)
{
    (mpfr_custom_init_set)(view, x->kind + MPFR_ZERO_KIND, x->exponent, REAL_BITS, x->limbs);
    return view;
}

/* Takes what MPFR wrote through a view of x. */
static inline Real real_close(mpfr_srcptr view, Real *x)
{
    x->kind = (mpfr_custom_get_kind)(view)-MPFR_ZERO_KIND;
    x->exponent = (mpfr_custom_get_exp)(view);
    return *x;
}

static inline Real real_unary(RealUnary operation, Real x)
{
    mpfr_t view;
    real_open(view, &x);
    operation(view, view, MPFR_RNDN);
    return real_close(view, &x);
}

static inline Real real_binary(RealBinary operation, Real a, Real b, mpfr_rnd_t rounding)
{
    mpfr_t a_view, b_view;
    real_open(a_view, &a);
    operation(a_view, a_view, real_open(b_view, &b), rounding);
    return real_close(a_view, &a);
}

static inline Real real_from_double(double value)
{
    Real x = {0};
    mpfr_t view;
    mpfr_set_d(real_open(view, &x), value, MPFR_RNDN);
    return real_close(view, &x);
}

static inline double real_to_double(Real x, mpfr_rnd_t rounding)
{
    mpfr_t view;
    return mpfr_get_d(real_open(view, &x), rounding);
}

static inline Real real_from_mpfr(mpfr_srcptr value, mpfr_rnd_t rounding)
{
    Real x = {0};
    mpfr_t view;
    (mpfr_set)(real_open(view, &x), value, rounding);
    return real_close(view, &x);
}

static inline void real_to_mpfr(mpfr_ptr out, Real x, mpfr_rnd_t rounding)
{
    mpfr_t view;
    (mpfr_set)(out, real_open(view, &x), rounding);
}

static inline Real real_power_of_two(int exponent)
{
    Real x = {0};
    mpfr_t view;
    mpfr_set_ui_2exp(real_open(view, &x), 1, exponent, MPFR_RNDN);
    return real_close(view, &x);
}

static inline double real_log2(Real x)
{
    mpfr_t view;
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, real_open(view, &x), MPFR_RNDN);
    return log2(mantissa) + (double)exponent;
}

/* Far above any sum of underflows, which MPFR's default range puts at 2^−(2^30). */
static inline Real real_tiny(void)
{
    return real_power_of_two(-(1 << 28));
}

static inline Real real_add(Real a, Real b)
{
    return real_binary(mpfr_add, a, b, MPFR_RNDN);
}

static inline Real real_add_down(Real a, Real b)
{
    return real_binary(mpfr_add, a, b, MPFR_RNDD);
}

static inline Real real_add_up(Real a, Real b)
{
    return real_binary(mpfr_add, a, b, MPFR_RNDU);
}

static inline Real real_sub(Real a, Real b)
{
    return real_binary(mpfr_sub, a, b, MPFR_RNDN);
}

static inline Real real_mul(Real a, Real b)
{
    return real_binary(mpfr_mul, a, b, MPFR_RNDN);
}

static inline Real real_div(Real a, Real b)
{
    return real_binary(mpfr_div, a, b, MPFR_RNDN);
}

static inline Real real_sqrt(Real x)
{
    return real_unary(mpfr_sqrt, x);
}

static inline Real real_neg(Real x)
{
    return real_unary(mpfr_neg, x);
}

static inline Real real_abs(Real x)
{
    return real_unary(mpfr_abs, x);
}

static inline bool real_less(Real a, Real b)
{
    mpfr_t a_view, b_view;
    return mpfr_less_p(real_open(a_view, &a), real_open(b_view, &b));
}

static inline bool real_less_equal(Real a, Real b)
{
    mpfr_t a_view, b_view;
    return mpfr_lessequal_p(real_open(a_view, &a), real_open(b_view, &b));
}

static inline bool real_is_zero(Real x)
{
    return ABS(x.kind + MPFR_ZERO_KIND) == MPFR_ZERO_KIND;
}

static inline bool real_is_finite(Real x)
{
    return ABS(x.kind + MPFR_ZERO_KIND) >= MPFR_ZERO_KIND;
}

static inline Real real_above(Real x)
{
    mpfr_t view;
    if (!real_is_finite(x))
        return x;
    mpfr_nextabove(real_open(view, &x));
    return real_close(view, &x);
}

static inline Real real_below(Real x)
{
    return real_neg(real_above(real_neg(x)));
}

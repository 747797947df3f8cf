/* Arithmetic on Reals through views that MPFR can work on. */
#include "number/real-mpfr.h"

typedef int (*Binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* Makes `view` an MPFR number that shares the limbs of x. */
static inline mpfr_ptr open_view(mpfr_ptr view, Real *x)
{
    mpfr_custom_init_set(view, x->kind + MPFR_ZERO_KIND, x->exponent, REAL_BITS, x->limbs);
    return view;
}

/* Takes what MPFR wrote through a view of x. */
static inline Real close_view(mpfr_ptr view, Real *x)
{
    x->kind = mpfr_custom_get_kind(view) - MPFR_ZERO_KIND;
    x->exponent = mpfr_custom_get_exp(view);
    return *x;
}

static inline Real operate(Binary operation, Real *a, Real *b, mpfr_rnd_t rounding)
{
    mpfr_t a_view, b_view;
    open_view(a_view, a);
    operation(a_view, a_view, open_view(b_view, b), rounding);
    return close_view(a_view, a);
}

Real real_from_double(double value)
{
    Real x = {0};
    mpfr_t view;
    if (value == 0)
        return x;
    mpfr_set_d(open_view(view, &x), value, MPFR_RNDN);
    return close_view(view, &x);
}

double real_to_double(Real x, mpfr_rnd_t rounding)
{
    mpfr_t view;
    return mpfr_get_d(open_view(view, &x), rounding);
}

Real real_from_mpfr(mpfr_srcptr value, mpfr_rnd_t rounding)
{
    Real x = {0};
    mpfr_t view;
    mpfr_set(open_view(view, &x), value, rounding);
    return close_view(view, &x);
}

void real_to_mpfr(mpfr_ptr out, Real x, mpfr_rnd_t rounding)
{
    mpfr_t view;
    mpfr_set(out, open_view(view, &x), rounding);
}

Real real_power_of_two(int exponent)
{
    Real x = {0};
    mpfr_t view;
    mpfr_set_ui_2exp(open_view(view, &x), 1, exponent, MPFR_RNDN);
    return close_view(view, &x);
}

double real_log2(Real x)
{
    mpfr_t view;
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, open_view(view, &x), MPFR_RNDN);
    return log2(mantissa) + (double)exponent;
}

Real real_rounding(guint count, Real size)
{
    mpfr_t view;
    open_view(view, &size);
    mpfr_mul_ui(view, view, count, MPFR_RNDN);
    mpfr_div_2ui(view, view, REAL_BITS, MPFR_RNDN);
    return close_view(view, &size);
}

Real real_add(Real a, Real b)
{
    return operate(mpfr_add, &a, &b, MPFR_RNDN);
}

Real real_add_down(Real a, Real b)
{
    return operate(mpfr_add, &a, &b, MPFR_RNDD);
}

Real real_add_up(Real a, Real b)
{
    return operate(mpfr_add, &a, &b, MPFR_RNDU);
}

Real real_sub(Real a, Real b)
{
    return operate(mpfr_sub, &a, &b, MPFR_RNDN);
}

Real real_mul(Real a, Real b)
{
    return operate(mpfr_mul, &a, &b, MPFR_RNDN);
}

Real real_div(Real a, Real b)
{
    return operate(mpfr_div, &a, &b, MPFR_RNDN);
}

Real real_add_product(Real sum, Real a, Real b)
{
    mpfr_t sum_view, a_view, b_view;
    open_view(a_view, &a);
    open_view(sum_view, &sum);
    mpfr_mul(a_view, a_view, open_view(b_view, &b), MPFR_RNDN);
    mpfr_add(sum_view, sum_view, a_view, MPFR_RNDN);
    return close_view(sum_view, &sum);
}

Real real_enlarge(Real x, guint count)
{
    /* Beside any larger number, tiny is lost in the rounding. */
    bool is_large = ABS(x.kind + MPFR_ZERO_KIND) == MPFR_REGULAR_KIND && x.exponent > -(1 << 27);
    Real enlarged = real_add(x, real_rounding(count, x));
    return is_large ? enlarged : real_add(enlarged, real_tiny());
}

Real real_sqrt(Real x)
{
    mpfr_t view;
    open_view(view, &x);
    mpfr_sqrt(view, view, MPFR_RNDN);
    return close_view(view, &x);
}

Real real_above(Real x)
{
    mpfr_t view;
    if (!real_is_finite(x))
        return x;
    mpfr_nextabove(open_view(view, &x));
    return close_view(view, &x);
}

bool real_less(Real a, Real b)
{
    mpfr_t a_view, b_view;
    return mpfr_less_p(open_view(a_view, &a), open_view(b_view, &b));
}

bool real_less_equal(Real a, Real b)
{
    mpfr_t a_view, b_view;
    return mpfr_lessequal_p(open_view(a_view, &a), open_view(b_view, &b));
}

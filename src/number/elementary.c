/* The domains of the elementary functions, and the calls into MPFI. */
#include "number/elementary.h"

#include "number/trigonometric.h"

static bool is_in_domain(Elementary function, mpfi_srcptr x)
{
    switch (function) {
    case ELEMENTARY_SQRT:
        return mpfr_sgn(&x->left) >= 0;
    case ELEMENTARY_LOG:
        return mpfr_sgn(&x->left) > 0;
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ACOS:
        return mpfr_cmp_si(&x->left, -1) >= 0 && mpfr_cmp_si(&x->right, 1) <= 0;
    case ELEMENTARY_RECIPROCAL:
    case ELEMENTARY_SIGN:
        return !mpfi_has_zero(x);
    default:
        return true;
    }
}

static int enclose_sign(mpfi_ptr image, mpfi_srcptr x)
{
    return mpfi_set_si(image, mpfr_sgn(&x->left) > 0 ? 1 : -1);
}

/* MPFI lacks erf, which rises everywhere. */
static int enclose_erf(mpfi_ptr image, mpfi_srcptr x)
{
    mpfr_erf(&image->left, &x->left, MPFR_RNDD);
    return mpfr_erf(&image->right, &x->right, MPFR_RNDU);
}

bool elementary_enclose(mpfi_ptr image, Elementary function, mpfi_srcptr x)
{
    static int (*const enclose[])(mpfi_ptr, mpfi_srcptr) = {
        [ELEMENTARY_SQRT] = mpfi_sqrt,    [ELEMENTARY_EXP] = mpfi_exp,
        [ELEMENTARY_LOG] = mpfi_log,      [ELEMENTARY_ASIN] = mpfi_asin,
        [ELEMENTARY_ACOS] = mpfi_acos,    [ELEMENTARY_ATAN] = mpfi_atan,
        [ELEMENTARY_SINH] = mpfi_sinh,    [ELEMENTARY_COSH] = mpfi_cosh,
        [ELEMENTARY_TANH] = mpfi_tanh,    [ELEMENTARY_RECIPROCAL] = mpfi_inv,
        [ELEMENTARY_SIGN] = enclose_sign, [ELEMENTARY_ASINH] = mpfi_asinh,
        [ELEMENTARY_ERF] = enclose_erf,
    };
    if (function >= sizeof(enclose) / sizeof(*enclose) || !mpfi_bounded_p(x) ||
        !is_in_domain(function, x))
        return false;

    if (function == ELEMENTARY_SIN || function == ELEMENTARY_COS || function == ELEMENTARY_TAN)
        return trigonometric_enclose(image, (Trigonometric)(function - ELEMENTARY_SIN), x) &&
               mpfi_bounded_p(image);
    enclose[function](image, x);
    return mpfi_bounded_p(image);
}

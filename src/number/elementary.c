/* The domains of the elementary functions, and the calls into MPFI. */
#include "number/elementary.h"

/* Reducing a larger argument modulo π would take more bits of π than any run has. */
#define LARGEST_ANGLE_EXPONENT 20000

static bool is_huge(mpfr_srcptr x)
{
    return mpfr_regular_p(x) && mpfr_get_exp(x) > LARGEST_ANGLE_EXPONENT;
}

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
    case ELEMENTARY_TAN: /* a pole shows as an unbounded image */
        return !is_huge(&x->left) && !is_huge(&x->right);
    default:
        return true;
    }
}

static int enclose_sign(mpfi_ptr image, mpfi_srcptr x)
{
    return mpfi_set_si(image, mpfr_sgn(&x->left) > 0 ? 1 : -1);
}

bool elementary_enclose(mpfi_ptr image, Elementary function, mpfi_srcptr x)
{
    static int (*const enclose[])(mpfi_ptr, mpfi_srcptr) = {
        [ELEMENTARY_SQRT] = mpfi_sqrt,      [ELEMENTARY_EXP] = mpfi_exp,
        [ELEMENTARY_LOG] = mpfi_log,        [ELEMENTARY_SIN] = mpfi_sin,
        [ELEMENTARY_COS] = mpfi_cos,        [ELEMENTARY_TAN] = mpfi_tan,
        [ELEMENTARY_ASIN] = mpfi_asin,      [ELEMENTARY_ACOS] = mpfi_acos,
        [ELEMENTARY_ATAN] = mpfi_atan,      [ELEMENTARY_SINH] = mpfi_sinh,
        [ELEMENTARY_COSH] = mpfi_cosh,      [ELEMENTARY_TANH] = mpfi_tanh,
        [ELEMENTARY_RECIPROCAL] = mpfi_inv, [ELEMENTARY_SIGN] = enclose_sign,
    };
    if (!mpfi_bounded_p(x) || !is_in_domain(function, x))
        return false;

    bool is_wave = function == ELEMENTARY_SIN || function == ELEMENTARY_COS;
    if (is_wave && (is_huge(&x->left) || is_huge(&x->right)))
        mpfi_interv_si(image, -1, 1);
    else
        enclose[function](image, x);
    return mpfi_bounded_p(image);
}

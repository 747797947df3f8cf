/* Each kind of operation in MPFI's intervals, with its domain. */
#include "model/operations/enclose.h"

mpfi_ptr enclosure_new(mpfr_prec_t bits)
{
    mpfi_ptr enclosure = g_malloc(sizeof *enclosure);
    mpfi_init2(enclosure, bits);
    return enclosure;
}

void enclosure_free(mpfi_ptr enclosure)
{
    if (enclosure)
        mpfi_clear(enclosure);
    g_free(enclosure);
}

typedef int (*Rounded)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* For a function that is monotone in each argument, the extremes lie at the four corners. */
static void enclose_corners(mpfi_ptr out, Rounded function, mpfi_srcptr a, mpfi_srcptr b)
{
    mpfr_t corner;
    mpfr_init2(corner, mpfi_get_prec(out));
    mpfr_set_inf(&out->left, 1);
    mpfr_set_inf(&out->right, -1);
    for (int i = 0; i < 4; i++) {
        mpfr_srcptr x = i & 1 ? &a->right : &a->left, y = i & 2 ? &b->right : &b->left;
        function(corner, x, y, MPFR_RNDD);
        mpfr_min(&out->left, &out->left, corner, MPFR_RNDD);
        function(corner, x, y, MPFR_RNDU);
        mpfr_max(&out->right, &out->right, corner, MPFR_RNDU);
    }
    mpfr_clear(corner);
}

/* MPFI expects a zero end to be +0 on the left and −0 on the right. */
static void mend_zeros(mpfi_ptr x)
{
    if (mpfr_zero_p(&x->left))
        mpfr_set_zero(&x->left, 1);
    if (mpfr_zero_p(&x->right))
        mpfr_set_zero(&x->right, -1);
}

static bool enclose_power(mpfi_ptr out, mpfi_srcptr base, mpfi_srcptr exponent)
{
    bool is_integer =
        mpfr_equal_p(&exponent->left, &exponent->right) && mpfr_integer_p(&exponent->left);
    bool touches_zero = mpfi_has_zero(base);
    if (!is_integer && mpfr_sgn(&base->left) < 0)
        return false;
    if (touches_zero && mpfr_sgn(&exponent->left) < (is_integer ? 0 : 1))
        return false;

    enclose_corners(out, mpfr_pow, base, exponent);
    /* An even power is not monotone: it turns at 0. */
    if (touches_zero && mpfr_sgn(&exponent->left) > 0 && mpfr_sgn(&out->left) > 0)
        mpfr_set_zero(&out->left, 1);
    return true;
}

static bool enclose_binary(mpfi_ptr out, OperationKind kind, mpfi_srcptr a, mpfi_srcptr b)
{
    if (!mpfi_bounded_p(a) || !mpfi_bounded_p(b))
        return false;
    if (kind == OP_POWER)
        return enclose_power(out, a, b);
    if (kind == OP_ADD)
        mpfi_add(out, a, b);
    else if (kind == OP_SUBTRACT)
        mpfi_sub(out, a, b);
    else if (kind == OP_MULTIPLY)
        mpfi_mul(out, a, b);
    else if (kind == OP_DIVIDE)
        mpfi_div(out, a, b);
    else
        enclose_corners(out, kind == OP_MIN ? mpfr_min : mpfr_max, a, b);
    return kind != OP_DIVIDE || !mpfi_has_zero(b);
}

static bool enclose(mpfi_ptr out, const Operation *operation, const mpfi_ptr *values)
{
    switch (operation->kind) {
    case OP_NUMBER:
        mpfi_set_q(out, operation->number);
        return true;
    case OP_PI:
        mpfi_const_pi(out);
        return true;
    case OP_NEGATE:
        mpfi_neg(out, values[operation->a]);
        return true;
    case OP_ABS:
        mpfi_abs(out, values[operation->a]);
        return true;
    case OP_FUNCTION:
        return elementary_enclose(out, operation->function, values[operation->a]);
    default:
        return enclose_binary(out, operation->kind, values[operation->a], values[operation->b]);
    }
}

bool enclose_operation(mpfi_ptr out, const Operation *operation, const mpfi_ptr *values)
{
    g_assert(operation->is_constant);
    if (enclose(out, operation, values) && mpfi_bounded_p(out)) {
        mend_zeros(out);
        return true;
    }
    mpfr_set_inf(&out->left, -1);
    mpfr_set_inf(&out->right, 1);
    return false;
}

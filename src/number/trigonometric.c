/* Each function is monotone between multiples of π/2, so its range follows from its values at the
 * ends and from which of those multiples may lie between them. */
#include "number/trigonometric.h"

/* Reducing a larger argument modulo π would take more bits of π than any run has. */
#define LARGEST_ANGLE_EXPONENT 20000

/* With these to spare, an end is all but never taken for a multiple of π/2 that it is not. */
#define SPARE_QUADRANT_BITS 64

static mpfr_exp_t count_whole_bits(mpfr_srcptr x)
{
    return mpfr_regular_p(x) && mpfr_get_exp(x) > 0 ? mpfr_get_exp(x) : 0;
}

/* Bit k mod 4 is set for each k·π/2 that x may hold. */
static unsigned find_quarter_turns(mpfi_srcptr x, mpfr_exp_t whole_bits)
{
    mpfi_t turns;
    mpz_t k;
    mpfi_init2(turns, mpfi_get_prec(x) + whole_bits + SPARE_QUADRANT_BITS);
    mpz_init(k);
    mpfi_const_pi(turns);
    mpfi_div_2ui(turns, turns, 1);
    mpfi_div(turns, x, turns);
    mpfr_get_z(k, &turns->left, MPFR_RNDU);
    unsigned found = 0;
    for (; found != 15 && mpfr_cmp_z(&turns->right, k) >= 0; mpz_add_ui(k, k, 1))
        found |= 1U << mpz_fdiv_ui(k, 4);
    mpz_clear(k);
    mpfi_clear(turns);
    return found;
}

static void enclose_ends(mpfi_ptr image, Trigonometric function, mpfi_srcptr x)
{
    int (*apply)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = function == TRIGONOMETRIC_SIN   ? mpfr_sin
                                                      : function == TRIGONOMETRIC_COS ? mpfr_cos
                                                                                      : mpfr_tan;
    mpfr_t value;
    mpfr_init2(value, mpfi_get_prec(image));
    for (int end = 0; end < 2; end++) {
        bool is_exact = apply(value, end == 0 ? &x->left : &x->right, MPFR_RNDD) == 0;
        (end == 0 ? mpfi_set_fr : mpfi_put_fr)(image, value);
        if (!is_exact)
            mpfr_nextabove(value);
        mpfi_put_fr(image, value);
    }
    mpfr_clear(value);
}

bool trigonometric_enclose(mpfi_ptr image, Trigonometric function, mpfi_srcptr x)
{
    mpfr_exp_t left = count_whole_bits(&x->left), right = count_whole_bits(&x->right);
    mpfr_exp_t whole_bits = left > right ? left : right;
    if (whole_bits > LARGEST_ANGLE_EXPONENT) {
        mpfi_interv_si(image, -1, 1);
        return function != TRIGONOMETRIC_TAN;
    }
    unsigned turns = find_quarter_turns(x, whole_bits);
    enclose_ends(image, function, x);
    if (function == TRIGONOMETRIC_TAN)
        return (turns & (1U << 1 | 1U << 3)) == 0;

    unsigned crest = function == TRIGONOMETRIC_SIN ? 1 : 0;
    if (turns >> crest & 1)
        mpfi_put_si(image, 1);
    if (turns >> (crest + 2) & 1)
        mpfi_put_si(image, -1);
    return true;
}

#include "cover/moment.h"

#include <math.h>

#include "number/rational.h"

static Moment *moment_new(const char *text, double nearest, mpfr_prec_t bits)
{
    Moment *moment = g_new0(Moment, 1);
    mpfi_init2(moment->elapsed, bits);
    moment->nearest = nearest;
    moment->text = g_strdup(text);
    return moment;
}

/* If the sign is in doubt, `elapsed` is left reaching below 0, where no bundle holds. */
static Moment *orient(Moment *moment)
{
    moment->is_zero = mpfi_is_zero(moment->elapsed);
    moment->is_backward =
        mpfr_sgn(&moment->elapsed->left) < 0 && mpfr_sgn(&moment->elapsed->right) <= 0;
    if (moment->is_backward)
        mpfi_neg(moment->elapsed, moment->elapsed);
    return moment;
}

Moment *moment_new_constant(const Constants *constants, const Constant *time, mpfr_prec_t bits)
{
    Moment *moment = moment_new(time->text, time->nearest, bits);
    mpfi_set(moment->elapsed, constants_get(constants, time->operation));
    return orient(moment);
}

Moment *moment_new_decimal(const char *text, mpfr_prec_t bits)
{
    Moment *moment = NULL;
    mpq_t exact;
    mpq_init(exact);
    if (rational_from_decimal(exact, text)) {
        moment = moment_new(text, g_ascii_strtod(text, NULL), bits);
        mpfi_set_q(moment->elapsed, exact);
        orient(moment);
    }
    mpq_clear(exact);
    return moment;
}

Moment *moment_new_before(double elapsed, bool backward, mpfr_prec_t bits)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "0";
    if (elapsed > 1e-300) {
        double unit = pow(10, floor(log10(elapsed)) - 3);
        double rounded = floor(elapsed / unit * (1 - 1e-12)) * unit;
        g_ascii_formatd(text, sizeof(text), "%.4g", backward ? -rounded : rounded);
    }
    return moment_new_decimal(text, bits);
}

Moment *moment_copy(const Moment *moment)
{
    Moment *copy = moment_new(moment->text, moment->nearest, mpfi_get_prec(moment->elapsed));
    mpfi_set(copy->elapsed, moment->elapsed);
    copy->is_zero = moment->is_zero;
    copy->is_backward = moment->is_backward;
    return copy;
}

void moment_free(Moment *moment)
{
    mpfi_clear(moment->elapsed);
    g_free(moment->text);
    g_free(moment);
}

/* Encloses times, and finds their direction. */
#include "cover/run/target-time.h"

#include <math.h>

#include "number/rational.h"

static TargetTime *target_time_new(const char *text, double nearest, mpfr_prec_t bits)
{
    TargetTime *target = g_new0(TargetTime, 1);
    mpfi_init2(target->elapsed, bits);
    target->nearest = nearest;
    target->text = g_strdup(text);
    return target;
}

/* If the sign is in doubt, `elapsed` is left reaching below 0, where no bundle holds. */
static TargetTime *orient(TargetTime *target)
{
    target->is_zero = mpfi_is_zero(target->elapsed);
    target->is_backward =
        mpfr_sgn(&target->elapsed->left) < 0 && mpfr_sgn(&target->elapsed->right) <= 0;
    if (target->is_backward)
        mpfi_neg(target->elapsed, target->elapsed);
    return target;
}

TargetTime *target_time_new_constant(const Constants *constants, const Constant *time,
                                     mpfr_prec_t bits)
{
    TargetTime *target = target_time_new(time->text, time->nearest, bits);
    mpfi_set(target->elapsed, constants_get(constants, time->operation));
    return orient(target);
}

TargetTime *target_time_new_decimal(const char *text, mpfr_prec_t bits)
{
    TargetTime *target = NULL;
    mpq_t exact;
    mpq_init(exact);
    if (rational_from_decimal(exact, text)) {
        target = target_time_new(text, g_ascii_strtod(text, NULL), bits);
        mpfi_set_q(target->elapsed, exact);
        orient(target);
    }
    mpq_clear(exact);
    return target;
}

TargetTime *target_time_new_before(double elapsed, bool backward, mpfr_prec_t bits)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "0";
    if (elapsed > 1e-300) {
        double unit = pow(10, floor(log10(elapsed)) - 3);
        double rounded = floor(elapsed / unit * (1 - 1e-12)) * unit;
        g_ascii_formatd(text, sizeof(text), "%.4g", backward ? -rounded : rounded);
    }
    return target_time_new_decimal(text, bits);
}

TargetTime *target_time_copy(const TargetTime *target)
{
    TargetTime *copy =
        target_time_new(target->text, target->nearest, mpfi_get_prec(target->elapsed));
    mpfi_set(copy->elapsed, target->elapsed);
    copy->is_zero = target->is_zero;
    copy->is_backward = target->is_backward;
    return copy;
}

void target_time_free(TargetTime *target)
{
    mpfi_clear(target->elapsed);
    g_free(target->text);
    g_free(target);
}

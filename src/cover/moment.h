/* A time at which a cover is wanted. */
#pragma once

#include "model/constants.h"

typedef struct {
    mpfi_t elapsed; /* encloses |t| */
    bool is_zero;
    bool is_backward;
    double nearest; /* t */
    char *text;
} Moment;

Moment *moment_new_constant(const Constants *constants, const Constant *time, mpfr_prec_t bits);

/* NULL unless `text` is a decimal number. */
Moment *moment_new_decimal(const char *text, mpfr_prec_t bits);

/* A short decimal whose magnitude is at most `elapsed`, and nearly that. */
Moment *moment_new_before(double elapsed, bool backward, mpfr_prec_t bits);

Moment *moment_copy(const Moment *moment);
void moment_free(Moment *moment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Moment, moment_free)

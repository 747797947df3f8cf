/* A time at which a cover is wanted. */
#pragma once

#include "model/constants.h"

typedef struct TargetTime {
    mpfi_t elapsed; /* encloses |t| */
    bool is_zero;
    bool is_backward;
    double nearest; /* t */
    char *text;
} TargetTime;

TargetTime *target_time_new_constant(const Constants *constants, const Constant *time,
                                     mpfr_prec_t bits);

/* NULL unless `text` is a decimal number. */
TargetTime *target_time_new_decimal(const char *text, mpfr_prec_t bits);

/* A short decimal whose magnitude is at most `elapsed`, and nearly that. */
TargetTime *target_time_new_before(double elapsed, bool backward, mpfr_prec_t bits);

TargetTime *target_time_copy(const TargetTime *target);
void target_time_free(TargetTime *target);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TargetTime, target_time_free)

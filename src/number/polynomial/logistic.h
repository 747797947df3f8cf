/* The logistic function 1/(1 + exp(−x)) and its integral, the softplus log(1 + exp(x)). Neither
 * overflows, however large x is. */
#pragma once

#include "number/interval.h"

/* As derivatives_enclose(), for one of the two and a finite x. */
void logistic_enclose(Interval *coefficients, guint count, Elementary function, Interval x)
    PER_PRECISION(logistic_enclose);

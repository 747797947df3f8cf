/* Taylor coefficients of the elementary functions. */
#pragma once

#include "number/interval.h"

#define DERIVATIVES_MAX_COUNT 18

/* Encloses g⁽ⁱ⁾(x)/i! in coefficients[i], for i < count and g = `function`. Returns false unless g
 * is smooth on all of x. `count` is from 2 to DERIVATIVES_MAX_COUNT. */
bool derivatives_enclose(Interval *coefficients, guint count, Elementary function, Interval x)
    PER_PRECISION(derivatives_enclose);

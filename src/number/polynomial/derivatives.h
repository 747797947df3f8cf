/* Taylor coefficients of the elementary functions. */
#pragma once

#include "number/interval.h"

/* Enough for a function of any polynomial. */
#define DERIVATIVES_MAX_COUNT 18

/* Encloses g⁽ⁱ⁾(x)/i! in coefficients[i], for i < count and g = `function`. That may be a tail.
 * Returns false unless g is smooth on all of x; with a `count` of 1, unless it is defined there. */
bool derivatives_enclose(Interval *coefficients, guint count, Elementary function, Interval x)
    PER_PRECISION(derivatives_enclose);

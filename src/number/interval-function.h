/* The elementary functions of an interval, at the precision of the source. */
#pragma once

#include "number/interval.h"

/* Encloses function(x). Returns false if some of x lies outside the function's domain, or if the
 * image overflows: no part of x is ever dropped in silence. */
bool interval_apply(Interval *image, Elementary function, Interval x) PER_PRECISION(interval_apply);

/* Encloses 2/√π, the slope of erf at 0. */
Interval interval_erf_slope(void) PER_PRECISION(interval_erf_slope);

/* The tails of Taylor series, which are what is left of a quotient with a removable zero. The tail
 * of g of order k is R_k(x) = (g(x) − g₀ − g₁x − … − g_{k−1}x^{k−1})/x^k, and g_k at x = 0. The
 * logarithm is expanded about 1, so its g is log(1 + x).
 *
 * A tail is an Elementary beyond those that have a name. derivatives_enclose() and
 * polynomial_apply() take it; elementary_enclose() and interval_apply() fail on it. */
#pragma once

#include "number/elementary.h"

#define TAIL_MAX_ORDER 7

/* Every named function is below this. */
#define TAIL_STRIDE 32

static inline bool elementary_is_tail(Elementary function)
{
    return function >= TAIL_STRIDE;
}

/* A named function is its own base, with the order 0. */
static inline Elementary tail_base(Elementary function)
{
    return function % TAIL_STRIDE;
}

static inline unsigned tail_order(Elementary function)
{
    return function / TAIL_STRIDE;
}

/* Whether the function has a tail of the next order, and that tail. */
bool tail_has_next(Elementary function);

static inline Elementary tail_next(Elementary function)
{
    return function + TAIL_STRIDE;
}

/* Whether the base's series converges everywhere. The others have the radius 1. */
bool tail_is_entire(Elementary function);

typedef struct {
    double top, bottom;
} Fraction;

/* g_i, for a base that has tails. Both parts are exact integers up to TAIL_MAX_ORDER. */
Fraction tail_coefficient(Elementary base, unsigned i);

/* A tail in plain doubles, given libm's version of its base. It proves nothing. */
double tail_estimate(Elementary tail, double (*base)(double), double x);

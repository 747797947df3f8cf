/* The series of the functions that have tails. */
#include "number/tail.h"

#include <math.h>

/* Below this an estimate sums the series, whose terms soon fall below the rounding. */
#define NEAR_ZERO 0.0625
#define ESTIMATE_TERMS 13

bool tail_is_entire(Elementary function)
{
    Elementary base = tail_base(function);
    return base == ELEMENTARY_EXP || base == ELEMENTARY_SIN || base == ELEMENTARY_COS ||
           base == ELEMENTARY_SINH || base == ELEMENTARY_COSH;
}

bool tail_has_next(Elementary function)
{
    Elementary base = tail_base(function);
    return tail_order(function) < TAIL_MAX_ORDER &&
           (tail_is_entire(base) || base == ELEMENTARY_LOG || base == ELEMENTARY_ATAN ||
            base == ELEMENTARY_ASIN || base == ELEMENTARY_ASINH);
}

/* n·(n − step)·(n − 2·step)·… */
static double factorial(int n, int step)
{
    return n > 1 ? n * factorial(n - step, step) : 1;
}

Fraction tail_coefficient(Elementary base, unsigned i)
{
    bool is_even = base == ELEMENTARY_COS || base == ELEMENTARY_COSH;
    double sign = i % 4 < 2 ? 1 : -1;
    if (base == ELEMENTARY_LOG)
        return i == 0 ? (Fraction){0, 1} : (Fraction){i % 2 == 1 ? 1 : -1, i};
    if (base != ELEMENTARY_EXP && is_even != (i % 2 == 0))
        return (Fraction){0, 1};
    if (base == ELEMENTARY_ATAN)
        return (Fraction){sign, i};
    if (base == ELEMENTARY_ASIN || base == ELEMENTARY_ASINH)
        return (Fraction){(base == ELEMENTARY_ASIN ? 1 : sign) * factorial((int)i - 2, 2),
                          factorial((int)i - 1, 2) * i};
    return (Fraction){base == ELEMENTARY_SIN || base == ELEMENTARY_COS ? sign : 1,
                      factorial((int)i, 1)};
}

static double estimate_coefficient(Elementary tail, unsigned i)
{
    Fraction coefficient = tail_coefficient(tail_base(tail), i);
    return coefficient.top / coefficient.bottom;
}

double tail_estimate(Elementary tail, double (*base)(double), double x)
{
    double value = 0;
    if (fabs(x) < NEAR_ZERO) {
        for (unsigned i = ESTIMATE_TERMS; i-- > 0;)
            value = value * x + estimate_coefficient(tail, tail_order(tail) + i);
        return value;
    }
    value = base(tail_base(tail) == ELEMENTARY_LOG ? 1 + x : x);
    for (unsigned i = 0; i < tail_order(tail); i++)
        value = (value - estimate_coefficient(tail, i)) / x;
    return value;
}

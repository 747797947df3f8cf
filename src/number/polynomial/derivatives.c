/* The recurrences for the derivatives of each elementary function. */
#include "number/polynomial/derivatives.h"

#include "number/interval-function.h"
#include "number/polynomial/logistic.h"
#include "number/polynomial/tail-derivatives.h"
#include "number/tail.h"

/* In each of these c[0] = g(x) is known, and a differential equation of g gives the others. */

static Interval multiple(Interval x, double factor)
{
    return interval_mul(x, interval_from_double(factor));
}

/* g″ = sign·g, and g′ = slope_sign·slope. */
static bool oscillator(Interval *c, guint count, Interval x, Elementary slope, int slope_sign,
                       int sign)
{
    if (!interval_apply(&c[1], slope, x))
        return false;
    c[1] = slope_sign < 0 ? interval_neg(c[1]) : c[1];
    for (guint i = 2; i < count; i++)
        c[i] = interval_div_count(sign < 0 ? interval_neg(c[i - 2]) : c[i - 2], i * (i - 1));
    return true;
}

static bool exponential(Interval *c, guint count)
{
    for (guint i = 1; i < count; i++)
        c[i] = interval_div_count(c[i - 1], i);
    return true;
}

/* x·g′ = power·g + constant. */
static bool power_law(Interval *c, guint count, Interval x, double power, double constant)
{
    Interval inverse;
    if (!interval_apply(&inverse, ELEMENTARY_RECIPROCAL, x))
        return false;
    for (guint i = 1; i < count; i++) {
        Interval rate = multiple(c[i - 1], power - (i - 1));
        if (i == 1)
            rate = interval_add(rate, interval_from_double(constant));
        c[i] = interval_div_count(interval_mul(rate, inverse), i);
    }
    return true;
}

/* g′ = 1 + sign·g². */
static bool tangent(Interval *c, guint count, int sign)
{
    c[1] = interval_add(interval_from_double(1), multiple(interval_square(c[0]), sign));
    for (guint i = 2; i < count; i++) {
        Interval square = interval_from_double(0);
        for (guint j = 0; j < i; j++)
            square = interval_add(square, interval_mul(c[j], c[i - 1 - j]));
        c[i] = interval_div_count(multiple(square, sign), i);
    }
    return true;
}

/* g′ = slope_sign·w^−power with w = 1 + sign·x², where power is 1 or 1/2. Then
 * w·g″ = −2·power·sign·x·g′, and comparing coefficients gives the recurrence. */
static bool arc(Interval *c, guint count, Interval x, int sign, double power, int slope_sign)
{
    Interval w = interval_add(interval_from_double(1), multiple(interval_square(x), sign));
    Interval inverse;
    if (!interval_is_positive(w) || !interval_apply(&inverse, ELEMENTARY_RECIPROCAL, w))
        return false;
    c[1] = inverse;
    if (power < 1 && !interval_apply(&c[1], ELEMENTARY_SQRT, inverse))
        return false;
    c[1] = multiple(c[1], slope_sign);

    for (guint i = 2; i < count; i++) {
        double k = i - 2;
        Interval near = multiple(interval_mul(x, c[i - 1]), 2 * (k + power) * (k + 1));
        Interval far = multiple(c[i - 2], (k - 1 + 2 * power) * k);
        Interval sum = interval_mul(interval_add(near, far), inverse);
        c[i] = interval_div_count(multiple(sum, -sign), i * (i - 1));
    }
    return true;
}

/* g′ = (2/√π)·exp(−x²), so g″ = −2x·g′. */
static bool error_function(Interval *c, guint count, Interval x)
{
    if (!interval_apply(&c[1], ELEMENTARY_EXP, interval_neg(interval_square(x))))
        return false;
    c[1] = interval_mul(c[1], interval_erf_slope());
    for (guint i = 2; i < count; i++) {
        Interval sum =
            interval_add(multiple(interval_mul(x, c[i - 1]), i - 1), multiple(c[i - 2], i - 2));
        c[i] = interval_div_count(multiple(sum, -2), i * (i - 1));
    }
    return true;
}

static bool flat(Interval *c, guint count)
{
    for (guint i = 1; i < count; i++)
        c[i] = interval_from_double(0);
    return true;
}

bool derivatives_enclose(Interval *c, guint count, Elementary function, Interval x)
{
    if (elementary_is_tail(function))
        return interval_is_finite(x) &&
               tail_derivatives_enclose(c, count, function, x, derivatives_enclose) &&
               interval_is_finite(c[0]);
    if ((function == ELEMENTARY_LOGISTIC || function == ELEMENTARY_SOFTPLUS) &&
        interval_is_finite(x)) {
        logistic_enclose(c, count, function, x);
        return true;
    }
    if (!interval_apply(&c[0], function, x))
        return false;
    if (count == 1)
        return true;

    switch (function) {
    case ELEMENTARY_LOGISTIC:
    case ELEMENTARY_SOFTPLUS:
        break;
    case ELEMENTARY_SQRT:
        return power_law(c, count, x, 0.5, 0);
    case ELEMENTARY_RECIPROCAL:
        return power_law(c, count, x, -1, 0);
    case ELEMENTARY_LOG:
        return power_law(c, count, x, 0, 1);
    case ELEMENTARY_EXP:
        return exponential(c, count);
    case ELEMENTARY_SIN:
        return oscillator(c, count, x, ELEMENTARY_COS, 1, -1);
    case ELEMENTARY_COS:
        return oscillator(c, count, x, ELEMENTARY_SIN, -1, -1);
    case ELEMENTARY_SINH:
        return oscillator(c, count, x, ELEMENTARY_COSH, 1, 1);
    case ELEMENTARY_COSH:
        return oscillator(c, count, x, ELEMENTARY_SINH, 1, 1);
    case ELEMENTARY_TAN:
        return tangent(c, count, 1);
    case ELEMENTARY_TANH:
        return tangent(c, count, -1);
    case ELEMENTARY_ASIN:
        return arc(c, count, x, -1, 0.5, 1);
    case ELEMENTARY_ACOS:
        return arc(c, count, x, -1, 0.5, -1);
    case ELEMENTARY_ATAN:
        return arc(c, count, x, 1, 1, 1);
    case ELEMENTARY_ASINH:
        return arc(c, count, x, 1, 0.5, 1);
    case ELEMENTARY_ERF:
        return error_function(c, count, x);
    case ELEMENTARY_SIGN:
        return flat(c, count);
    }
    return false;
}

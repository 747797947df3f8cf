/* Numbers of about 106 bits, as the sum of two doubles. Apart from underflow, a product, quotient
 * or root errs by less than 2^−100 of its size, and a sum by that share of its operands'. */
#pragma once

#include <math.h>

/* `low` is at most half a unit in the last place of `high`. */
typedef struct {
    double high, low;
} DoubleWord;

/* Knuth's two-sum, which is exact. */
static inline DoubleWord word_of_sum(double a, double b)
{
    double sum = a + b, b_share = sum - a;
    return (DoubleWord){sum, (a - (sum - b_share)) + (b - b_share)};
}

static inline DoubleWord word_of(double x)
{
    return (DoubleWord){x, 0};
}

/* Exact for a power of two. */
static inline DoubleWord word_scale(DoubleWord x, double factor)
{
    return (DoubleWord){x.high * factor, x.low * factor};
}

static inline DoubleWord word_add(DoubleWord a, DoubleWord b)
{
    DoubleWord sum = word_of_sum(a.high, b.high);
    return word_of_sum(sum.high, sum.low + (a.low + b.low));
}

static inline DoubleWord word_shift(DoubleWord a, double b)
{
    return word_add(a, word_of(b));
}

static inline DoubleWord word_mul(DoubleWord a, DoubleWord b)
{
    double product = a.high * b.high;
    return word_of_sum(product, fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
}

/* These two correct the result in doubles by its residual. */
static inline DoubleWord word_div(DoubleWord a, DoubleWord b)
{
    double quotient = a.high / b.high;
    return word_of_sum(quotient, word_add(a, word_mul(b, word_of(-quotient))).high / b.high);
}

static inline DoubleWord word_sqrt(DoubleWord x)
{
    double root = sqrt(x.high);
    return word_of_sum(root,
                       word_add(x, word_mul(word_of(root), word_of(-root))).high / (2 * root));
}

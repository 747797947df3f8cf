/* Numbers of about 106 bits, as the sum of two doubles. Apart from underflow, a product, quotient
 * or root errs by less than 2^−100 of its size, and a sum by that share of its operands'. */
#pragma once

#include "number/real.h" /* first, so that its guards hold for what follows */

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

/* Veltkamp's split into halves of 26 bits. Above 2^996 they are not finite. */
static inline DoubleWord word_split(double x)
{
    double spread = x * (0x1p27 + 1), high = spread - (spread - x);
    return (DoubleWord){high, x - high};
}

/* Dekker's product gives the residual exactly. So would fma(), but Clang's unsafe math takes that
 * call apart whatever a pragma says. */
static inline DoubleWord word_mul(DoubleWord a, DoubleWord b)
{
    DoubleWord x = word_split(a.high), y = word_split(b.high);
    double product = a.high * b.high;
    double residual = x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low;
    return word_of_sum(product, residual + (a.high * b.low + a.low * b.high));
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

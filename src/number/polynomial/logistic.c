/* Both functions rise, and at each end they are taken from e = exp(−|x|), which is at most 1. */
#include "number/polynomial/logistic.h"

#include "number/interval-function.h"

/* Beyond this, e is below tiny and only needs to be known to be. */
#define FARTHEST_DECAY (REAL_BITS == 53 ? 600.0 : 5e8)

static Interval enclose_decay(Real x)
{
    Real farthest = real_from_double(FARTHEST_DECAY);
    Interval e;
    interval_apply(&e, ELEMENTARY_EXP, interval_point(real_neg(real_min(real_abs(x), farthest))));
    e.lo = real_less(real_abs(x), farthest) ? e.lo : real_zero();
    return e;
}

/* The logistic function at x, and at −x. */
typedef struct {
    Interval open, closed;
} Gate;

static Gate enclose_gate(Real x)
{
    Interval e = enclose_decay(x), large;
    interval_apply(&large, ELEMENTARY_RECIPROCAL, interval_add(interval_from_double(1), e));
    Interval small = interval_mul(e, large);
    return real_less(x, real_zero()) ? (Gate){small, large} : (Gate){large, small};
}

static Interval enclose_softplus(Real x)
{
    Interval logarithm;
    interval_apply(&logarithm, ELEMENTARY_LOG,
                   interval_add(interval_from_double(1), enclose_decay(x)));
    return interval_add(interval_point(real_positive_part(x)), logarithm);
}

/* g′ = g·(1 − g), where 1 − g is the function at −x. */
static void expand_logistic(Interval *c, guint count, Interval x)
{
    Gate low = enclose_gate(x.lo), high = real_less(x.lo, x.hi) ? enclose_gate(x.hi) : low;
    Interval closed = {high.closed.lo, low.closed.hi};
    c[0] = (Interval){low.open.lo, high.open.hi};
    for (guint i = 1; i < count; i++) {
        Interval sum = interval_mul(c[i - 1], i == 1 ? closed : interval_sub(closed, c[0]));
        for (guint j = 1; j + 1 < i; j++)
            sum = interval_sub(sum, interval_mul(c[j], c[i - 1 - j]));
        c[i] = interval_div_count(sum, i);
    }
}

void logistic_enclose(Interval *c, guint count, Elementary function, Interval x)
{
    if (function == ELEMENTARY_LOGISTIC) {
        expand_logistic(c, count, x);
        return;
    }
    c[0] = (Interval){enclose_softplus(x.lo).lo, enclose_softplus(x.hi).hi};
    if (count > 1)
        expand_logistic(c + 1, count - 1, x);
    for (guint i = 2; i < count; i++)
        c[i] = interval_div_count(c[i], i);
}

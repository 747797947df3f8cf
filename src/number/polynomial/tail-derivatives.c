/* Coefficient j of the tail of order k at x is the divided difference r(k, j) of g on k times 0
 * and j + 1 times x. So it is a value of g^(k+j)/(k + j)! between 0 and x, and
 *     r(k − 1, j) = x·r(k, j) + r(k, j − 1),   where r(k, −1) = g_{k−1}.
 * That rule narrows those first bounds: upward in j far from 0, and downward near it. */
#include "number/polynomial/tail-derivatives.h"

#include <math.h>
#include <string.h>

#include "number/interval-function.h"
#include "number/tail.h"

/* Within this of 0, a series of radius 1 loses less than this factor of its error at each step
 * downward. An entire one does better than that up to 1. */
#define NEAR_ZERO 0.25
#define SLOWNESS 1.5

/* On a narrower range, the upper end follows from the lower one with hardly any loss. */
#define NARROW 0x1p-10

/* How far above the wanted coefficients to start downward, so that the first bound is forgotten. */
static guint count_extra_terms(Elementary tail, Interval x, guint count)
{
    double size = real_to_double(interval_magnitude(x), MPFR_RNDU);
    double wanted = fmin(REAL_BITS, 4 - real_log2(interval_width(x)));
    bool is_entire = tail_is_entire(tail);
    if (!(size <= (is_entire ? 1 : NEAR_ZERO)))
        return 0;
    double gain = -log2(fmax(is_entire ? size : SLOWNESS * size, DBL_MIN)), bits = 0;
    guint extra = 0;
    while (bits < wanted) {
        extra++;
        bits += gain + (is_entire ? g_bit_storage(count + extra) - 1 : 0);
    }
    return extra;
}

static bool enclose_base(Interval *c, guint count, Elementary tail, Interval x, Derivatives named)
{
    if (tail_base(tail) == ELEMENTARY_LOG)
        x = interval_add(x, interval_from_double(1));
    return named(c, count, tail_base(tail), x);
}

/* An overflow in `bound` leaves what was known. */
static void narrow_to(Interval *known, Interval bound)
{
    if (interval_is_finite(bound))
        *known = interval_intersect(*known, bound);
}

/* Narrows r(k, ·) from r(k − 1, ·), which is `lower`. The terms beyond those wanted only serve the
 * way down. */
static void narrow_order(Interval *r, const Interval *lower, guint wanted, guint count,
                         Fraction first, Interval x)
{
    Interval before = interval_div_count(interval_from_double(first.top), (guint)first.bottom);
    Interval inverse;
    bool goes_up = interval_apply(&inverse, ELEMENTARY_RECIPROCAL, x);
    for (guint j = 0; j < wanted && goes_up; before = r[j++])
        narrow_to(&r[j], interval_mul(interval_sub(lower[j], before), inverse));
    for (guint j = count - 1; j > 0; j--)
        narrow_to(&r[j - 1], interval_sub(lower[j], interval_mul(x, r[j])));
}

static bool enclose_tail(Interval *c, guint wanted, Elementary tail, Interval x, Derivatives named)
{
    guint order = tail_order(tail), count = wanted + 1 + count_extra_terms(tail, x, wanted);
    g_autofree Interval *between = g_new(Interval, 3 * (gsize)count + order);
    Interval *lower = between + count + order, *r = lower + count;
    if (!enclose_base(lower, count, tail, x, named) ||
        !enclose_base(between, count + order, tail, interval_hull(x, interval_from_double(0)),
                      named))
        return false;
    for (guint k = 1; k <= order; k++) {
        memcpy(r, between + k, count * sizeof(Interval));
        narrow_order(r, lower, wanted + 1, count, tail_coefficient(tail_base(tail), k - 1), x);
        memcpy(lower, r, count * sizeof(Interval));
    }
    memcpy(c, r, wanted * sizeof(Interval));
    return true;
}

/* A tail of exp is a mean of e^(θx) over θ in [0, 1], so each derivative is positive, and at most
 * the one before. Over the width w ≤ 1 it therefore grows by less than the factor e^w ≤ 1 + 2w. */
static void raise_to_upper_end(Interval *c, guint count, const Interval *at_lower, Real width)
{
    Real reach = real_mul(width, real_add_product(real_one(), width, real_from_double(2)));
    for (guint j = 0; j < count; j++) {
        Real rise = real_mul(real_times(at_lower[j + 1].hi, j + 1), reach);
        c[j] = (Interval){at_lower[j].lo, real_add_up(at_lower[j].hi, real_inflate(rise))};
    }
}

bool tail_derivatives_enclose(Interval *c, guint count, Elementary tail, Interval x,
                              Derivatives named)
{
    if (tail_base(tail) != ELEMENTARY_EXP || real_less_equal(x.hi, x.lo))
        return enclose_tail(c, count, tail, x, named);

    /* All derivatives of these are positive, so each is least at the lower end. */
    g_autofree Interval *end = g_new(Interval, count + 1);
    if (real_less(interval_width(x), real_from_double(NARROW))) {
        if (!enclose_tail(end, count + 1, tail, interval_point(x.lo), named))
            return false;
        raise_to_upper_end(c, count, end, interval_width(x));
        return true;
    }
    if (!enclose_tail(c, count, tail, interval_point(x.lo), named) ||
        !enclose_tail(end, count, tail, interval_point(x.hi), named))
        return false;
    for (guint i = 0; i < count; i++)
        c[i].hi = end[i].hi;
    return true;
}

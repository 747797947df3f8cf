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

/* How far above the wanted coefficients to start downward, so that the first bound is forgotten. */
static guint count_extra_terms(Elementary tail, Interval x)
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
        bits += gain + (is_entire ? log2(extra) : 0);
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

/* Narrows r(k, ·) from r(k − 1, ·), which is `lower`. */
static void narrow_order(Interval *r, const Interval *lower, guint count, Fraction first,
                         Interval x)
{
    Interval before = interval_div_count(interval_from_double(first.top), (guint)first.bottom);
    Interval inverse;
    bool avoids_zero = interval_apply(&inverse, ELEMENTARY_RECIPROCAL, x);
    for (guint j = 0; j < count && avoids_zero; before = r[j++])
        narrow_to(&r[j], interval_mul(interval_sub(lower[j], before), inverse));
    for (guint j = count - 1; j > 0; j--)
        narrow_to(&r[j - 1], interval_sub(lower[j], interval_mul(x, r[j])));
}

static bool enclose_tail(Interval *c, guint wanted, Elementary tail, Interval x, Derivatives named)
{
    guint order = tail_order(tail), count = wanted + 1 + count_extra_terms(tail, x);
    g_autofree Interval *between = g_new(Interval, 3 * (gsize)count + order);
    Interval *lower = between + count + order, *r = lower + count;
    if (!enclose_base(lower, count, tail, x, named) ||
        !enclose_base(between, count + order, tail, interval_hull(x, interval_from_double(0)),
                      named))
        return false;
    for (guint k = 1; k <= order; k++) {
        memcpy(r, between + k, count * sizeof(Interval));
        narrow_order(r, lower, count, tail_coefficient(tail_base(tail), k - 1), x);
        memcpy(lower, r, count * sizeof(Interval));
    }
    memcpy(c, r, wanted * sizeof(Interval));
    return true;
}

bool tail_derivatives_enclose(Interval *c, guint count, Elementary tail, Interval x,
                              Derivatives named)
{
    if (tail_base(tail) != ELEMENTARY_EXP || real_less_equal(x.hi, x.lo))
        return enclose_tail(c, count, tail, x, named);

    /* All derivatives of these are positive, so each is least at the lower end. */
    g_autofree Interval *upper = g_new(Interval, count);
    if (!enclose_tail(c, count, tail, interval_point(x.lo), named) ||
        !enclose_tail(upper, count, tail, interval_point(x.hi), named))
        return false;
    for (guint i = 0; i < count; i++)
        c[i].hi = upper[i].hi;
    return true;
}

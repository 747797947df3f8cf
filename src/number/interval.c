/* Products and lengths of intervals. */
#include "number/interval.h"

#include <float.h>

static Interval around(Real rounded)
{
    return (Interval){real_below(rounded), real_above(rounded)};
}

static Interval product(Real a, Real b)
{
    if (real_is_zero(a) || real_is_zero(b))
        return interval_point(real_zero());
    return around(real_mul(a, b));
}

static bool avoids_zero(Interval x)
{
    return interval_is_positive(x) || interval_is_negative(x);
}

Interval interval_mul(Interval a, Interval b)
{
    if (avoids_zero(a) && avoids_zero(b)) {
        bool is_a_positive = interval_is_positive(a), is_b_positive = interval_is_positive(b);
        return (Interval){
            real_below(real_mul(is_b_positive ? a.lo : a.hi, is_a_positive ? b.lo : b.hi)),
            real_above(real_mul(is_b_positive ? a.hi : a.lo, is_a_positive ? b.hi : b.lo))};
    }
    return interval_hull(interval_hull(product(a.lo, b.lo), product(a.lo, b.hi)),
                         interval_hull(product(a.hi, b.lo), product(a.hi, b.hi)));
}

/* The square of a number with the 24 bits of a float is exact. That keeps 1 − t² from reaching
 * below 0 at t = 1. */
static Interval square_of(Real x)
{
    double nearest = real_to_double(x, MPFR_RNDN);
    bool is_short = fabs(nearest) < FLT_MAX && ball_is_exactly(ball_point(x), (float)nearest);
    return is_short ? interval_point(real_mul(x, x)) : product(x, x);
}

Interval interval_square(Interval x)
{
    Interval square = interval_hull(square_of(x.lo), square_of(x.hi));
    square.lo = avoids_zero(x) ? real_max(square.lo, real_zero()) : real_zero();
    return square;
}

Interval interval_div_count(Interval x, guint divisor)
{
    Real d = real_from_double(divisor);
    return (Interval){real_below(real_div(x.lo, d)), real_above(real_div(x.hi, d))};
}

Interval interval_abs(Interval x)
{
    return (Interval){real_max(real_zero(), real_max(x.lo, real_neg(x.hi))), interval_magnitude(x)};
}

Real interval_length(guint n, const Interval *box)
{
    Real square = real_zero();
    for (guint i = 0; i < n; i++)
        square = real_add_up(square, interval_square(box[i]).hi);
    return real_above(real_sqrt(square));
}

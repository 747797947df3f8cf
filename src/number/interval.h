/* Intervals and balls. Each operation encloses its exact result for all points of its operands.
 * Operands are meant to be bounded: an overflow leaves an end that is not finite, and no predicate
 * is true of NaN. */
#pragma once

#include "number/elementary.h"
#include "number/real.h"

typedef struct {
    Real lo, hi;
} Interval;

typedef struct {
    Real mid, radius;
} Ball;

static inline Interval interval_point(Real x)
{
    return (Interval){x, x};
}

static inline Interval interval_from_double(double x)
{
    return interval_point(real_from_double(x));
}

static inline Interval interval_from_mpfi(mpfi_srcptr x)
{
    return (Interval){real_from_mpfr(&x->left, MPFR_RNDD), real_from_mpfr(&x->right, MPFR_RNDU)};
}

static inline bool interval_is_finite(Interval x)
{
    return real_is_finite(x.lo) && real_is_finite(x.hi);
}

static inline bool interval_is_positive(Interval x)
{
    return real_less(real_zero(), x.lo);
}

static inline bool interval_is_negative(Interval x)
{
    return real_less(x.hi, real_zero());
}

static inline bool interval_holds(Interval outer, Interval inner)
{
    return real_less_equal(outer.lo, inner.lo) && real_less_equal(inner.hi, outer.hi);
}

/* The largest |x|. */
static inline Real interval_magnitude(Interval x)
{
    return real_max(real_abs(x.lo), real_abs(x.hi));
}

/* An upper bound of hi − lo. */
static inline Real interval_width(Interval x)
{
    return real_add_up(x.hi, real_neg(x.lo));
}

static inline Interval interval_hull(Interval a, Interval b)
{
    return (Interval){real_min(a.lo, b.lo), real_max(a.hi, b.hi)};
}

/* For two enclosures of one thing, which therefore meet. */
static inline Interval interval_intersect(Interval a, Interval b)
{
    return (Interval){real_max(a.lo, b.lo), real_min(a.hi, b.hi)};
}

static inline Interval interval_neg(Interval x)
{
    return (Interval){real_neg(x.hi), real_neg(x.lo)};
}

static inline Interval interval_add(Interval a, Interval b)
{
    return (Interval){real_add_down(a.lo, b.lo), real_add_up(a.hi, b.hi)};
}

static inline Interval interval_sub(Interval a, Interval b)
{
    return interval_add(a, interval_neg(b));
}

/* x + [−margin, margin]. */
static inline Interval interval_widen(Interval x, Real margin)
{
    return interval_add(x, (Interval){real_neg(margin), margin});
}

static inline Ball ball_point(Real x)
{
    return (Ball){x, real_zero()};
}

static inline bool ball_is_exactly(Ball x, double value)
{
    Real mid = real_from_double(value);
    return real_is_zero(x.radius) && real_less_equal(x.mid, mid) && real_less_equal(mid, x.mid);
}

static inline Ball ball_from_interval(Interval x)
{
    Real mid = real_add(real_times(x.lo, 0.5), real_times(x.hi, 0.5));
    return (Ball){mid,
                  real_max(real_add_up(x.hi, real_neg(mid)), real_add_up(mid, real_neg(x.lo)))};
}

static inline Interval interval_from_ball(Ball x)
{
    return interval_widen(interval_point(x.mid), x.radius);
}

static inline Ball ball_mul(Ball a, Ball b)
{
    Real mid = real_mul(a.mid, b.mid);
    Real radius = real_add_product(real_rounding(1, real_abs(mid)), real_abs(a.mid), b.radius);
    return (Ball){
        mid, real_inflate(real_add_product(radius, a.radius, real_add(real_abs(b.mid), b.radius)))};
}

/* x/divisor, for a divisor of at least 1. */
static inline Ball ball_div_count(Ball x, guint divisor)
{
    Real mid = real_div(x.mid, real_from_double(divisor));
    Real radius = real_div(x.radius, real_from_double(divisor));
    return (Ball){mid, real_inflate(real_add(radius, real_rounding(1, real_abs(mid))))};
}

Interval interval_mul(Interval a, Interval b) PER_PRECISION(interval_mul);
Interval interval_square(Interval x) PER_PRECISION(interval_square);

/* x/divisor, for a divisor of at least 1. */
Interval interval_div_count(Interval x, guint divisor) PER_PRECISION(interval_div_count);

Interval interval_abs(Interval x) PER_PRECISION(interval_abs);

/* An upper bound of the Euclidean length of every vector in a box. */
Real interval_length(guint n, const Interval *box) PER_PRECISION(interval_length);

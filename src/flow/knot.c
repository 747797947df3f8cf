#include "flow/knot.h"

#include <string.h>

/* The arrays follow the knot in one block. */
static Knot *link_arrays(Knot *knot)
{
    knot->end = (Interval *)(knot + 1);
    knot->full = knot->end + knot->n;
    knot->centre = (Real *)(knot->full + knot->n);
    return knot;
}

static gsize knot_size(guint n)
{
    return sizeof(Knot) + n * (2 * sizeof(Interval) + sizeof(Real));
}

Knot *knot_new(guint n, Interval time, const Interval *box)
{
    Knot *knot = g_malloc0(knot_size(n));
    knot->n = n;
    knot->time = time;
    knot->radius = real_from_double(INFINITY);
    link_arrays(knot);
    memcpy(knot->end, box, n * sizeof(Interval));
    memcpy(knot->full, box, n * sizeof(Interval));
    knot_recentre(knot);
    return knot;
}

Knot *knot_copy(const Knot *knot)
{
    return link_arrays(g_memdup2(knot, knot_size(knot->n)));
}

void knot_free(Knot *knot)
{
    g_free(knot);
}

void knot_recentre(Knot *knot)
{
    Real square = real_zero();
    bool is_inside = true;
    for (guint i = 0; i < knot->n; i++) {
        Interval radius = interval_point(ball_from_interval(knot->end[i]).radius);
        square = real_add_up(square, interval_square(radius).hi);
        is_inside &= interval_holds(knot->end[i], interval_point(knot->centre[i]));
    }
    Real radius = real_above(real_sqrt(square));
    if (is_inside && real_less_equal(knot->radius, radius))
        return;
    knot->radius = radius;
    for (guint i = 0; i < knot->n; i++)
        knot->centre[i] = ball_from_interval(knot->end[i]).mid;
}

void knot_meet_ball(Knot *knot, const Real *centre, Real radius)
{
    for (guint i = 0; i < knot->n; i++) {
        Interval side = interval_from_ball((Ball){centre[i], radius});
        box_intersect(1, &knot->end[i], &side);
    }
    if (real_less(radius, knot->radius)) {
        knot->radius = radius;
        memcpy(knot->centre, centre, knot->n * sizeof(Real));
    }
}

Real knot_growth(Real log_norm, Interval h)
{
    Interval growth, exponent = interval_point(interval_mul(interval_point(log_norm), h).hi);
    return interval_apply(&growth, ELEMENTARY_EXP, exponent) ? growth.hi
                                                             : real_from_double(INFINITY);
}

void box_intersect(guint n, Interval *box, const Interval *other)
{
    for (guint i = 0; i < n; i++)
        if (interval_is_finite(other[i]))
            box[i] = interval_intersect(box[i], other[i]);
}

Real box_width(guint n, const Interval *box)
{
    Real width = real_zero();
    for (guint i = 0; i < n; i++)
        width = real_max(width, interval_width(box[i]));
    return width;
}

/* Keeps a box and a ball that tighten each other. */
#include "flow/tube/mini-step.h"

#include "number/interval-function.h"

#include <string.h>

/* The arrays follow the mini-step in one block. */
static MiniStep *link_arrays(MiniStep *mini_step)
{
    mini_step->end = (Interval *)(mini_step + 1);
    mini_step->full = mini_step->end + mini_step->n;
    mini_step->centre = (Real *)(mini_step->full + mini_step->n);
    return mini_step;
}

static gsize mini_step_size(guint n)
{
    return sizeof(MiniStep) + n * (2 * sizeof(Interval) + sizeof(Real));
}

MiniStep *mini_step_new(guint n, Interval time, const Interval *box)
{
    MiniStep *mini_step = g_malloc0(mini_step_size(n));
    mini_step->n = n;
    mini_step->time = time;
    mini_step->radius = real_from_double(INFINITY);
    link_arrays(mini_step);
    memcpy(mini_step->end, box, n * sizeof(Interval));
    memcpy(mini_step->full, box, n * sizeof(Interval));
    mini_step_recentre(mini_step);
    return mini_step;
}

MiniStep *mini_step_copy(const MiniStep *mini_step)
{
    return link_arrays(g_memdup2(mini_step, mini_step_size(mini_step->n)));
}

void mini_step_free(MiniStep *mini_step)
{
    g_free(mini_step);
}

void mini_step_recentre(MiniStep *mini_step)
{
    Real square = real_zero();
    bool is_inside = true;
    for (guint i = 0; i < mini_step->n; i++) {
        Interval radius = interval_point(ball_from_interval(mini_step->end[i]).radius);
        square = real_add_up(square, interval_square(radius).hi);
        is_inside &= interval_holds(mini_step->end[i], interval_point(mini_step->centre[i]));
    }
    Real radius = real_above(real_sqrt(square));
    if (is_inside && real_less_equal(mini_step->radius, radius))
        return;
    mini_step->radius = radius;
    for (guint i = 0; i < mini_step->n; i++)
        mini_step->centre[i] = ball_from_interval(mini_step->end[i]).mid;
}

void mini_step_meet_ball(MiniStep *mini_step, const Real *centre, Real radius)
{
    for (guint i = 0; i < mini_step->n; i++) {
        Interval side = interval_from_ball((Ball){centre[i], radius});
        box_intersect(1, &mini_step->end[i], &side);
    }
    if (real_less(radius, mini_step->radius)) {
        mini_step->radius = radius;
        memcpy(mini_step->centre, centre, mini_step->n * sizeof(Real));
    }
}

Real mini_step_growth(Real log_norm, Interval h)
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

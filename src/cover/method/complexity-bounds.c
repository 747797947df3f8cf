/* Evaluates the printed bounds and their corrections. */
#include "cover/method/complexity-bounds.h"

#include <math.h>

static double nearest(Real x)
{
    return real_to_double(x, MPFR_RNDN);
}

/* Widens `hull` around every F of a scaffold. */
static void add_image(guint n, Range *hull, const Scaffold *scaffold)
{
    for (guint i = 0; i < stages_count(scaffold->stages); i++)
        for (guint v = 0; v < n; v++)
            hull[v] = range_hull(hull[v], stages_get(scaffold->stages, i).full[v]);
}

/* Image + Box(ε), for some cells. The caller frees it. */
static Interval *enclose_image(const Setup *setup, const Cell *const *cells, guint count)
{
    Range hull[MAX_VARIABLES];
    for (guint v = 0; v < setup->n; v++)
        hull[v] = (Range){INFINITY, -INFINITY};
    for (guint c = 0; c < count; c++)
        add_image(setup->n, hull, cells[c]->scaffold);
    Interval *box = g_new(Interval, setup->n);
    for (guint v = 0; v < setup->n; v++)
        box[v] = interval_widen(interval_from_range(hull[v]), setup->eps);
    return box;
}

/* H/h̄. */
static double count_guaranteed(const StepSettings *settings, const Interval *box, Interval times,
                               Real H)
{
    guint n = settings->tape->n;
    g_autoptr(StepA) step_a = step_a_new(settings->tape, settings->order);
    g_autofree Ball *start = g_new(Ball, n);
    for (guint v = 0; v < n; v++)
        start[v] = ball_from_interval(box[v]);
    if (real_is_zero(H))
        return 0;
    return real_ratio(H, step_a_guarantee(step_a, start, times, H, settings->tolerance));
}

Count complexity_bound_stages(const Setup *setup, const Cell *cell)
{
    g_autofree Interval *image = enclose_image(setup, &cell, 1);
    Interval times = {real_zero(), setup->horizon.hi};
    double ratio = count_guaranteed(&cell->scaffold->settings, image, times, setup->horizon.hi);
    /* Halving can end just above h̄/2. */
    return (Count){true, (double)cell->scaffold->steps, 1 + floor(ratio), 1 + floor(2 * ratio)};
}

Count complexity_bound_halvings(const Tube *tube)
{
    const StepSettings *settings = &tube->sets->settings;
    const MiniStep *start = tube_end(tube, tube->stages->len - 1);
    Real left = real_sub(settings->horizon.hi, start->time.lo);
    double bound = ceil(log2(count_guaranteed(settings, start->end, start->time, left)));
    return (Count){true, tube->sets->triple->halvings, bound, bound};
}

/* 1 + max(N₁, N₂), where errors grow by `growth`, E₀ has the radius `radius`·ε, and h_euler is
 * given M times `m_factor`. No count is taken to be less than `least`. */
static double count_phases(Tube *tube, double growth, double radius, double m_factor, double least)
{
    double m = tube->stages->len, largest_delta = 0, bisections = least;
    for (guint i = 1; i <= tube->stages->len; i++) {
        tube_prepare(tube, i);
        const TubeStage *stage = tube_stage(tube, i);
        double length = tube_get_length(tube, i), delta = fmin(stage->delta, 1 / (16 * m * growth));
        double h =
            h_euler(length, stage->curvature * m_factor, stage->log_norm, delta * stage->share);
        bisections = fmax(bisections, ceil(log2(length / h)));
        largest_delta = fmax(largest_delta, stage->delta);
    }
    double shrinks = fmax(least, ceil(log2(4 * radius * growth)));
    double tubes = fmax(least, ceil(log2(8 * m * largest_delta * growth)));
    return 1 + fmax(shrinks, tubes + bisections);
}

Count complexity_bound_phases(Tube *tube)
{
    double largest = -INFINITY;
    g_autofree Interval *full = g_new(Interval, tube->n);
    for (guint i = 1; i <= tube->stages->len; i++)
        largest = fmax(largest, nearest(tube_get_full(tube, i, full)));
    double half_width = real_ratio(box_width(tube->n, tube->origin->end), tube->eps) / 2;
    double radius = real_ratio(tube->origin->radius, tube->eps);
    return (Count){true, 0, count_phases(tube, exp(largest), half_width, 0.5, -INFINITY),
                   count_phases(tube, tube_get_growth(tube), radius, 1, 0)};
}

Count complexity_bound_calls(const Setup *setup, const GPtrArray *cells, guint roots, guint64 calls)
{
    g_autofree Interval *image =
        enclose_image(setup, (const Cell *const *)cells->pdata, cells->len);
    g_autoptr(TransformedField) transformed = transformed_new(setup->tape);
    double mu = nearest(
        transformed_log_norm(transformed, image, (Interval){real_zero(), setup->horizon.hi}));
    double width = real_ratio(setup->size, setup->eps), m = setup->m - (roots > 1);

    /* A side is halved only while Condition 1 fails, and a binary tree has twice its leaves less
     * one. */
    double growth = exp(fmax(mu, 0) * nearest(setup->horizon.hi));
    double leaves = pow(fmax(1, 4 * sqrt(m) * growth * width), m);
    return (Count){true, (double)calls, roots * pow(2 * width * exp(mu), setup->n - (roots > 1)),
                   roots * (2 * leaves - 1)};
}

/* Chooses between a box for each piece and boxes that all cells share. */
#include "cover/slice/slice.h"

#include <math.h>

#include "cover/cell/grid-counts.h"
#include "cover/slice/band.h"
#include "cover/slice/cut-cells.h"

/* A shared box costs about ten times the time of one from a grid, and is less tight. So an end set
 * counts as squeezed only if grids would have that many boxes, and that many times what its size
 * asks for. Sharing is given up again if it saves less than half. */
#define SQUEEZED_BOXES 512
#define SQUEEZED_FACTOR 16

/* So many cells took far longer to integrate than any boxes take, and a smaller gain is worth it.
 */
#define MANY_CELLS 64
#define SQUEEZED_FACTOR_OF_MANY 4

Cause slice_check_reach(const Stretch *stretch)
{
    const Bundle *bundle = stretch->bundle;
    Real reach = bundle->arrived ? bundle->setup->horizon.hi : bundle->reach;
    if (bundle->cells->len > 0 &&
        real_less_equal(real_zero(), real_min(stretch->from.lo, stretch->to.lo)) &&
        real_less_equal(stretch->to.hi, reach))
        return CAUSE_NONE;
    return bundle->arrived ? CAUSE_PRECISION : bundle->summary.stop.cause;
}

/* ---- Estimates ---- */

typedef struct {
    double in_grids, by_size;
} BoxCounts;

static double interpolate_count(double before, double after, double share)
{
    return before > 0 ? before * pow(after / before, fmin(share, 1)) : after;
}

/* A staggered cell has kept no state near the time. Its stages tell how far it is drawn out, unless
 * they are an ancestor's. */
static double estimate_drawing_out(const Scaffold *scaffold, const State *before, Interval time,
                                   Real eps)
{
    guint k = 0, last = stages_count(scaffold->stages) - 1;
    while (k < last &&
           fabs(stages_get(scaffold->stages, k).time) < real_to_double(time.lo, MPFR_RNDD))
        k++;
    Real width = real_zero(), earlier = eps;
    for (guint i = 0; i < before->n; i++) {
        Range side = stages_get(scaffold->stages, k).end[i];
        width = real_max(width, real_from_double((side.hi - side.lo) / 2));
        earlier =
            real_max(earlier, polynomial_tails(before->basis, state_polynomial(before, i))[1]);
    }
    return k > scaffold->inherited ? fmax(1, real_ratio(width, earlier)) : 1;
}

/* From the states on either side of the time. Takes the one before into the hull. */
static BoxCounts estimate_cell(const Cell *cell, Interval time, Real eps, guint64 variables,
                               Interval *hull)
{
    const State *after, *before = scaffold_find(cell->scaffold, time, &after);
    for (guint i = 0; i < before->n; i++)
        hull[i] = interval_hull(hull[i], interval_from_ball(polynomial_ball(
                                             before->basis, state_polynomial(before, i))));
    BoxCounts counts = {grid_estimate(before, eps), grid_estimate_image(before, eps, variables)};
    if (after == NULL && scaffold_was_staggered(cell->scaffold) &&
        !state_has_reached(before, time)) {
        double factor = estimate_drawing_out(cell->scaffold, before, time, eps);
        return (BoxCounts){factor * counts.in_grids, factor * counts.by_size};
    }
    if (after == NULL || state_has_reached(before, time))
        return counts;
    double share =
        real_ratio(real_sub(time.lo, before->time.lo), real_sub(after->time.lo, before->time.lo));
    return (BoxCounts){
        interpolate_count(counts.in_grids, grid_estimate(after, eps), share),
        interpolate_count(counts.by_size, grid_estimate_image(after, eps, variables), share)};
}

static BoxCounts estimate_counts(const Bundle *bundle, Interval time, guint64 variables)
{
    const Setup *setup = bundle->setup;
    g_autofree Interval *hull = g_new(Interval, setup->n);
    for (guint i = 0; i < setup->n; i++)
        hull[i] = (Interval){real_from_double(INFINITY), real_from_double(-INFINITY)};
    BoxCounts sum = {0};
    for (guint c = 0; c < bundle->cells->len; c++) {
        BoxCounts counts =
            estimate_cell(bundle->cells->pdata[c], time, setup->eps, variables, hull);
        sum = (BoxCounts){sum.in_grids + counts.in_grids, sum.by_size + counts.by_size};
    }
    double in_hull = 1;
    for (guint i = 0; i < setup->n; i++)
        if (variables >> i & 1)
            in_hull *= fmax(1, real_ratio(interval_width(hull[i]), setup->eps));
    sum.by_size = fmax(1, fmin(sum.by_size, in_hull));
    return sum;
}

/* The filler needs each box's piece, and a method that carries boxes has spent ε on them. */
static bool may_be_squeezed(const Bundle *bundle)
{
    return bundle->setup->algorithm->splits && !bundle->has_filler && bundle->setup->max_degree > 0;
}

static bool is_squeezed(const Bundle *bundle, BoxCounts counts)
{
    double factor = bundle->cells->len < MANY_CELLS ? SQUEEZED_FACTOR : SQUEEZED_FACTOR_OF_MANY;
    return counts.in_grids >= fmax(SQUEEZED_BOXES, factor * counts.by_size);
}

static bool is_projection(const Bundle *bundle, guint64 variables)
{
    return variables != variables_all(bundle->setup->n);
}

double slice_estimate(const Bundle *bundle, Interval time, guint64 variables)
{
    if (!bundle->setup->algorithm->meets_eps)
        return 1;
    BoxCounts counts = estimate_counts(bundle, time, variables);
    bool shares = is_projection(bundle, variables) ||
                  (may_be_squeezed(bundle) && is_squeezed(bundle, counts));
    return shares ? counts.by_size : counts.in_grids;
}

/* ---- Covers ---- */

static gsize find_most_boxes(const Stretch *stretch, const Job *job)
{
    guint64 limit = box_list_limit(job, stretch->bundle->setup->n);
    return limit != 0 ? limit : G_MAXSIZE;
}

static Cause cover_end_set(SliceParts *parts, const Stretch *stretch, const Job *job)
{
    const Bundle *bundle = stretch->bundle;
    guint64 all = variables_all(bundle->setup->n);
    BoxCounts counts =
        may_be_squeezed(bundle) ? estimate_counts(bundle, stretch->to, all) : (BoxCounts){0};
    if (is_squeezed(bundle, counts)) {
        double limit = (double)find_most_boxes(stretch, job), most = fmin(counts.in_grids / 2, 1e9);
        Cause cause = counts.by_size > 4 * limit
                          ? CAUSE_BOX_LIMIT
                          : merge_cells(parts, stretch, 1, all, (gsize)fmin(most, limit), job);
        if (cause != CAUSE_PRECISION && (cause != CAUSE_BOX_LIMIT || limit <= most))
            return cause;
        slice_parts_clear(parts);
    }
    return cut_cells(parts, bundle, job, stretch->to, all);
}

/* One box around the band. */
static Cause enclose_stretches(SliceParts *parts, const Stretch *stretches, guint count,
                               const Job *job)
{
    guint n = stretches->bundle->setup->n;
    if (!box_list_reserve(&parts->boxes, n, 1, false))
        return CAUSE_MEMORY;
    BandSpans span = {1, (double[]){0, INFINITY}, variables_all(n), parts->boxes.boxes};
    band_empty(&span, n);
    Cause cause = CAUSE_NONE;
    for (guint k = 0; k < count && cause == CAUSE_NONE; k++) {
        cause = band_widen(&span, &stretches[k], job);
        parts->n_cells += stretches[k].bundle->cells->len;
    }
    parts->cell_starts = g_new0(gsize, parts->n_cells + 1);
    for (guint c = 1; c <= parts->n_cells; c++)
        parts->cell_starts[c] = parts->boxes.count = 1;
    parts->is_merged = true;
    return cause;
}

/* The only box of a range may be the hull of the stages' F, which the band improves on. */
static Cause narrow_only_box(SliceParts *parts, const Stretch *stretches, guint count,
                             const Job *job)
{
    g_auto(SliceParts) band = {0};
    Cause cause = enclose_stretches(&band, stretches, count, job);
    for (guint i = 0; i < stretches->bundle->setup->n && cause == CAUSE_NONE; i++)
        parts->boxes.boxes[i] = interval_intersect(parts->boxes.boxes[i], band.boxes.boxes[i]);
    return cause;
}

/* What the set sweeps is the set at the start, with what its faces sweep. */
static Cause add_start(SliceParts *swept, const Stretch *first, const Job *job)
{
    guint n = first->bundle->setup->n;
    g_auto(SliceParts) start = {0};
    Cause cause = cut_cells(&start, first->bundle, job, first->from, variables_all(n));
    if (cause != CAUSE_NONE)
        return cause;
    if (job->options.max_boxes != 0 &&
        swept->boxes.count + start.boxes.count + start.filler.count > job->options.max_boxes)
        return CAUSE_BOX_LIMIT;
    return slice_parts_absorb(swept, &start, n) ? CAUSE_NONE : CAUSE_MEMORY;
}

static Cause cover_stretches_as_asked(SliceParts *parts, const Stretch *stretches, guint count,
                                      guint64 variables, const Job *job)
{
    const Bundle *bundle = stretches->bundle;
    const AlgorithmInfo *algorithm = bundle->setup->algorithm;
    if (stretches->is_instant && !algorithm->splits)
        return cut_cells(parts, bundle, job, stretches->to, variables);
    if (stretches->is_instant && !is_projection(bundle, variables))
        return cover_end_set(parts, stretches, job);
    if (!algorithm->meets_eps)
        return enclose_stretches(parts, stretches, count, job);

    /* A set and its boundary cast the same shadow, so a projection needs only the faces. */
    Cause cause =
        merge_cells(parts, stretches, count, variables, find_most_boxes(stretches, job), job);
    if (cause == CAUSE_NONE && parts->boxes.count == 1 && !stretches->is_instant)
        cause = narrow_only_box(parts, stretches, count, job);
    if (cause == CAUSE_NONE && bundle->has_filler && !is_projection(bundle, variables))
        cause = add_start(parts, stretches, job);
    return cause;
}

Cause slice_make(Slice *slice, const Stretch *stretches, guint count, guint64 variables,
                 const Job *job)
{
    Cause cause = CAUSE_NONE;
    for (guint k = 0; k < count && cause == CAUSE_NONE; k++)
        cause = slice_check_reach(&stretches[k]);
    g_auto(SliceParts) parts = {0};
    if (cause == CAUSE_NONE)
        cause = cover_stretches_as_asked(&parts, stretches, count, variables, job);
    return cause != CAUSE_NONE ? cause : publish_slice(slice, &parts, stretches->bundle->setup->n);
}

/* Cuts each cell's state, and assembles the boxes and the filler. */
#include "cover/slice/slice.h"

#include <math.h>

#include "cover/cell/grid-counts.h"
#include "cover/filler/filler.h"
#include "cover/integrate/queue.h"
#include "cover/method/method.h"
#include "cover/slice/cut.h"
#include "cover/slice/emit-boxes.h"
#include "cover/slice/publish.h"

typedef struct {
    const Bundle *bundle;
    Interval time;
    Cutting cutting;
    GPtrArray **grids; /* for each cell */
    atomic_uint done;
    _Atomic Cause cause;
} Slicing;

static Cause cut_at_time(Slicing *slicing, const Cell *cell, GPtrArray *grids)
{
    const Setup *setup = slicing->bundle->setup;
    const Job *job = slicing->cutting.job;
    g_autofree State *state =
        method_get(setup->method)->state_at(cell->scaffold, slicing->time, job);
    if (state == NULL)
        return job_is_interrupted(job) ? job_interruption(job) : CAUSE_PRECISION;

    /* Far past the limit, there is no need to fill the memory first. */
    guint64 limit = box_list_limit(job, setup->n);
    if (limit != 0 && setup->algorithm->meets_eps &&
        grid_estimate(state, setup->eps) > 4 * (double)limit)
        return CAUSE_BOX_LIMIT;
    return cut_state(grids, &slicing->cutting, state, cell->piece);
}

/* Refine answers for the ends of stages only. A method that carries boxes is often too wide between
 * them, and then the cell is integrated again, with this time as its horizon. */
static Cause cut_afresh(Slicing *slicing, const Cell *cell, GPtrArray *grids)
{
    g_autofree Setup *setup = g_memdup2(slicing->bundle->setup, sizeof(Setup));
    setup->horizon = slicing->time;
    Job job = *slicing->cutting.job;
    job.options.threads = 1;
    job.log = NULL;
    job.is_quiet = true;

    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)cell_free);
    g_ptr_array_add(cells, cell_new(setup, cell->piece, false));
    BundleSummary summary = {0};
    Real reach;
    queue_run(cells, setup, &job, setup->horizon.hi, &summary, &reach);
    Cause cause = summary.stop.cause;
    if (cause == CAUSE_BLOW_UP || cause == CAUSE_DOMAIN) /* the bundle has proved otherwise */
        cause = CAUSE_PRECISION;
    for (guint c = 0; c < cells->len && cause == CAUSE_NONE; c++)
        cause = cut_at_time(slicing, cells->pdata[c], grids);
    return cause;
}

static gsize count_boxes(const GPtrArray *grids)
{
    gsize count = 0;
    for (guint g = 0; g < grids->len; g++)
        count += (gsize)grid_count(grids->pdata[g]);
    return count;
}

static Cause cut_cell(Slicing *slicing, guint c, GPtrArray *grids)
{
    const Cell *cell = slicing->bundle->cells->pdata[c];
    Cause cause = cut_at_time(slicing, cell, grids);
    if (cause != CAUSE_PRECISION || interval_holds(slicing->bundle->setup->horizon, slicing->time))
        return cause;
    slicing->cutting.count -= count_boxes(grids);
    g_ptr_array_set_size(grids, 0);
    return cut_afresh(slicing, cell, grids);
}

static void cut_task(gsize c, gpointer data)
{
    Slicing *slicing = data;
    slicing->grids[c] = g_ptr_array_new_with_free_func(g_free);
    Cause cause =
        slicing->cause != CAUSE_NONE ? slicing->cause : job_interruption(slicing->cutting.job);
    if (cause == CAUSE_NONE)
        cause = cut_cell(slicing, c, slicing->grids[c]);
    if (cause != CAUSE_NONE)
        slicing->cause = cause;
    guint cells = slicing->bundle->cells->len;
    job_report(slicing->cutting.job, (Progress){PHASE_CUTTING, (double)++slicing->done / cells,
                                                cells, slicing->cutting.count});
}

static bool fits_doubles(const Interval *box, guint n)
{
    for (guint i = 0; i < n; i++)
        if (!isfinite(range_from_interval(box[i]).hi - range_from_interval(box[i]).lo))
            return false;
    return true;
}

/* The filler lies within the hull of the boxes around it. */
static Cause assemble(Slice *slice, const Bundle *bundle, const Job *job, const GPtrArray *grids)
{
    guint n = bundle->setup->n;
    g_auto(BoxList) boxes = {0}, hull = {0}, filler = {0}, holes = {0};
    Cause cause = emit_boxes(&boxes, &hull, grids, n, bundle->has_filler, job);
    if (cause == CAUSE_NONE && !fits_doubles(hull.boxes, n))
        cause = CAUSE_OVERFLOW;
    if (cause == CAUSE_NONE && bundle->has_filler) {
        job_report(job, (Progress){PHASE_FILLING, 0, bundle->cells->len, boxes.count});
        cause = filler_make(&filler, &holes, &boxes, n, job);
    }
    if (cause != CAUSE_NONE)
        return cause;

    Boxes published = publish_boxes(&hull, n);
    slice->hull = published.ranges;
    slice->precise_hull = published.precise;
    slice->boxes = publish_boxes(&boxes, n);
    slice->filler = publish_boxes(&filler, n);
    slice->holes = publish_boxes(&holes, n);
    return CAUSE_NONE;
}

static bool is_within_reach(const Bundle *bundle, Interval time)
{
    Real reach = bundle->arrived ? bundle->setup->horizon.hi : bundle->reach;
    return bundle->cells->len > 0 && real_less_equal(real_zero(), time.lo) &&
           real_less_equal(time.hi, reach);
}

Cause slice_make(Slice *slice, const Bundle *bundle, const Job *job, Interval time)
{
    if (!is_within_reach(bundle, time))
        return bundle->arrived ? CAUSE_PRECISION : bundle->summary.stop.cause;

    guint n_cells = bundle->cells->len;
    g_autofree GPtrArray **grids = g_new0(GPtrArray *, n_cells);
    Slicing slicing = {bundle, time, {bundle->setup, job, 0}, grids, 0, CAUSE_NONE};
    job_for_each(job, n_cells, cut_task, &slicing);

    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(g_free);
    g_autofree gsize *starts = g_new0(gsize, n_cells + 1);
    for (guint c = 0; c < n_cells; c++) {
        starts[c + 1] = starts[c] + count_boxes(grids[c]);
        g_ptr_array_extend_and_steal(all, grids[c]);
    }
    Cause cause = slicing.cause != CAUSE_NONE ? slicing.cause : assemble(slice, bundle, job, all);
    if (cause == CAUSE_NONE) {
        slice->n_cells = n_cells;
        slice->cell_starts = g_steal_pointer(&starts);
    }
    return cause;
}

Boxes slice_find_pieces(const Bundle *bundle, const Job *job, Interval time, guint cell)
{
    const Setup *setup = bundle->setup;
    Slicing slicing = {bundle, time, {setup, job, 0}, NULL, 0, CAUSE_NONE};
    g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func(g_free);
    g_auto(BoxList) list = {0}, hull = {0};
    if (cut_cell(&slicing, cell, grids) != CAUSE_NONE ||
        emit_boxes(&list, &hull, grids, setup->n, true, job) != CAUSE_NONE)
        return (Boxes){0};
    for (gsize b = 0; b < list.count; b++)
        setup_enclose(setup, list.pieces + b * setup->n, 0, list.boxes + b * setup->n);
    return publish_boxes(&list, setup->n);
}

double slice_estimate(const Bundle *bundle, Interval time)
{
    if (!bundle->setup->algorithm->meets_eps)
        return 1;
    double count = 0;
    for (guint c = 0; c < bundle->cells->len; c++) {
        const Cell *cell = bundle->cells->pdata[c];
        const State *after, *before = scaffold_find(cell->scaffold, time, &after);
        double low = grid_estimate(before, bundle->setup->eps), share = 0;
        after = state_has_reached(before, time) ? NULL : after;
        if (after != NULL)
            share = real_ratio(real_sub(time.lo, before->time.lo),
                               real_sub(after->time.lo, before->time.lo));
        count += after != NULL
                     ? low * pow(grid_estimate(after, bundle->setup->eps) / low, fmin(share, 1))
                     : low;
    }
    return count;
}

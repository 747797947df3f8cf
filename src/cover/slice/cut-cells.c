/* Cuts each cell's state, and assembles the boxes and the filler. */
#include "cover/slice/cut-cells.h"

#include "cover/cell/grid-counts.h"
#include "cover/filler/filler.h"
#include "cover/method/method.h"
#include "cover/slice/afresh.h"
#include "cover/slice/cut-sheets.h"
#include "cover/slice/emit-boxes.h"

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
    if (limit != 0 && setup->algorithm->splits &&
        grid_estimate(state, setup->eps) > 4 * (double)limit)
        return CAUSE_BOX_LIMIT;
    return cut_sheets(grids, &slicing->cutting, state, cell->piece);
}

/* Refine answers for the ends of stages only. A method that carries boxes is often too wide between
 * them, and then the cell is integrated again, with this time as its horizon. */
static Cause cut_afresh(Slicing *slicing, const Cell *cell, GPtrArray *grids)
{
    g_auto(Afresh) afresh = {0};
    const Setup *setup = slicing->bundle->setup;
    const Job *job = slicing->cutting.job;
    Cause cause = scaffold_was_staggered(cell->scaffold)
                      ? afresh_unstagger(&afresh, setup, cell, slicing->time, true, job)
                      : afresh_integrate(&afresh, setup, cell, slicing->time, 1, job);
    for (guint c = 0; c < afresh.cells->len && cause == CAUSE_NONE; c++)
        cause = cut_at_time(slicing, afresh.cells->pdata[c], grids);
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
    if (scaffold_was_staggered(cell->scaffold))
        return cut_afresh(slicing, cell, grids);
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

/* The filler lies within the hull of the boxes around it. */
static Cause assemble(SliceParts *parts, const Bundle *bundle, const Job *job,
                      const GPtrArray *grids)
{
    guint n = bundle->setup->n;
    Cause cause = emit_boxes(&parts->boxes, &parts->hull, grids, n, bundle->has_filler, job);
    if (cause == CAUSE_NONE && !box_fits_doubles(parts->hull.boxes, n))
        cause = CAUSE_OVERFLOW;
    if (cause != CAUSE_NONE || !bundle->has_filler)
        return cause;
    job_report(job, (Progress){PHASE_FILLING, 0, bundle->cells->len, parts->boxes.count});
    return filler_make(&parts->filler, &parts->holes, &parts->boxes, n, job);
}

Cause cut_cells(SliceParts *parts, const Bundle *bundle, const Job *job, Interval time,
                guint64 variables)
{
    guint n_cells = parts->n_cells = bundle->cells->len;
    g_autofree GPtrArray **grids = g_new0(GPtrArray *, n_cells);
    Slicing slicing = {bundle, time, {bundle->setup, job, variables, 0}, grids, 0, CAUSE_NONE};
    job_for_each(job, n_cells, cut_task, &slicing);

    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(g_free);
    gsize *starts = parts->cell_starts = g_new0(gsize, n_cells + 1);
    for (guint c = 0; c < n_cells; c++) {
        starts[c + 1] = starts[c] + count_boxes(grids[c]);
        g_ptr_array_extend_and_steal(all, grids[c]);
    }
    return slicing.cause != CAUSE_NONE ? slicing.cause : assemble(parts, bundle, job, all);
}

Boxes cut_cells_find_pieces(const Bundle *bundle, const Job *job, Interval time, guint cell)
{
    const Setup *setup = bundle->setup;
    Slicing slicing = {bundle, time, {setup, job, problem_get_projection(job->problem), 0},
                       NULL,   0,    CAUSE_NONE};
    g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func(g_free);
    g_auto(BoxList) list = {0}, hull = {0};
    if (cut_cell(&slicing, cell, grids) != CAUSE_NONE ||
        emit_boxes(&list, &hull, grids, setup->n, true, job) != CAUSE_NONE)
        return (Boxes){0};
    for (gsize b = 0; b < list.count; b++)
        setup_enclose(setup, list.pieces + b * setup->n, 0, list.boxes + b * setup->n);
    return publish_boxes(&list, setup->n);
}

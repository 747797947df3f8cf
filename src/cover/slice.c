#include "cover/slice.h"

#include <string.h>

#include "cover/filler.h"

typedef struct {
    const Bundle *bundle;
    Interval time;
    Cutting cutting;
    Cuts *cuts; /* for each cell */
    atomic_uint done;
    _Atomic Cause cause;
} Slicing;

/* Takes the steps that the scaffold took, from its last stage before the time. */
static Cause advance(const Slicing *slicing, const Scaffold *scaffold, State *state)
{
    if (state_has_reached(state, slicing->time))
        return CAUSE_NONE;
    g_autoptr(Stepper) stepper = stepper_new(&scaffold->settings);
    Cause cause = CAUSE_NONE;
    while (cause == CAUSE_NONE && !state_has_reached(state, slicing->time))
        cause = stepper_step(stepper, state, slicing->time) ? job_interruption(slicing->cutting.job)
                                                            : CAUSE_PRECISION;
    return cause;
}

static Cause cut_cell(Slicing *slicing, gsize c)
{
    const Cell *cell = slicing->bundle->cells->pdata[c];
    g_autofree State *state = state_copy(scaffold_find(cell->scaffold, slicing->time));
    Cause cause = advance(slicing, cell->scaffold, state);
    if (cause != CAUSE_NONE)
        return cause;

    /* Far past the limit, there is no need to fill the memory first. */
    guint64 limit = slicing->cutting.job->options.max_boxes;
    if (limit != 0 && cut_estimate(slicing->bundle->setup, state) > 4 * (double)limit)
        return CAUSE_BOX_LIMIT;
    return cut_state(&slicing->cuts[c], &slicing->cutting, state, cell->piece);
}

static void cut_task(gsize c, gpointer data)
{
    Slicing *slicing = data;
    if (slicing->cause != CAUSE_NONE)
        return;
    Cause cause = cut_cell(slicing, c);
    if (cause != CAUSE_NONE)
        slicing->cause = cause;
    guint cells = slicing->bundle->cells->len;
    job_report(slicing->cutting.job, (Progress){PHASE_CUTTING, (double)++slicing->done / cells,
                                                cells, slicing->cutting.count});
}

/* Moves the cuts of every cell into those of the first. */
static bool gather(Slicing *slicing, gsize *starts)
{
    guint n = slicing->bundle->setup->n, n_cells = slicing->bundle->cells->len;
    Cuts *all = &slicing->cuts[0];
    bool with_pieces = slicing->cutting.wants_pieces;
    if (!cuts_reserve(all, n, slicing->cutting.count - all->count, with_pieces))
        return false;
    for (guint c = 1; c < n_cells; c++) {
        Cuts *cuts = &slicing->cuts[c];
        starts[c] = all->count;
        memcpy(all->boxes + all->count * n, cuts->boxes, cuts->count * n * sizeof(Interval));
        if (with_pieces)
            memcpy(all->pieces + all->count * n, cuts->pieces, cuts->count * n * sizeof(Extent));
        all->count += cuts->count;
        cuts_clear(cuts);
    }
    starts[n_cells] = all->count;
    return true;
}

/* Rounds the boxes outward to doubles, in their own memory, and widens `hull` around them. */
static Boxes publish(Cuts *cuts, guint n, Range *hull)
{
    char *memory = (char *)g_steal_pointer(&cuts->boxes);
    for (gsize b = 0, k = 0; b < cuts->count; b++)
        for (guint i = 0; i < n; i++, k++) {
            Interval exact;
            memcpy(&exact, memory + k * sizeof(Interval), sizeof(Interval));
            Range range = range_from_interval(exact);
            memcpy(memory + k * sizeof(Range), &range, sizeof(Range));
            hull[i] = range_hull(hull[i], range);
        }
    return (Boxes){cuts->count, g_realloc_n(memory, cuts->count, n * sizeof(Range))};
}

static Cause assemble(Slicing *slicing, Slice *slice)
{
    guint n = slicing->bundle->setup->n, n_cells = slicing->bundle->cells->len;
    g_autofree gsize *starts = g_new0(gsize, n_cells + 1);
    if (!gather(slicing, starts))
        return CAUSE_BOX_LIMIT;

    Cuts filler = {0};
    if (slicing->bundle->has_filler) {
        const Job *job = slicing->cutting.job;
        job_report(job, (Progress){PHASE_FILLING, 0, n_cells, slicing->cutting.count});
        Cause cause = filler_make(&filler, &slicing->cuts[0], n, job);
        if (cause != CAUSE_NONE)
            return cause;
    }

    slice->hull = g_new(Range, n);
    for (guint i = 0; i < n; i++)
        slice->hull[i] = (Range){INFINITY, -INFINITY};
    slice->boxes = publish(&slicing->cuts[0], n, slice->hull);
    slice->filler = publish(&filler, n, slice->hull);
    slice->n_cells = n_cells;
    slice->cell_starts = g_steal_pointer(&starts);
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
    g_autofree Cuts *cuts = g_new0(Cuts, n_cells);
    Slicing slicing = {bundle, time, {bundle->setup, job, bundle->has_filler, 0},
                       cuts,   0,    CAUSE_NONE};
    job_for_each(job, n_cells, cut_task, &slicing);
    Cause cause = slicing.cause != CAUSE_NONE ? slicing.cause : assemble(&slicing, slice);
    for (guint c = 0; c < n_cells; c++)
        cuts_clear(&cuts[c]);
    return cause;
}

double slice_estimate(const Bundle *bundle, Interval time)
{
    double count = 0;
    for (guint c = 0; c < bundle->cells->len; c++) {
        const Cell *cell = bundle->cells->pdata[c];
        count += cut_estimate(bundle->setup, scaffold_find(cell->scaffold, time));
    }
    return count;
}

#include "cover/bundle.h"

#include "cover/bounds.h"
#include "cover/interior.h"
#include "cover/queue.h"

static GPtrArray *cells_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)cell_free);
}

static GPtrArray *whole_box(const Setup *setup, bool is_witness)
{
    GPtrArray *cells = cells_new();
    g_ptr_array_add(cells, cell_new(setup, setup->whole, is_witness));
    return cells;
}

static GPtrArray *faces(const Setup *setup)
{
    GPtrArray *cells = cells_new();
    for (guint face = 0; face < 2 * setup->n; face++) {
        Cell *cell = cell_new(setup, setup->whole, false);
        guint64 end = face % 2 * PIECE_UNIT;
        cell->piece[face / 2] = (Extent){end, end};
        g_ptr_array_add(cells, cell);
    }
    return cells;
}

/* Faces that arrive say nothing of a pole between them. Either f is smooth on all that they
 * enclose, or the inside has to be integrated too. */
static void prove_interior(Bundle *bundle, const Job *job)
{
    const Setup *setup = bundle->setup;
    Real until = bundle->arrived ? setup->horizon.hi : bundle->reach;
    Real smooth_until = interior_smooth_until(setup, bundle->cells, until);
    if (real_less_equal(until, smooth_until))
        return;

    g_autoptr(GPtrArray) witnesses = whole_box(setup, true);
    Summary inside = bundle->summary;
    Real reach;
    if (queue_run(witnesses, setup, job, until, &inside, &reach)) {
        bundle->summary.stats.integrations = inside.stats.integrations;
        return;
    }
    bundle->summary = inside;
    bundle->arrived = false;
    bundle->reach = real_min(real_max(reach, smooth_until), bundle->reach);
}

static int find_face(const Bundle *bundle, const Cell *cell)
{
    for (guint i = 0; i < bundle->setup->n && bundle->has_filler; i++)
        if (extent_length(cell->piece[i]) == 0)
            return (int)(2 * i + (cell->piece[i].lo > 0));
    return -1;
}

static void summarise(Bundle *bundle)
{
    Summary *summary = &bundle->summary;
    summary->reach = real_to_double(bundle->reach, MPFR_RNDD);
    summary->stats.cells = bundle->cells->len;
    summary->cells = g_new(CellSummary, bundle->cells->len);
    for (guint c = 0; c < bundle->cells->len; c++) {
        const Cell *cell = bundle->cells->pdata[c];
        const Stages *stages = cell->scaffold->stages;
        summary->cells[c] = (CellSummary){
            {cell->id, find_face(bundle, cell), cell->depth, stages_get(stages, 0).end}, stages};
        summary->stats.stages += cell->scaffold->steps;
    }
}

Bundle *bundle_integrate(Setup *setup, const Job *job)
{
    Bundle *bundle = g_new0(Bundle, 1);
    bundle->setup = setup;
    bundle->summary.laggard = NO_CELL;
    if (!setup->is_finite) {
        bundle->cells = cells_new();
        bundle->summary.stop.cause = CAUSE_PRECISION;
        return bundle;
    }

    /* The image of a flat box is all boundary. */
    bundle->has_filler = job->options.algorithm == ALGORITHM_BOUNDARY && setup->m == setup->n;
    bundle->cells = bundle->has_filler ? faces(setup) : whole_box(setup, false);
    guint roots = bundle->cells->len;
    bundle->arrived =
        queue_run(bundle->cells, setup, job, setup->horizon.hi, &bundle->summary, &bundle->reach);
    if (job_counts(job)) /* a binary tree for each root */
        count_merge(
            &job->log->complexity->calls,
            bounds_calls(setup, bundle->cells, roots, 2 * (guint64)bundle->cells->len - roots));

    /* From here on, B₀ is the box that EndEncl shrank it to. */
    setup->shrinks += ((const Cell *)bundle->cells->pdata[0])->shrinks;
    setup->may_shrink = false;
    bundle->summary.shrinks = setup->shrinks;
    if (bundle->has_filler && setup->tape->is_restricted)
        prove_interior(bundle, job);
    summarise(bundle);
    return bundle;
}

void bundle_free(Bundle *bundle)
{
    g_free(bundle->summary.cells);
    g_ptr_array_unref(bundle->cells);
    setup_free(bundle->setup);
    g_free(bundle);
}

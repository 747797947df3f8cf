/* Integrates B₀ or its faces, once it has seen that this can succeed. */
#include "cover/integrate/bundle.h"

#include <math.h>

#include "cover/cell/exits.h"
#include "cover/cell/grid-counts.h"
#include "cover/integrate/guide.h"
#include "cover/integrate/interior.h"
#include "cover/integrate/queue.h"
#include "cover/method/complexity-bounds.h"
#include "cover/method/method.h"

/* Boxes are counted in advance if B₀ itself would need this share of the limit. */
#define FORESIGHT 0.01

/* Where the hard part of B₀ moves quickly, as across a separatrix, guided runs leave needless cells
 * behind. So one with this many times the cells of the last run by itself guides no other. */
#define MOST_GUIDED_GROWTH 1.25

static Setup *prepare_setup(const Job *job, const BundleRequest *request)
{
    return setup_new(job, request, method_get(job->options.method)->max_degree);
}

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
 * enclose, or the inside has to be integrated too. If f does not depend on time, a moment of that
 * will do: a solution that leaves B₀ goes on like one from a face. */
static void prove_interior(Bundle *bundle, const Job *job)
{
    const Setup *setup = bundle->setup;
    Real until = bundle->arrived ? setup->horizon.hi : bundle->reach;
    Real smooth_until = interior_smooth_until(setup, bundle->cells, until);
    if (real_less_equal(until, smooth_until))
        return;

    g_autofree Setup *own = g_memdup2(setup, sizeof(Setup));
    if (tape_is_autonomous(setup->tape)) {
        until = first_moment_of(until);
        own->horizon = interval_point(until);
    }
    g_autoptr(GPtrArray) witnesses = whole_box(own, true);
    BundleSummary inside = bundle->summary;
    Real reach;
    if (queue_run(witnesses, own, job, until, &inside, &reach)) {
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
    BundleSummary *summary = &bundle->summary;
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

/* The image of a flat box is all boundary. */
static bool covers_faces(const Setup *setup)
{
    return setup->algorithm->has_filler && setup->m == setup->n;
}

/* A very fine ε makes the integration slow, and only then would the boxes be counted. So a coarse
 * run goes first, to see about how many there will be. Returns 0 if that is not worth asking, or
 * gives no answer. */
static double foresee_boxes(const Setup *setup, const Job *job, const BundleRequest *request)
{
    double at_start = pow(real_ratio(setup->size, setup->eps), setup->m - covers_faces(setup));
    if (!setup->algorithm->splits || job->options.max_boxes == 0 || job->problem->n_times > 1 ||
        problem_is_projected(job->problem) || setup->m == covers_faces(setup) ||
        at_start < FORESIGHT * (double)job->options.max_boxes ||
        real_ratio(setup->size, setup->eps) < 64)
        return 0;

    Job coarse_job = *job;
    coarse_job.options.method = METHOD_POLYNOMIAL;
    coarse_job.log = NULL;
    g_autoptr(Setup) coarse = prepare_setup(&coarse_job, request);
    coarse->eps = real_times(setup->size, 0.25);
    g_autoptr(GPtrArray) cells = covers_faces(coarse) ? faces(coarse) : whole_box(coarse, false);
    BundleSummary summary = {0};
    Real reach;
    if (!queue_run(cells, coarse, &coarse_job, coarse->horizon.hi, &summary, &reach))
        return 0;
    double boxes = 0;
    for (guint c = 0; c < cells->len; c++) {
        const State *end = scaffold_last(((const Cell *)cells->pdata[c])->scaffold);
        boxes += covers_faces(setup) || setup->max_degree == 0
                     ? grid_estimate(end, setup->eps)
                     : grid_estimate_image(end, setup->eps, G_MAXUINT64);
    }
    return boxes;
}

/* Why not to begin at all, or CAUSE_NONE. */
static Stop foresee(const Setup *setup, const Job *job, const BundleRequest *request)
{
    if (!setup->is_finite)
        return (Stop){CAUSE_PRECISION, .is_out_of_range = true};
    if (setup->tape->has_jump && setup->tape->modes == NULL)
        return (Stop){CAUSE_GRAZING, .operation = setup->tape->jump};
    guint cells_at_once = setup->m == 0 ? 1 : job->options.threads;
    double reals = method_get(setup->method)->count_workspace(setup);
    if (!job_can_allocate(reals * sizeof(Real) * cells_at_once))
        return (Stop){.cause = CAUSE_MEMORY};
    double boxes = foresee_boxes(setup, job, request);
    return boxes > 4 * (double)job->options.max_boxes ? (Stop){CAUSE_BOX_LIMIT, .boxes = boxes}
                                                      : (Stop){.cause = CAUSE_NONE};
}

static bool is_worth_following(const Bundle *guide)
{
    return guide != NULL && guide->arrived &&
           guide->cells->len <= MOST_GUIDED_GROWTH * guide->unguided_cells;
}

/* A trace and the paper's counts must have every try. */
static void follow_guide(Bundle *bundle, const Bundle *guide, const Job *job)
{
    if (!is_worth_following(guide) || job_is_traced(job) || job_counts(job))
        return;
    bundle->summary.is_guided =
        guide_prepare_cells((Guide){guide->setup, guide->cells}, bundle->setup, bundle->cells);
    bundle->unguided_cells = guide->unguided_cells;
}

Bundle *bundle_integrate(const Job *job, const BundleRequest *request)
{
    Bundle *bundle = g_new0(Bundle, 1);
    Setup *setup = bundle->setup = prepare_setup(job, request);
    bundle->summary.laggard = NO_CELL;
    bundle->summary.stop = foresee(setup, job, request);
    if (bundle->summary.stop.cause != CAUSE_NONE) {
        bundle->cells = cells_new();
        return bundle;
    }

    bundle->has_filler = covers_faces(setup);
    bundle->cells = bundle->has_filler ? faces(setup) : whole_box(setup, false);
    guint roots = bundle->cells->len;
    follow_guide(bundle, (const Bundle *)request->guide, job);
    setup->may_stray = job->problem->from.text == NULL;
    bundle->arrived =
        queue_run(bundle->cells, setup, job, setup->horizon.hi, &bundle->summary, &bundle->reach);
    if (!bundle->summary.is_guided)
        bundle->unguided_cells = bundle->cells->len;
    if (job_counts(job)) /* a binary tree for each root */
        count_merge(&job->log->complexity->calls,
                    complexity_bound_calls(setup, bundle->cells, roots,
                                           2 * (guint64)bundle->cells->len - roots));

    /* From here on, B₀ is the box that EndEncl shrank it to. */
    setup->shrinks += ((const Cell *)bundle->cells->pdata[0])->shrinks;
    setup->may_shrink = setup->may_stray = false;
    bundle->summary.shrinks = setup->shrinks;
    if (bundle->has_filler && interior_is_in_doubt(setup))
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

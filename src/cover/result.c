#include "cover/result.h"

#include "cover/run.h"

typedef struct {
    Result result;
    Run *run;
    GPtrArray *moments; /* one for each slice */
} FullResult;

const Engine *engine_for(guint bits)
{
    static const Engine *const engines[] = {&engine_53,   &engine_128,  &engine_256,
                                            &engine_1024, &engine_4096, &engine_16384};
    guint i = 0;
    while (i + 1 < G_N_ELEMENTS(engines) && engines[i]->bits < bits)
        i++;
    return engines[i];
}

Run *run_new(const Engine *engine, const Options *options, guint n)
{
    Run *run = g_atomic_rc_box_new0(Run);
    run->engine = engine;
    run->options = *options;
    run->log.trace = options->trace ? trace_new(n) : NULL;
    run->log.complexity = options->complexity ? g_new0(Complexity, 1) : NULL;
    return run;
}

void run_drop_bundles(Run *run)
{
    for (guint i = 0; i < G_N_ELEMENTS(run->bundles); i++)
        if (run->bundles[i] != NULL)
            run->engine->free(g_steal_pointer(&run->bundles[i]));
}

static void run_clear(gpointer data)
{
    Run *run = data;
    run_drop_bundles(run);
    g_clear_pointer(&run->log.trace, trace_free);
    g_free(run->log.complexity);
}

void run_unref(Run *run)
{
    g_atomic_rc_box_release_full(run, run_clear);
}

Result *result_new(Problem *problem, Run *run)
{
    FullResult *full = g_atomic_rc_box_new0(FullResult);
    full->run = g_atomic_rc_box_acquire(run);
    full->moments = g_ptr_array_new_with_free_func((GDestroyNotify)moment_free);
    full->result = (Result){
        .problem = problem_ref(problem),
        .algorithm = run->options.algorithm,
        .method = run->options.method,
        .precision = run->engine->bits,
        .trace = run->log.trace,
        .complexity = run->log.complexity,
    };
    return &full->result;
}

Run *result_get_run(const Result *result)
{
    return ((const FullResult *)result)->run;
}

void result_add_slice(Result *result, const Slice *slice, Moment *moment)
{
    g_ptr_array_add(((FullResult *)result)->moments, moment);
    result->slices = g_renew(Slice, result->slices, result->n_slices + 1);
    result->slices[result->n_slices++] = *slice;
}

const Moment *result_get_moment(const Result *result, const Slice *slice)
{
    g_assert(slice >= result->slices && slice < result->slices + result->n_slices);
    return ((const FullResult *)result)->moments->pdata[slice - result->slices];
}

void boxes_clear(Boxes *boxes)
{
    g_free(boxes->ranges);
    g_free(boxes->precise);
    *boxes = (Boxes){0};
}

Result *result_ref(Result *result)
{
    return g_atomic_rc_box_acquire(result);
}

static void result_clear(gpointer data)
{
    Result *result = data;
    for (guint i = 0; i < result->n_slices; i++) {
        Slice *slice = &result->slices[i];
        g_free(slice->time_text);
        g_free(slice->hull);
        g_free(slice->precise_hull);
        boxes_clear(&slice->boxes);
        boxes_clear(&slice->filler);
        boxes_clear(&slice->holes);
        g_free(slice->cell_starts);
    }
    g_free(result->slices);
    g_free(result->reason);
    boxes_clear(&result->initial);
    g_ptr_array_unref(((FullResult *)result)->moments);
    run_unref(result_get_run(result));
    problem_unref(result->problem);
}

void result_unref(Result *result)
{
    g_atomic_rc_box_release_full(result, result_clear);
}

static const CellSummary *find_cell(const Result *result, const Slice *slice, guint cell)
{
    g_assert(cell < slice->n_cells);
    return &result_get_run(result)->bundles[slice->is_backward]->cells[cell];
}

CellInfo result_get_cell(const Result *result, const Slice *slice, guint cell)
{
    return find_cell(result, slice, cell)->info;
}

guint result_count_stages(const Result *result, const Slice *slice, guint cell)
{
    return stages_count(find_cell(result, slice, cell)->stages);
}

Stage result_get_stage(const Result *result, const Slice *slice, guint cell, guint stage)
{
    return stages_get(find_cell(result, slice, cell)->stages, stage);
}

const char *method_name(Method method)
{
    static const char *const names[] = {
        [METHOD_POLYNOMIAL] = "polynomial",
        [METHOD_TUBE] = "tube",
        [METHOD_LOHNER] = "lohner",
        [METHOD_DIRECT] = "direct",
    };
    return names[method];
}

const char *cause_name(Cause cause)
{
    static const char *const names[] = {
        [CAUSE_NONE] = "none",
        [CAUSE_CANCELLED] = "cancelled",
        [CAUSE_TIME_LIMIT] = "time-limit",
        [CAUSE_BOX_LIMIT] = "box-limit",
        [CAUSE_BLOW_UP] = "blow-up",
        [CAUSE_DOMAIN] = "domain",
        [CAUSE_PRECISION] = "precision",
        [CAUSE_TOO_WIDE] = "too-wide",
        [CAUSE_OVERFLOW] = "overflow",
        [CAUSE_MEMORY] = "memory",
    };
    return names[cause];
}

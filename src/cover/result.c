#include "cover/result.h"

#include "cover/run.h"

typedef struct {
    Result result;
    Run *run;
} FullResult;

Run *run_new(const Engine *engine, const Options *options)
{
    Run *run = g_atomic_rc_box_new0(Run);
    run->engine = engine;
    run->options = *options;
    return run;
}

static void run_clear(gpointer data)
{
    Run *run = data;
    for (guint i = 0; i < G_N_ELEMENTS(run->bundles); i++)
        if (run->bundles[i] != NULL)
            run->engine->free(run->bundles[i]);
}

void run_unref(Run *run)
{
    g_atomic_rc_box_release_full(run, run_clear);
}

Result *result_new(Problem *problem, Run *run)
{
    FullResult *full = g_atomic_rc_box_new0(FullResult);
    full->run = g_atomic_rc_box_acquire(run);
    full->result = (Result){
        .problem = problem_ref(problem),
        .algorithm = run->options.algorithm,
        .method = run->options.method,
        .precision = run->engine->bits,
    };
    return &full->result;
}

Run *result_get_run(const Result *result)
{
    return ((const FullResult *)result)->run;
}

void result_add_slice(Result *result, const Slice *slice)
{
    result->slices = g_renew(Slice, result->slices, result->n_slices + 1);
    result->slices[result->n_slices++] = *slice;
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
        g_free(slice->boxes.ranges);
        g_free(slice->filler.ranges);
        g_free(slice->cell_starts);
    }
    g_free(result->slices);
    g_free(result->reason);
    run_unref(result_get_run(result));
    problem_unref(result->problem);
}

void result_unref(Result *result)
{
    g_atomic_rc_box_release_full(result, result_clear);
}

static const Stages *find_scaffold(const Result *result, const Slice *slice, guint cell)
{
    g_assert(cell < slice->n_cells);
    return result_get_run(result)->bundles[slice->is_backward]->scaffolds[cell];
}

guint result_count_stages(const Result *result, const Slice *slice, guint cell)
{
    return stages_count(find_scaffold(result, slice, cell));
}

Stage result_get_stage(const Result *result, const Slice *slice, guint cell, guint stage)
{
    return stages_get(find_scaffold(result, slice, cell), stage);
}

const char *algorithm_name(Algorithm algorithm)
{
    static const char *const names[] = {
        [ALGORITHM_AUTO] = "auto",
        [ALGORITHM_BOUNDARY] = "boundary",
        [ALGORITHM_END] = "end",
    };
    return names[algorithm];
}

const char *method_name(Method method)
{
    static const char *const names[] = {[METHOD_POLYNOMIAL] = "polynomial"};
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
    };
    return names[cause];
}

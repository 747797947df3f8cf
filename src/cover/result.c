/* Builds and frees results, and reads their cells. */
#include "cover/result.h"

#include "cover/run/run.h"
#include "cover/run/target-time.h"

typedef struct {
    Result result;
    Run *run;
    GPtrArray *targets; /* one for each slice */
    Result *owners[2];  /* if it only borrows its contents: the cover and the check */
} FullResult;

Result *result_new(Problem *problem, Run *run)
{
    FullResult *full = g_atomic_rc_box_new0(FullResult);
    full->run = run_ref(run);
    full->targets = g_ptr_array_new_with_free_func((GDestroyNotify)target_time_free);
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

void result_add_slice(Result *result, const Slice *slice, TargetTime *target)
{
    g_ptr_array_add(((FullResult *)result)->targets, target);
    result->slices = g_renew(Slice, result->slices, result->n_slices + 1);
    result->slices[result->n_slices++] = *slice;
}

const TargetTime *result_get_target_time(const Result *result, const Slice *slice)
{
    g_assert(slice >= result->slices && slice < result->slices + result->n_slices);
    return ((const FullResult *)result)->targets->pdata[slice - result->slices];
}

Result *result_ref(Result *result)
{
    return g_atomic_rc_box_acquire(result);
}

Result *result_with_check(Result *cover, Result *check)
{
    FullResult *full = g_atomic_rc_box_dup(sizeof(FullResult), (FullResult *)cover);
    full->owners[0] = result_ref(cover);
    full->owners[1] = result_ref(check);
    full->result.check = check;
    full->result.stats.seconds += check->stats.seconds;
    full->result.stats.integrations += check->stats.integrations;
    return &full->result;
}

static void result_clear(gpointer data)
{
    Result *result = data, **owners = ((FullResult *)result)->owners;
    if (owners[0] != NULL) {
        result_unref(owners[0]);
        result_unref(owners[1]);
        return;
    }
    for (guint c = 0; result->findings != NULL && c < result->problem->n_claims; c++)
        finding_clear(&result->findings[c]);
    g_free(result->findings);
    for (guint i = 0; i < result->n_slices; i++)
        slice_clear(&result->slices[i]);
    g_free(result->slices);
    g_free(result->reason);
    boxes_clear(&result->initial);
    g_ptr_array_unref(((FullResult *)result)->targets);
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
    BundleSummary *const *bundles = result_get_run(result)->bundles;
    guint64 own = bundles[slice->is_backward]->stats.cells;

    /* A range around time 0 has the backward cells after the forward ones. */
    return cell < own ? &bundles[slice->is_backward]->cells[cell]
                      : &bundles[true]->cells[cell - own];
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

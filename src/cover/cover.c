#include "cover/cover.h"

#include <math.h>

#include "cover/moment.h"
#include "cover/reason.h"
#include "cover/run.h"

/* Constants are enclosed with this many bits to spare. */
#define GUARD_BITS 64

/* The cover that an incomplete run ends with should be quick to make and to draw. */
#define LAST_COVER_BOXES 100000
#define LAST_COVER_SECONDS 2

/* One direction of time, and the earliest moment in it that could not be covered. */
typedef struct {
    const Moment *moment;
    Cause cause;
    bool backward;
} Failure;

/* Time 0 is served by whichever bundle there is. */
static bool goes_backward(const Run *run, const Moment *moment)
{
    return moment->is_zero ? run->bundles[false] == NULL : moment->is_backward;
}

static void integrate(Run *run, const Job *job, const Constants *constants,
                      const GPtrArray *moments, bool backward)
{
    bool is_wanted = !backward && run->bundles[true] == NULL;
    mpfi_t horizon;
    mpfi_init2(horizon, run->engine->bits + GUARD_BITS);
    mpfi_set_si(horizon, 0);
    for (guint i = 0; i < moments->len; i++) {
        const Moment *moment = moments->pdata[i];
        if (moment->is_zero || moment->is_backward != backward)
            continue;
        is_wanted = true;
        mpfr_max(&horizon->left, &horizon->left, &moment->elapsed->left, MPFR_RNDD);
        mpfr_max(&horizon->right, &horizon->right, &moment->elapsed->right, MPFR_RNDU);
    }
    if (is_wanted)
        run->bundles[backward] = run->engine->integrate(job, constants, horizon, backward);
    mpfi_clear(horizon);
}

static Cause add_slice(Result *result, const Job *job, const Moment *moment, bool backward)
{
    const Run *run = result_get_run(result);
    Slice slice = {.time = moment->nearest, .is_backward = backward};
    Cause cause = run->engine->slice(run->bundles[backward], job, moment->elapsed, &slice);
    if (cause == CAUSE_NONE) {
        slice.time_text = g_strdup(moment->text);
        result_add_slice(result, &slice);
    }
    return cause;
}

static void set_reason(Result *result, const Job *job, const Failure *failure)
{
    const Run *run = result_get_run(result);
    const Summary *bundle = run->bundles[failure->backward];
    Stop stop =
        bundle->stop.cause == failure->cause ? bundle->stop : (Stop){.cause = failure->cause};
    if (stop.cause == CAUSE_BOX_LIMIT && bundle->stop.cause == CAUSE_NONE)
        stop.boxes = run->engine->estimate(bundle, fabs(failure->moment->nearest) * (1 + 1e-15));
    result->cause = stop.cause;
    result->reason = reason_describe(&stop, job, run->engine->bits, failure->backward);
}

/* The latest time up to `until` whose cover seems to need at most `boxes`; −1 if there is none. */
static double find_affordable(const Run *run, const Summary *bundle, double until, double boxes)
{
    if (run->engine->estimate(bundle, until) <= boxes)
        return until;
    if (run->engine->estimate(bundle, 0) > boxes)
        return -1;
    double low = 0, high = until;
    for (guint i = 0; i < 12; i++) {
        double middle = (low + high) / 2;
        *(run->engine->estimate(bundle, middle) <= boxes ? &low : &high) = middle;
    }
    return low;
}

/* Adds the cover at the latest time before the failure that allows one. */
static void add_last_cover(Result *result, const Job *failed_job, const Failure *failure)
{
    const Run *run = result_get_run(result);
    const Summary *bundle = run->bundles[failure->backward];
    double until = fabs(failure->moment->nearest), boxes = LAST_COVER_BOXES;
    if (bundle->stop.cause != CAUSE_NONE)
        until = MIN(until, bundle->reach);
    boxes = MAX(boxes, 2 * run->engine->estimate(bundle, 0));

    Options options = run->options;
    options.max_seconds = LAST_COVER_SECONDS;
    if (options.max_boxes != 0)
        boxes = MIN(boxes, (double)options.max_boxes);
    Job job = job_begin(result->problem, &options, failed_job->monitor);
    for (guint attempt = 0; attempt < 8 && job_interruption(&job) == CAUSE_NONE; attempt++) {
        until = attempt < 7 ? find_affordable(run, bundle, until, boxes) : 0;
        if (until < 0)
            return;
        g_autoptr(Moment) moment =
            moment_new_before(until, failure->backward, run->engine->bits + GUARD_BITS);
        if (add_slice(result, &job, moment, failure->backward) == CAUSE_NONE) {
            result->certified_until = moment->nearest;
            return;
        }
        if (moment->is_zero)
            return;
        until *= 1 - exp2((double)attempt - 7);
    }
}

/* The latest of the times asked for that was certified before the failure. */
static double find_last_certified(const Result *result, const Failure *failure)
{
    double last = 0;
    for (guint i = 0; i < result->n_slices; i++) {
        double time = result->slices[i].time;
        if (result->slices[i].is_backward == failure->backward && fabs(time) > fabs(last) &&
            fabs(time) < fabs(failure->moment->nearest))
            last = time;
    }
    return last;
}

static void add_slices(Result *result, const Job *job, const GPtrArray *moments)
{
    Failure failure = {0};
    for (guint i = 0; i < moments->len; i++) {
        const Moment *moment = moments->pdata[i];
        bool backward = goes_backward(result_get_run(result), moment);
        Cause cause = add_slice(result, job, moment, backward);
        if (cause != CAUSE_NONE &&
            (failure.moment == NULL || fabs(moment->nearest) < fabs(failure.moment->nearest)))
            failure = (Failure){moment, cause, backward};
    }
    if (failure.moment == NULL)
        return;
    set_reason(result, job, &failure);
    result->certified_until = find_last_certified(result, &failure);
    add_last_cover(result, job, &failure);
}

static void add_stats(Result *result, const Run *run)
{
    for (guint i = 0; i < G_N_ELEMENTS(run->bundles); i++)
        if (run->bundles[i] != NULL) {
            result->stats.integrations += run->bundles[i]->stats.integrations;
            result->stats.cells += run->bundles[i]->stats.cells;
            result->stats.stages += run->bundles[i]->stats.stages;
        }
}

Result *cover_compute(Problem *problem, const Options *options, Monitor *monitor)
{
    Job job = job_begin(problem, options, monitor);
    g_autoptr(Run) run =
        run_new(options->precision > 53 ? engine_128() : engine_53(), &job.options);
    mpfr_prec_t bits = run->engine->bits + GUARD_BITS;
    g_autoptr(Constants) constants = constants_new(problem, bits);
    g_autoptr(GPtrArray) moments = g_ptr_array_new_with_free_func((GDestroyNotify)moment_free);
    for (guint i = 0; i < problem->n_times; i++)
        g_ptr_array_add(moments, moment_new_constant(constants, &problem->times[i], bits));

    integrate(run, &job, constants, moments, true);
    integrate(run, &job, constants, moments, false);
    Result *result = result_new(problem, run);
    add_slices(result, &job, moments);
    add_stats(result, run);
    result->stats.seconds = job_seconds(&job);
    return result;
}

Result *cover_at_time(Result *base, const char *time, Monitor *monitor)
{
    Run *run = result_get_run(base);
    Job job = job_begin(base->problem, &run->options, monitor);
    g_autoptr(Moment) moment = moment_new_decimal(time, run->engine->bits + GUARD_BITS);
    g_assert(moment != NULL);

    Result *result = result_new(base->problem, run);
    Failure failure = {moment, CAUSE_PRECISION, goes_backward(run, moment)};
    if (run->bundles[failure.backward] == NULL) /* no cover lies that way */
        failure.backward = !failure.backward;
    else
        failure.cause = add_slice(result, &job, moment, failure.backward);
    if (failure.cause != CAUSE_NONE) {
        set_reason(result, &job, &failure);
        result->certified_until = base->certified_until;
    }
    add_stats(result, run);
    result->stats.integrations = 0;
    result->stats.seconds = job_seconds(&job);
    return result;
}

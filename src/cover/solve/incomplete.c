/* Searches back from a failure for a cover that is cheap to make. */
#include "cover/solve/incomplete.h"

#include <math.h>

#include "cover/solve/reason.h"
#include "model/print.h"

/* The cover that an incomplete run ends with should be quick to make and to draw. Its first try may
 * work for these seconds even after the time limit. One that runs out of them is followed by a far
 * earlier one with half as many, and the last of those is at time 0. */
#define LAST_COVER_BOXES 100000
#define LAST_COVER_SECONDS 1.5
#define LAST_COVER_TIMEOUTS 2
#define SHARE_AFTER_TIMEOUT 0.125

/* It may have this many boxes where B₀ alone needs more. */
#define LAST_COVER_MOST_BOXES (20 * LAST_COVER_BOXES)

/* Each try steps back twice as far as the one before, and the last is at time 0. */
#define LAST_COVER_TRIES 8

/* These bisections find a time to one part in 4000, as many digits as are shown. */
#define TIME_BISECTIONS 12

void incomplete_explain(const Attempt *attempt, const Job *job)
{
    Result *result = attempt->result;
    const Run *run = result_get_run(result);
    const BundleSummary *bundle = run->bundles[attempt->backward];
    Stop stop =
        bundle->stop.cause == attempt->cause ? bundle->stop : (Stop){.cause = attempt->cause};
    if (stop.cause == CAUSE_BOX_LIMIT && bundle->stop.cause == CAUSE_NONE)
        stop.boxes = run->engine->estimate(bundle, fabs(attempt->failure->nearest) * (1 + 1e-15));
    result->cause = stop.cause;
    result->reason = print_with_time_name(
        result->problem, reason_describe(&stop, job, run->engine->bits, attempt->backward));
    result->fault =
        (Fault){false, bundle->laggard, cause_has_operation(stop.cause), stop.operation};
}

/* The latest time up to `until` whose cover seems to need at most `boxes`; −1 if there is none. */
static double find_affordable(const Run *run, const BundleSummary *bundle, double until,
                              double boxes)
{
    if (run->engine->estimate(bundle, until) <= boxes)
        return until;
    if (run->engine->estimate(bundle, 0) > boxes)
        return -1;
    double low = 0, high = until;
    for (guint i = 0; i < TIME_BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(run->engine->estimate(bundle, middle) <= boxes ? &low : &high) = middle;
    }
    return low;
}

/* The latest of the times asked for that was certified before the failure. */
static double find_last_certified(const Attempt *attempt)
{
    double last = 0;
    for (guint i = 0; i < attempt->result->n_slices; i++) {
        const Slice *slice = &attempt->result->slices[i];
        if (slice->is_backward == attempt->backward && fabs(slice->time) > fabs(last) &&
            fabs(slice->time) < fabs(attempt->failure->nearest))
            last = slice->time;
    }
    return last;
}

void incomplete_add_last_cover(const Attempt *attempt, const Job *failed)
{
    Result *result = attempt->result;
    const Run *run = result_get_run(result);
    const BundleSummary *bundle = run->bundles[attempt->backward];
    result->certified_until = find_last_certified(attempt);
    Options options = run->options;
    if (algorithm_info(options.algorithm)->shrinks)
        options.max_boxes = 1;
    Job job = job_begin(result->problem, &options, failed->monitor);
    job.deadline = failed->deadline;
    job_allow_work(&job, LAST_COVER_SECONDS);
    double until = attempt_reach(attempt);
    double boxes =
        MAX(LAST_COVER_BOXES * 53.0 / result->precision, 2 * run->engine->estimate(bundle, 0));
    boxes =
        MIN(boxes, options.max_boxes != 0 ? MIN((double)options.max_boxes, LAST_COVER_MOST_BOXES)
                                          : LAST_COVER_MOST_BOXES);

    for (guint tries = 0, timeouts = 0; job_interruption(&job) != CAUSE_CANCELLED; tries++) {
        bool is_last = tries + 1 == LAST_COVER_TRIES || timeouts == LAST_COVER_TIMEOUTS;
        until = !is_last ? find_affordable(run, bundle, until, boxes) : 0;
        if (until < 0)
            return;
        g_autoptr(TargetTime) target =
            target_time_new_before(until, attempt->backward, result->precision + GUARD_BITS);
        if (result_try_slice(result, &job, target, attempt->backward) == CAUSE_NONE) {
            result->certified_until = target->nearest;
            result->fault.has_cell = bundle->laggard != NO_CELL;
            return;
        }
        if (target->is_zero)
            return;
        bool is_late = job_interruption(&job) == CAUSE_TIME_LIMIT;
        until *= is_late ? SHARE_AFTER_TIMEOUT : 1 - exp2(tries + 1.0 - LAST_COVER_TRIES);
        if (is_late)
            job_allow_work(&job, ldexp(LAST_COVER_SECONDS, -(int)++timeouts));
    }
}

/* The calls into the engine, each under the guard on rounding. */
#include "cover/cover.h"

#include <math.h>

#include "cover/solve/check.h"
#include "cover/solve/enough-bits.h"
#include "cover/solve/incomplete.h"
#include "cover/solve/sweep.h"
#include "number/environment.h"

Result *cover_compute(Problem *problem, const Options *options, Monitor *monitor)
{
    return cover_compute_guided(problem, options, NULL, monitor);
}

Result *cover_compute_guided(Problem *problem, const Options *options, const Result *guide,
                             Monitor *monitor)
{
    GUARD_ROUNDING();
    Job job = job_begin(problem, options, monitor);
    job.guide = guide != NULL ? result_get_run(guide) : NULL;
    g_auto(Attempt) attempt = attempt_with_enough_bits(problem, &job);
    if (attempt.cause != CAUSE_NONE) {
        incomplete_explain(&attempt, &job);
        incomplete_add_last_cover(&attempt, &job);
    }
    attempt.result->stats.seconds = job_seconds(&job);
    return g_steal_pointer(&attempt.result);
}

/* The result of an attempt that used the scaffolds of `base`. */
static Result *conclude(Attempt made, const Result *base, const Job *job)
{
    g_auto(Attempt) attempt = made;
    if (attempt.cause != CAUSE_NONE) {
        incomplete_explain(&attempt, job);
        attempt.result->certified_until = base->certified_until;
    }
    attempt.result->stats.seconds = job_seconds(job);
    return g_steal_pointer(&attempt.result);
}

Result *cover_at_time(Result *base, const char *time, Monitor *monitor)
{
    GUARD_ROUNDING();
    Job job = job_begin(base->problem, &result_get_run(base)->options, monitor);
    g_autoptr(TargetTime) target = target_time_new_decimal(time, base->precision + GUARD_BITS);
    g_assert(target != NULL);
    return conclude(attempt_at_time(base, &job, target), base, &job);
}

/* The problem's own times need not be decimals. */
static TargetTime *read_time(const Result *base, const char *text)
{
    const Problem *problem = base->problem;
    mpfr_prec_t bits = base->precision + GUARD_BITS;
    TargetTime *target = target_time_new_decimal(text, bits);
    for (guint i = 0; i <= problem->n_times && target == NULL; i++) {
        const Constant *time = i < problem->n_times ? &problem->times[i] : &problem->from;
        if (g_strcmp0(time->text, text) != 0)
            continue;
        g_autoptr(Constants) constants = constants_new(problem, bits);
        target = target_time_new_constant(constants, time, bits);
    }
    g_assert(target != NULL);
    return target;
}

Result *cover_between(Result *base, const char *from, const char *to, guint64 variables,
                      Monitor *monitor)
{
    GUARD_ROUNDING();
    Job job = job_begin(base->problem, &result_get_run(base)->options, monitor);
    g_autoptr(TargetTime) first = read_time(base, from), last = read_time(base, to);
    return conclude(attempt_between(base, &job, first, last, variables), base, &job);
}

Result *cover_until(Result *base, const char *time, Monitor *monitor)
{
    const Problem *problem = base->problem;
    double at = g_ascii_strtod(time, NULL);
    if (problem->from.text == NULL || !(problem->from.nearest < at && at < problem->times->nearest))
        return cover_at_time(base, time, monitor);
    bool backward = problem_get_total(problem) == &problem->from;
    return cover_between(base, backward ? time : problem->from.text,
                         backward ? problem->times->text : time, problem_get_projection(problem),
                         monitor);
}

static Job begin_picture(const Result *result, double seconds)
{
    Options options = result_get_run(result)->options;
    options.max_seconds = seconds;
    return job_begin(result->problem, &options, NULL);
}

GArray *cover_find_swept(const Result *result, Range times, const Screen *screen, double seconds)
{
    GUARD_ROUNDING();
    const Run *run = result_get_run(result);
    Job job = begin_picture(result, seconds);
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, 2 * sizeof(Range));
    for (guint backward = 0; backward < 2; backward++) {
        double until = backward ? -times.lo : times.hi;
        if (until > 0 && run->bundles[backward] != NULL &&
            run->engine->swept(run->bundles[backward], &job, until, screen, boxes) != CAUSE_NONE)
            return NULL;
    }
    return g_steal_pointer(&boxes);
}

Range *cover_find_band(const Result *result, const double *times, guint count, guint64 variables,
                       double seconds)
{
    GUARD_ROUNDING();
    Job job = begin_picture(result, seconds);
    g_autofree Range *boxes = g_new(Range, (gsize)count * result->problem->n_variables);
    return sweep_find_band(result, &job, times, count, variables, boxes) == CAUSE_NONE
               ? g_steal_pointer(&boxes)
               : NULL;
}

Range *cover_find_pieces(Result *result, const Slice *slice, guint cell, Monitor *monitor)
{
    GUARD_ROUNDING();
    g_assert(!slice->is_merged);
    const Run *run = result_get_run(result);
    Job job = job_begin(result->problem, &run->options, monitor);
    job.deadline = 0;
    job.is_quiet = true;
    Boxes pieces = run->engine->pieces(run->bundles[slice->is_backward], &job,
                                       result_get_target_time(result, slice)->elapsed, cell);
    g_free(pieces.precise);
    return pieces.ranges;
}

Result *cover_check(Problem *problem, const Options *options, Monitor *monitor)
{
    GUARD_ROUNDING();
    Job job = job_begin(problem, options, monitor);
    Result *result = check_claims(problem, &job);
    result->stats.seconds = job_seconds(&job);
    return result;
}

Result *cover_check_and_compute(Problem *problem, const Options *options, Monitor *monitor)
{
    if (options->only_checks)
        return cover_check(problem, options, monitor);
    if (problem->n_claims == 0)
        return cover_compute(problem, options, monitor);
    Options share = *options;
    share.max_seconds /= 2;
    g_autoptr(Result) check = cover_check(problem, &share, monitor);
    if (options->max_seconds > 0) /* whole seconds are easier to name, should they run out */
        share.max_seconds =
            MAX(share.max_seconds, options->max_seconds - floor(check->stats.seconds));
    g_autoptr(Result) cover = cover_compute(problem, &share, monitor);
    return result_with_check(cover, check);
}

OutcomeMap *cover_map_outcomes(Problem *problem, const Options *options, PixelGrid grid,
                               Monitor *monitor)
{
    GUARD_ROUNDING();
    Job job = job_begin(problem, options, monitor);
    return check_pixels(problem, &job, grid);
}

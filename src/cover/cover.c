#include "cover/cover.h"

#include <fenv.h>
#include <math.h>

#include "cover/attempt.h"
#include "cover/reason.h"

/* The cover that an incomplete run ends with should be quick to make and to draw. It may take these
 * seconds even after the time limit. */
#define LAST_COVER_BOXES 100000
#define LAST_COVER_SECONDS 2

/* ---- An incomplete result ---- */

static void explain(const Attempt *attempt, const Job *job)
{
    Result *result = attempt->result;
    const Run *run = result_get_run(result);
    const Summary *bundle = run->bundles[attempt->backward];
    Stop stop =
        bundle->stop.cause == attempt->cause ? bundle->stop : (Stop){.cause = attempt->cause};
    if (stop.cause == CAUSE_BOX_LIMIT && bundle->stop.cause == CAUSE_NONE)
        stop.boxes = run->engine->estimate(bundle, fabs(attempt->failure->nearest) * (1 + 1e-15));
    result->cause = stop.cause;
    result->reason = reason_describe(&stop, job, run->engine->bits, attempt->backward);
    result->fault = (Fault){false, bundle->laggard, stop.cause == CAUSE_DOMAIN, stop.operation};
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
static void add_last_cover(const Attempt *attempt, const Job *failed)
{
    Result *result = attempt->result;
    const Run *run = result_get_run(result);
    const Summary *bundle = run->bundles[attempt->backward];
    Options options = run->options;
    if (options.max_seconds > 0)
        options.max_seconds = MAX(LAST_COVER_SECONDS, options.max_seconds - job_seconds(failed));
    if (options.algorithm == ALGORITHM_ENCLOSE)
        options.max_boxes = 1;
    Job job = job_begin(result->problem, &options, failed->monitor);
    double until = attempt_reach(attempt);
    double boxes =
        MAX(LAST_COVER_BOXES * 53.0 / result->precision, 2 * run->engine->estimate(bundle, 0));
    boxes =
        MIN(boxes, options.max_boxes != 0 ? MIN((double)options.max_boxes, 20 * LAST_COVER_BOXES)
                                          : 20 * LAST_COVER_BOXES);

    for (guint tries = 0; tries < 8 && job_interruption(&job) == CAUSE_NONE; tries++) {
        until = tries < 7 ? find_affordable(run, bundle, until, boxes) : 0;
        if (until < 0)
            return;
        g_autoptr(Moment) moment =
            moment_new_before(until, attempt->backward, result->precision + GUARD_BITS);
        if (result_try_slice(result, &job, moment, attempt->backward) == CAUSE_NONE) {
            result->certified_until = moment->nearest;
            result->fault.has_cell = bundle->laggard != NO_CELL;
            return;
        }
        if (moment->is_zero)
            return;
        until *= 1 - exp2((double)tries - 7);
    }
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

/* ---- The precision ---- */

/* Doubles, unless ε is so fine that they could not even hold B₀. */
static const Engine *choose_first_engine(const Problem *problem, const Options *options)
{
    if (options->precision != 0 || options->algorithm == ALGORITHM_SINGLE)
        return engine_for(options->precision);
    double size = 0;
    for (guint i = 0; i < problem->n_variables; i++)
        size = MAX(size, MAX(fabs(problem->variables[i].low.nearest),
                             fabs(problem->variables[i].high.nearest)));
    return engine_for((guint)fmax(0, fmin(log2(size) - log2(problem->eps.nearest), 1024)));
}

/* Tries more bits for as long as rounding is what stands in the way, and they get further. */
static Attempt attempt_with_enough_bits(Problem *problem, const Job *job)
{
    const Engine *engine = choose_first_engine(problem, &job->options);
    Attempt best = attempt_make(problem, job, engine);
    bool gains = job->options.precision == 0;
    while (gains && best.cause == CAUSE_PRECISION && engine_for(engine->bits + 1) != engine) {
        engine = engine_for(engine->bits + 1);
        g_auto(Attempt) next = attempt_make(problem, job, engine);
        guint64 integrations = best.result->stats.integrations + next.result->stats.integrations;
        double before = attempt_reach(&best),
               after = next.cause != CAUSE_NONE ? attempt_reach(&next) : INFINITY;
        gains = after >= 1.05 * before ||
                (next.cause != CAUSE_NONE && after == fabs(next.failure->nearest));
        if (after >= before || next.cause == CAUSE_CANCELLED) {
            Attempt dropped = best;
            best = next;
            next = dropped;
        }
        best.result->stats.integrations = integrations;
    }
    return best;
}

/* ---- The calls ---- */

/* The bounds assume rounding to nearest and gradual underflow, which another library in the process
 * may have turned off. New threads inherit what is set here. */
typedef fenv_t SavedEnvironment;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SavedEnvironment, fesetenv)

static SavedEnvironment enter_default_environment(void)
{
    SavedEnvironment saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

Result *cover_compute(Problem *problem, const Options *options, Monitor *monitor)
{
    G_GNUC_UNUSED g_auto(SavedEnvironment) saved = enter_default_environment();
    Job job = job_begin(problem, options, monitor);
    g_auto(Attempt) attempt = attempt_with_enough_bits(problem, &job);
    if (attempt.cause != CAUSE_NONE) {
        explain(&attempt, &job);
        attempt.result->certified_until = find_last_certified(&attempt);
        add_last_cover(&attempt, &job);
    }
    attempt.result->stats.seconds = job_seconds(&job);
    return g_steal_pointer(&attempt.result);
}

Result *cover_at_time(Result *base, const char *time, Monitor *monitor)
{
    G_GNUC_UNUSED g_auto(SavedEnvironment) saved = enter_default_environment();
    Job job = job_begin(base->problem, &result_get_run(base)->options, monitor);
    g_autoptr(Moment) moment = moment_new_decimal(time, base->precision + GUARD_BITS);
    g_assert(moment != NULL);
    g_auto(Attempt) attempt = attempt_at_time(base, &job, moment);
    if (attempt.cause != CAUSE_NONE) {
        explain(&attempt, &job);
        attempt.result->certified_until = base->certified_until;
    }
    attempt.result->stats.seconds = job_seconds(&job);
    return g_steal_pointer(&attempt.result);
}

Range *cover_find_pieces(Result *result, const Slice *slice, guint cell, Monitor *monitor)
{
    G_GNUC_UNUSED g_auto(SavedEnvironment) saved = enter_default_environment();
    const Run *run = result_get_run(result);
    Job job = job_begin(result->problem, &run->options, monitor);
    job.deadline = 0;
    job.is_quiet = true;
    Boxes pieces = run->engine->pieces(run->bundles[slice->is_backward], &job,
                                       result_get_moment(result, slice)->elapsed, cell);
    g_free(pieces.precise);
    return pieces.ranges;
}

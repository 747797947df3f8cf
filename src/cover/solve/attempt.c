/* Integrates in each direction and slices at each time, shrinking B₀ if the algorithm asks. */
#include "cover/solve/attempt.h"

#include <math.h>

#include "cover/solve/sweep.h"

/* After this many halvings toward p₀, it is time to see whether p₀ alone gets there. */
#define SHRINKS_BEFORE_DOUBT 8

typedef struct {
    Problem *problem;
    Job job;
    Run *run;
    Constants *constants;
    GPtrArray *targets;
    guint64 integrations;
} Solver;

Cause result_try_slice(Result *result, const Job *job, const TargetTime *target, bool backward)
{
    const Run *run = result_get_run(result);
    Slice slice = {.time = target->nearest,
                   .from = target->nearest,
                   .variables = problem_get_projection(result->problem),
                   .is_backward = backward};
    Cause cause =
        run->engine->slice(&(Leg){run->bundles[backward], NULL, target->elapsed}, 1, job, &slice);
    if (cause != CAUSE_NONE)
        return cause;
    slice.time_text = g_strdup(target->text);
    result_add_slice(result, &slice, target_time_copy(target));
    if (job_is_traced(job) && algorithm_info(result->algorithm)->has_filler && !slice.is_merged)
        trace_add(job->log->trace, &(Event){EVENT_FILL, .cell = NO_CELL, .parent = NO_CELL,
                                            .time = slice.time, .log_norm = NAN});
    return CAUSE_NONE;
}

static void try_target_time(Attempt *attempt, const Job *job, const TargetTime *target)
{
    /* Time 0 is served by whichever bundle there is. */
    const Run *run = result_get_run(attempt->result);
    bool backward = target->is_zero ? run->bundles[false] == NULL : target->is_backward;
    Cause cause = CAUSE_PRECISION;
    if (run->bundles[backward] != NULL)
        cause = result_try_slice(attempt->result, job, target, backward);
    else
        backward = !backward;

    if (cause != CAUSE_NONE &&
        (attempt->failure == NULL || fabs(target->nearest) < fabs(attempt->failure->nearest))) {
        g_clear_pointer(&attempt->failure, target_time_free);
        *attempt = (Attempt){attempt->result, cause, target_time_copy(target), backward};
    }
}

static void try_range(Attempt *attempt, const Job *job, const TargetTime *from,
                      const TargetTime *to, guint64 variables)
{
    const TargetTime *failure;
    attempt->cause = sweep_try_slice(attempt->result, job, from, to, variables, &failure);
    if (attempt->cause == CAUSE_NONE)
        return;
    attempt->failure = target_time_copy(failure);
    attempt->backward = failure->is_backward;
    if (result_get_run(attempt->result)->bundles[attempt->backward] == NULL)
        attempt->backward = !attempt->backward;
}

/* Sets what a result says of its run as a whole. */
static void describe_run(Result *result)
{
    const Run *run = result_get_run(result);
    const BundleSummary *smallest = NULL;
    for (guint i = 0; i < G_N_ELEMENTS(run->bundles); i++) {
        const BundleSummary *bundle = run->bundles[i];
        if (bundle == NULL)
            continue;
        result->is_guided |= bundle->is_guided;
        result->stats.cells += bundle->stats.cells;
        result->stats.stages += bundle->stats.stages;
        smallest = smallest == NULL || bundle->shrinks > smallest->shrinks ? bundle : smallest;
    }
    if (algorithm_info(result->algorithm)->shrinks && smallest != NULL &&
        smallest->stats.cells > 0) {
        result->initial = run->engine->initial(smallest);
        result->initial_digits = (guint)((result->precision - 1) * log10(2));
    }
}

static const BundleSummary *find_guide(const Solver *solver, bool backward)
{
    const Run *guide = solver->job.guide;
    return guide != NULL && guide->engine == solver->run->engine ? guide->bundles[backward] : NULL;
}

static void integrate(Solver *solver, bool backward, guint shrinks)
{
    Run *run = solver->run;
    bool is_wanted = !backward && run->bundles[true] == NULL;
    mpfi_t horizon;
    mpfi_init2(horizon, run->engine->bits + GUARD_BITS);
    mpfi_set_si(horizon, 0);
    for (guint i = 0; i < solver->targets->len; i++) {
        const TargetTime *target = solver->targets->pdata[i];
        if (target->is_zero || target->is_backward != backward)
            continue;
        is_wanted = true;
        mpfr_max(&horizon->left, &horizon->left, &target->elapsed->left, MPFR_RNDD);
        mpfr_max(&horizon->right, &horizon->right, &target->elapsed->right, MPFR_RNDU);
    }
    if (is_wanted) {
        BundleRequest request = {solver->constants, horizon, backward, shrinks,
                                 .guide = find_guide(solver, backward)};
        run->bundles[backward] = run->engine->integrate(&solver->job, &request);
        solver->integrations += run->bundles[backward]->stats.integrations;
    }
    mpfi_clear(horizon);
}

static Attempt solve(Solver *solver, guint shrinks)
{
    run_drop_bundles(solver->run);
    integrate(solver, true, shrinks);
    integrate(solver, false, shrinks);
    Attempt attempt = {.result = result_new(solver->problem, solver->run)};
    TargetTime **targets = (TargetTime **)solver->targets->pdata;
    if (solver->problem->from.text != NULL)
        try_range(&attempt, &solver->job, targets[1], targets[0],
                  problem_get_projection(solver->problem));
    else
        for (guint i = 0; i < solver->targets->len; i++)
            try_target_time(&attempt, &solver->job, targets[i]);
    describe_run(attempt.result);
    attempt.result->stats.integrations = solver->integrations;
    return attempt;
}

static void record_shrink(Solver *solver, const Result *failed)
{
    const Range *box = failed->initial.ranges;
    if (job_is_traced(&solver->job))
        trace_add(solver->job.log->trace,
                  &(Event){EVENT_SHRINK, WHY_WIDTH, solver->job.log->n_cells - 1, NO_CELL,
                           .log_norm = NAN, .initial = box, .end = box, .full = box});
}

/* EndEncl: halves B₀ toward p₀ for as long as its cover would need a second box. */
static Attempt solve_shrinking(Solver *solver)
{
    solver->job.options.max_boxes = 1;
    bool point_arrives = false;
    for (guint shrinks = 0;;) {
        Attempt attempt = solve(solver, shrinks);
        BundleSummary *const *bundles = solver->run->bundles;
        if (attempt.cause == CAUSE_NONE && bundles[0] != NULL && bundles[1] != NULL &&
            bundles[0]->shrinks != bundles[1]->shrinks) {
            /* Both directions must speak of one box. */
            shrinks = MAX(bundles[0]->shrinks, bundles[1]->shrinks);
            attempt_clear(&attempt);
            continue;
        }
        if (attempt.cause != CAUSE_BOX_LIMIT || shrinks >= SHRINK_TO_POINT)
            return attempt;
        shrinks = bundles[attempt.backward]->shrinks + 1;
        record_shrink(solver, attempt.result);
        attempt_clear(&attempt);

        if (shrinks > 4 * solver->run->engine->bits)
            shrinks = SHRINK_TO_POINT;
        if (shrinks >= SHRINKS_BEFORE_DOUBT && !point_arrives) {
            Log *log = g_steal_pointer(&solver->job.log);
            attempt = solve(solver, SHRINK_TO_POINT);
            solver->job.log = log;
            point_arrives = attempt.cause == CAUSE_NONE;
            if (!point_arrives)
                return attempt;
            attempt_clear(&attempt);
        }
    }
}

Attempt attempt_make(Problem *problem, const Job *job, const Engine *engine)
{
    mpfr_prec_t bits = engine->bits + GUARD_BITS;
    g_autoptr(Run) run = run_new(engine, &job->options, problem->n_variables);
    g_autoptr(Constants) constants = constants_new(problem, bits);
    g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func((GDestroyNotify)target_time_free);
    for (guint i = 0; i < problem->n_times; i++)
        g_ptr_array_add(targets, target_time_new_constant(constants, &problem->times[i], bits));
    if (problem->from.text != NULL)
        g_ptr_array_add(targets, target_time_new_constant(constants, &problem->from, bits));

    Solver solver = {problem, *job, run, constants, targets, 0};
    solver.job.log = &run->log;
    return algorithm_info(job->options.algorithm)->shrinks ? solve_shrinking(&solver)
                                                           : solve(&solver, 0);
}

Attempt attempt_at_time(Result *base, const Job *job, const TargetTime *target)
{
    Attempt attempt = {.result = result_new(base->problem, result_get_run(base))};
    try_target_time(&attempt, job, target);
    describe_run(attempt.result);
    return attempt;
}

Attempt attempt_between(Result *base, const Job *job, const TargetTime *from, const TargetTime *to,
                        guint64 variables)
{
    Attempt attempt = {.result = result_new(base->problem, result_get_run(base))};
    try_range(&attempt, job, from, to, variables);
    describe_run(attempt.result);
    return attempt;
}

void attempt_clear(Attempt *attempt)
{
    g_clear_pointer(&attempt->result, result_unref);
    g_clear_pointer(&attempt->failure, target_time_free);
}

double attempt_reach(const Attempt *attempt)
{
    const BundleSummary *bundle = result_get_run(attempt->result)->bundles[attempt->backward];
    double wanted = fabs(attempt->failure->nearest);
    return bundle->stop.cause != CAUSE_NONE ? MIN(wanted, bundle->reach) : wanted;
}

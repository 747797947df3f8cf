#include "cover/set-method.h"

#include <math.h>

#include "cover/set-refine.h"
#include "flow/chart.h"

Real set_method_first_tolerance(const Setup *setup)
{
    return real_times(set_refine_aim(setup, real_zero()), 0x1p-13);
}

/* The cost of a unit of time is least at an order of about 0.3 for each bit wanted. */
guint set_method_choose_order(Real size, Real tolerance)
{
    double bits = fmin(real_log2(size) - real_log2(tolerance), REAL_BITS + 4);
    return (guint)fmin(fmax(0.3 * bits + 4.5, 8), POLYNOMIAL_MAX_TERMS - 1);
}

static Real measure_size(const State *state)
{
    Real size = real_one();
    for (guint i = 0; i < state->n; i++)
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
    return size;
}

/* `chart` is NULL unless the log-norm is wanted. */
static void extend(Scaffold *scaffold, const State *state, const Interval *full, Chart *chart)
{
    Interval span = interval_hull(scaffold_last(scaffold)->time, state->time);
    double log_norm =
        chart != NULL ? real_to_double(chart_log_norm(chart, full, span), MPFR_RNDU) : NAN;
    scaffold_extend(scaffold, state, full, log_norm, NULL);
}

Verdict set_method_run(Cell *cell, const Setup *setup, const Job *job, Scaffold **out, gsize bytes)
{
    g_autofree State *state = setup_start(setup, cell->piece);
    Settings settings = {
        setup->tape,     state->basis,
        setup->horizon,  set_method_choose_order(measure_size(state), cell->tolerance),
        cell->tolerance, .keeps_axes = setup->method == METHOD_DIRECT};
    g_autoptr(Stepper) stepper = stepper_new(&settings);
    stepper->interruption = (Interruption){job_is_interrupted, job};
    g_autoptr(Chart) chart = job_is_traced(job) ? chart_new(setup->tape) : NULL;
    Scaffold *scaffold = *out = scaffold_new(&settings, state, setup->backward);
    Verdict verdict = {.remedy = REMEDY_NONE};
    cell_record(cell, scaffold, EVENT_START, verdict);

    while (!state_has_reached(scaffold_last(scaffold), setup->horizon)) {
        if (job_is_interrupted(job))
            return (Verdict){REMEDY_WAIT, WHY_INTERRUPTED, 0, 0};
        if (++cell->steps % 256 == 0)
            job_report_reach(job, real_ratio(state->time.lo, setup->horizon.hi));
        if (!stepper_step(stepper, state, setup->horizon)) {
            if (job_is_interrupted(job))
                continue;
            cell->obstacle = stepper->obstacle;
            return set_refine_stall(setup, cell, stepper, scaffold_last(scaffold));
        }
        verdict = set_refine_step(setup, cell, stepper, state);
        if (verdict.remedy != REMEDY_NONE)
            return verdict;
        extend(scaffold, state, stepper->triple->full, chart);
        cell_record(cell, scaffold, EVENT_EXTEND, verdict);
        scaffold_fit(scaffold, bytes);

        /* Near a pole, a wide box can hold the steps back for ever while its remainder stays small.
         */
        if (scaffold->steps % 32 == 0 && stepper_is_crawling(stepper, state)) {
            verdict = set_refine_stall(setup, cell, stepper, state);
            if (verdict.remedy != REMEDY_PRECISION)
                return verdict;
        }
    }
    return (Verdict){.remedy = REMEDY_NONE};
}

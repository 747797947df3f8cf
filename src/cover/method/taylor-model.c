/* The operations of the methods polynomial, lohner and direct. */
#include "cover/method/taylor-model.h"

#include <math.h>

#include "cover/cell/tolerance.h"
#include "cover/method/sheet-refine.h"
#include "cover/method/stagger-refine.h"
#include "cover/method/taylor-model-refine.h"
#include "flow/heir.h"
#include "flow/switch/switch-step.h"
#include "flow/tube/radical-transform.h"

/* The shares of ε that the remainder may have. These two aim as low as they must, and no lower. The
 * direct method's remainder is its whole box. */
#define SHARE_LOHNER 0.25
#define SHARE_DIRECT 0.45

/* From this many sides on, P costs so much that a tighter remainder is nearly free. */
#define MANY_SIDES 4

typedef struct {
    Integration common;
    double share; /* as Refine takes it */
    State *state;
    Stepper *stepper;
    TransformedField *field; /* NULL unless the log-norm is wanted */
    Scaffold *scaffold;
    Stagger *stagger; /* NULL unless the cell may be staggered */
} TaylorModel;

double taylor_model_count_reals(const Tape *tape, guint order, double values, guint sides)
{
    /* For each order: two balls for StepA, the values at each degree, and J as a ball and to first
     * order. */
    double ball = 5, linear = 7 + sides;
    double nodes = tape->n_field + (double)tape->n_slopes * order / 2;
    return ((2 * ball + values + linear) * nodes + (ball + linear) * tape->n_nodes) * (order + 4);
}

static double count_model_reals(const Setup *setup)
{
    Basis basis = setup_outline_largest_basis(setup);
    return taylor_model_count_reals(setup->tape,
                                    tolerance_choose_order(real_one(), tolerance_first(setup)),
                                    1.5 * (double)polynomial_stride(&basis), basis.m);
}

static Real measure_size(const State *state)
{
    Real size = real_one();
    for (guint i = 0; i < state->n; i++)
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
    return size;
}

static void prepare_staggering(TaylorModel *self)
{
    self->stagger = stagger_new(self->stepper);
    heir_inherit(self->scaffold, self->common.cell->descent);
    if (self->scaffold->steps == 0)
        return;
    g_free(self->state);
    self->state = state_copy(scaffold_last(self->scaffold));
    self->common.time = self->state->time;
    cell_record(self->common.cell, self->scaffold, EVENT_EXTEND, VERDICT_GOOD);
}

static Integration *start_model(const Integration *common, double share)
{
    const Setup *setup = common->setup;
    Cell *cell = common->cell;
    State *state = setup_start(setup, cell->piece, cell->is_wide);
    StepSettings settings = {setup->tape,
                             state->basis,
                             setup->horizon,
                             tolerance_choose_order(measure_size(state), cell->tolerance),
                             cell->tolerance,
                             .keeps_axes = setup->max_degree == 0,
                             .is_adaptive = setup->max_degree > 1,
                             .is_wide = cell->is_wide || state->basis->m >= MANY_SIDES,
                             .may_slip = setup->may_stray && !cell->is_witness};
    TaylorModel *self = g_new(TaylorModel, 1);
    *self = (TaylorModel){
        *common,
        share,
        state,
        stepper_new(&settings, (Interruption){job_is_interrupted, common->job}),
        job_is_traced(common->job) && !setup->tape->has_jump ? transformed_new(setup->tape) : NULL,
        scaffold_new(&settings, state, setup->backward),
        NULL};
    cell_record(cell, self->scaffold, EVENT_START, VERDICT_GOOD);
    if (setup->may_stray && setup->algorithm->splits && !cell->is_witness &&
        stagger_applies(&settings))
        prepare_staggering(self);
    return &self->common;
}

static Integration *start_polynomial(const Integration *common)
{
    return start_model(common, 0);
}

static Integration *start_lohner(const Integration *common)
{
    return start_model(common, SHARE_LOHNER);
}

static Integration *start_direct(const Integration *common)
{
    return start_model(common, SHARE_DIRECT);
}

static bool extend_model(Integration *common)
{
    TaylorModel *self = (TaylorModel *)common;
    common->cell->steps++;
    Interval horizon = common->setup->horizon;
    if (self->stagger == NULL || common->cell->staggering != STAGGERING_ON)
        return switch_step(self->stepper, &self->state, horizon);
    if (stagger_is_turning(self->state, horizon))
        self->scaffold->turn = state_copy(self->state);
    return stagger_step(self->stagger, self->state, horizon);
}

static void accept_stage(TaylorModel *self)
{
    const Interval *full = self->stepper->triple->full;
    Interval span = interval_hull(self->common.time, self->state->time);
    double log_norm = self->field != NULL
                          ? real_to_double(transformed_log_norm(self->field, full, span), MPFR_RNDU)
                          : NAN;
    scaffold_extend(self->scaffold, self->state, full, log_norm, NULL);
    cell_record(self->common.cell, self->scaffold, EVENT_EXTEND, VERDICT_GOOD);
    scaffold_fit(self->scaffold, self->common.bytes);
    self->common.time = self->state->time;
}

static Verdict judge_stage(TaylorModel *self, bool is_extended)
{
    const Setup *setup = self->common.setup;
    Cell *cell = self->common.cell;
    if (!is_extended) {
        cell->obstacle = self->stepper->obstacle;
        cell->jam = self->stepper->jam;
        return sheet_refine_stall(setup, cell, self->stepper, scaffold_last(self->scaffold));
    }
    Verdict verdict = sheet_refine_step(setup, cell, self->stepper, self->state, self->share);
    if (verdict.remedy != REMEDY_NONE)
        return verdict;
    accept_stage(self);

    /* Near a pole, a wide box can hold the steps back for ever while its remainder stays small. */
    if (self->scaffold->steps % STAGES_PER_CRAWL_CHECK == 0 &&
        switch_is_crawling(self->stepper, self->state))
        verdict = sheet_refine_stall(setup, cell, self->stepper, self->state);
    return verdict.remedy == REMEDY_PRECISION ? VERDICT_GOOD : verdict;
}

static Verdict refine_model(Integration *common, bool is_extended)
{
    TaylorModel *self = (TaylorModel *)common;
    Verdict verdict = judge_stage(self, is_extended);
    return verdict.remedy == REMEDY_NONE || self->stagger == NULL
               ? verdict
               : stagger_refine(common->setup, common->cell, self->stagger, self->scaffold,
                                verdict);
}

/* A try that fails ends where its remainder was last narrow enough to cut. */
static void drop_stray_stages(const TaylorModel *self)
{
    while (self->scaffold->states->len > 1 && self->scaffold->turn == NULL &&
           self->scaffold->descent.scaffold == NULL &&
           taylor_model_has_strayed(self->common.setup, scaffold_last(self->scaffold)))
        scaffold_step_back(self->scaffold);
}

static Scaffold *finish_model(Integration *common)
{
    g_autofree TaylorModel *self = (TaylorModel *)common;
    if (common->verdict.remedy != REMEDY_NONE && common->setup->may_stray)
        drop_stray_stages(self);
    g_free(self->state);
    g_clear_pointer(&self->stagger, stagger_free);
    stepper_free(self->stepper);
    g_clear_pointer(&self->field, transformed_free);
    return self->scaffold;
}

State *taylor_model_state_at(const Scaffold *scaffold, Interval time, const Job *job)
{
    return scaffold_replay(scaffold, time, (Interruption){job_is_interrupted, job});
}

static Walk *walk_model(const Scaffold *scaffold, Interval from, Interval to, const Job *job)
{
    StepSettings settings = scaffold->settings;
    settings.may_slip = false;
    return walk_new(scaffold, &settings, from, to, (Interruption){job_is_interrupted, job});
}

const MethodOperations METHOD_OPERATIONS(polynomial) = {
    BASIS_MAX_DEGREE, count_model_reals, start_polynomial,      extend_model,
    refine_model,     finish_model,      taylor_model_state_at, walk_model};

const MethodOperations METHOD_OPERATIONS(lohner) = {1,
                                                    count_model_reals,
                                                    start_lohner,
                                                    extend_model,
                                                    refine_model,
                                                    finish_model,
                                                    taylor_model_state_at,
                                                    walk_model};

const MethodOperations METHOD_OPERATIONS(direct) = {0,
                                                    count_model_reals,
                                                    start_direct,
                                                    extend_model,
                                                    refine_model,
                                                    finish_model,
                                                    taylor_model_state_at,
                                                    walk_model};

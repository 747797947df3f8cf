/* The paper's own method: Extend, then the enhanced Refine.
 *
 * The conditions only decide what to try next. Refine ends when the measured width is below ε, and
 * for no other reason. Lengths in the conditions are shares of ε. */
#include <math.h>

#include "cover/method/complexity-bounds.h"
#include "cover/method/taylor-model.h"

/* Bounds on the mini-scaffolds: the level of one stage, and the bytes of all. */
#define MAX_LEVEL 8
#define MAX_BYTES ((gsize)128 << 20)

/* Refine gives up after this many phases in a row that neither shrink E₀ nor narrow E_m by a tenth.
 */
#define MAX_IDLE_PHASES 16
#define PROGRESS 0.9

/* It then tightens by a large step, because each try is slow. */
#define TIGHTEN_BITS (REAL_BITS / 4)

/* Cutting widens a box by less than this many roundings. */
#define CUTTING_ROUNDINGS 128

/* An E₀ within this many roundings is a point that the precision can't hold exactly. */
#define POINT_ROUNDINGS 4096

typedef struct {
    Integration common;
    Tube *tube;
    guint accepted; /* how many stages are within ε */
    guint phase;
    Interval *box; /* scratch */
} Refiner;

static void record(Refiner *self, EventKind kind, Why why, guint i)
{
    Tube *tube = self->tube;
    if (self->common.cell->trace == NULL)
        return;
    gsize n = tube->n;
    Range boxes[3 * MAX_VARIABLES];
    double time = real_ratio(tube_end(tube, i)->time.lo, real_one());
    Event event = {kind,
                   why,
                   .stage = i,
                   .phase = self->phase,
                   .time = self->common.setup->backward ? -time : time,
                   .log_norm = NAN,
                   .initial = boxes,
                   .end = boxes + n,
                   .full = boxes};
    ranges_from_box(n, boxes, tube->origin->end);
    ranges_from_box(n, boxes + n, tube_end(tube, i)->end);
    if (i > 0) {
        tube_prepare(tube, i);
        const TubeStage *stage = tube_stage(tube, i);
        event.log_norm = real_to_double(tube_get_full(tube, i, self->box), MPFR_RNDU);
        ranges_from_box(n, boxes + 2 * n, self->box);
        event.full = boxes + 2 * n;
        event.level = stage->level;
        event.transform_degree = stage->transform != NULL ? stage->transform->degree : 0;
        event.delta = stage->delta * real_ratio(tube->eps, real_one());
        event.h_euler = stage->h_euler;
    }
    trace_add(self->common.cell->trace, &event);
}

/* w_max(E_m)/ε, with room for what cutting adds against rounding in reports. */
static double measure(const Tube *tube)
{
    const MiniStep *end = tube_end(tube, tube->stages->len);
    Real width = real_zero();
    for (guint i = 0; i < tube->n; i++) {
        Real room = real_rounding(CUTTING_ROUNDINGS, interval_magnitude(end->end[i]));
        width = real_max(width, real_add(interval_width(end->end[i]), room));
    }
    return real_ratio(width, tube->eps) * (1 + 0x1p-20);
}

/* The r₀-part is below ε/4. A point has nothing to shrink. */
static bool condition_1(const Refiner *self)
{
    const Tube *tube = self->tube;
    Real noise =
        real_inflate(real_rounding(POINT_ROUNDINGS, interval_length(tube->n, tube->origin->end)));
    return real_less(tube->origin->radius, noise) ||
           tube_get_growth(tube) * real_ratio(tube->origin->radius, tube->eps) < 0.25;
}

/* The δ-part of a stage is below ε/8, given the growth from that stage on. */
static bool condition_2(const Tube *tube, guint i, double growth)
{
    return growth * tube_stage(tube, i)->delta * tube->stages->len < 0.125;
}

/* The caller frees the growth from each stage i on, which is at index i. */
static double *list_growths(const Tube *tube)
{
    double *growths = g_new0(double, tube->stages->len + 2);
    growths[tube->stages->len + 1] = 1;
    for (guint i = tube->stages->len; i > 0; i--)
        growths[i] = growths[i + 1] * tube_get_stage_growth(tube, i);
    return growths;
}

static bool condition_3(const Refiner *self, const double *growths)
{
    for (guint i = 1; i <= self->tube->stages->len; i++)
        if (!condition_2(self->tube, i, growths[i]))
            return false;
    return condition_1(self);
}

static bool may_bisect(const Tube *tube, const TubeStage *stage)
{
    gsize mini_step_size = sizeof(MiniStep) + 5 * sizeof(Real) * tube->n;
    return stage->level < MAX_LEVEL &&
           (tube->n_mini_steps + stage->mini_steps->len) * mini_step_size < MAX_BYTES;
}

static void refine_stage(Refiner *self, guint i)
{
    Tube *tube = self->tube;
    tube_prepare(tube, i);
    const TubeStage *stage = tube_stage(tube, i);
    bool is_short = tube_get_length(tube, i) / stage->mini_steps->len <= stage->h_euler;
    if (!is_short) {
        bool halves = may_bisect(tube, stage);
        tube_bisect(tube, i, halves);
        record(self, EVENT_BISECT, halves ? WHY_ABOVE_H_EULER : WHY_LEVEL_LIMIT, i);
    } else {
        tube_euler_tube(tube, i);
        tube_set_delta(tube, i, stage->delta / 2);
        record(self, EVENT_EULER_TUBE, WHY_BELOW_H_EULER, i);
    }
}

/* Each stage's mini-steps suit twice its δ, which was halved after its last tube. */
static void run_chain(Refiner *self)
{
    Tube *tube = self->tube;
    for (guint i = 1; i <= tube->stages->len && job_interruption(self->common.job) == CAUSE_NONE;
         i++) {
        tube_prepare(tube, i);
        tube_set_delta(tube, i, 2 * tube_stage(tube, i)->delta);
        tube_euler_tube(tube, i);
        record(self, EVENT_EULER_TUBE, WHY_CONDITION_3, i);
    }
}

static void run_phase(Refiner *self, const double *growths, bool may_skip)
{
    Tube *tube = self->tube;
    for (guint i = 1; i <= tube->stages->len && job_interruption(self->common.job) == CAUSE_NONE;
         i++) {
        if (may_skip && condition_2(tube, i, growths[i]))
            record(self, EVENT_SKIP, WHY_CONDITION_2, i);
        else
            refine_stage(self, i);
    }
}

static void shrink(Refiner *self, Why why)
{
    setup_enclose(self->common.setup, self->common.cell->piece, ++self->common.cell->shrinks,
                  self->box);
    tube_shrink(self->tube, self->box);
    record(self, EVENT_SHRINK, why, self->tube->stages->len);
}

/* When neither shrinking nor refining helps, the step errors are to blame, or else rounding. */
static Verdict blame_errors(const Refiner *self, Why why)
{
    const MiniStep *end = tube_end(self->tube, self->tube->stages->len);
    Real rounding = real_inflate(real_rounding(1, interval_length(end->n, end->end)));
    if (real_less(rounding, self->common.cell->tolerance))
        return (Verdict){REMEDY_TIGHTEN, why, .tighten_bits = TIGHTEN_BITS};
    return (Verdict){REMEDY_PRECISION, why == WHY_STEP_ERROR ? WHY_ROUNDING : why, .side = 0};
}

static Verdict refine(Refiner *self)
{
    Tube *tube = self->tube;
    double best = measure(tube);
    bool chain_failed = false;
    for (guint idle = 0; !(measure(tube) < 1); idle++) {
        if (job_interruption(self->common.job) != CAUSE_NONE)
            return VERDICT_INTERRUPTED;
        if (idle == MAX_IDLE_PHASES)
            return blame_errors(self, WHY_STEP_ERROR);
        self->phase++;
        g_autofree double *growths = list_growths(tube);
        if (!chain_failed && condition_3(self, growths)) {
            run_chain(self);
            chain_failed = true;
            continue;
        }

        run_phase(self, growths, !chain_failed);
        if (measure(tube) < 1)
            break;
        if (condition_1(self)) {
            record(self, EVENT_KEEP, WHY_CONDITION_1, tube->stages->len);
        } else if (self->common.setup->may_shrink) {
            shrink(self, WHY_CONDITION_1_FAILS);
            idle = 0;
        } else {
            return cell_split_widest(self->common.cell, self->common.setup, WHY_CONDITION_1_FAILS);
        }
        if (measure(tube) < PROGRESS * best) {
            best = measure(tube);
            idle = 0;
        }
    }
    return VERDICT_GOOD;
}

static Verdict refine_and_count(Refiner *self)
{
    self->phase = 0;
    if (!self->common.setup->algorithm->meets_eps || measure(self->tube) < 1)
        return VERDICT_GOOD;
    Count count = job_counts(self->common.job) ? complexity_bound_phases(self->tube) : (Count){0};
    Verdict verdict = refine(self);
    count.observed = self->phase;
    count_merge(&self->common.cell->complexity.phases, count);
    self->phase = 0;
    return verdict;
}

/* Whether the width of E holds the steps far back. */
static bool is_crawling(Refiner *self)
{
    Tube *tube = self->tube;
    guint m = tube->stages->len;
    if (m % STAGES_PER_CRAWL_CHECK != 0 || tube->sets->kink_steps > 0)
        return false;
    const MiniStep *end = tube_end(tube, m);
    g_autofree State *state =
        state_new_box(tube->n, tube->points->settings.basis, end->end, end->time);
    state->guess =
        real_times(interval_width(interval_hull(tube_end(tube, m - 1)->time, end->time)), 2);
    return stepper_is_crawling(tube->points, state);
}

static Verdict judge_stall(Refiner *self)
{
    self->common.cell->obstacle = self->tube->sets->obstacle;
    Verdict verdict = cell_split_widest(self->common.cell, self->common.setup, WHY_NO_STEP);
    return verdict.remedy == REMEDY_SPLIT ? verdict : blame_errors(self, WHY_NO_STEP);
}

/* ---- The operations ---- */

static double count_tube_reals(const Setup *setup)
{
    return taylor_model_count_reals(setup->tape, TUBE_ORDER, 5, setup->n);
}

static Integration *start_tube(const Integration *common)
{
    const Setup *setup = common->setup;
    Interval *box = g_new(Interval, setup->n);
    setup_enclose(setup, common->cell->piece, common->cell->shrinks, box);
    StepSettings settings = {setup->tape,
                             setup_get_basis(setup, setup->m, false),
                             setup->horizon,
                             TUBE_ORDER,
                             common->cell->tolerance,
                             .keeps_axes = true};
    Tube *tube = tube_new(&settings, box, setup->eps, !common->job->options.no_transform,
                          (Interruption){job_is_interrupted, common->job});
    Refiner *self = g_new(Refiner, 1);
    *self = (Refiner){*common, tube, .box = box};
    record(self, EVENT_START, WHY_NONE, 0);
    if (real_is_zero(setup->horizon.hi)) /* E₀ itself is the end enclosure */
        self->common.verdict = refine_and_count(self);
    return &self->common;
}

static bool extend_tube(Integration *common)
{
    Refiner *self = (Refiner *)common;
    if (!tube_extend(self->tube))
        return false;
    record(self, EVENT_EXTEND, WHY_NONE, self->tube->stages->len);
    if (job_counts(common->job))
        count_merge(&common->cell->complexity.halvings, complexity_bound_halvings(self->tube));
    return true;
}

/* Where E₀ would have to shrink and may not, the verdict is to split the cell. */
static Verdict refine_tube(Integration *common, bool is_extended)
{
    Refiner *self = (Refiner *)common;
    if (!is_extended)
        return judge_stall(self);
    Verdict verdict = refine_and_count(self);
    if (verdict.remedy != REMEDY_NONE)
        return verdict;
    common->time = tube_end(self->tube, ++self->accepted)->time;
    if (is_crawling(self))
        verdict = judge_stall(self);
    return verdict.remedy == REMEDY_PRECISION ? VERDICT_GOOD : verdict;
}

static Scaffold *finish_tube(Integration *common)
{
    g_autofree Refiner *self = (Refiner *)common;
    g_autoptr(Tube) tube = self->tube;
    g_free(self->box);
    common->cell->steps += tube->steps;
    Scaffold *scaffold =
        tube_publish(tube, self->accepted, common->setup->backward, job_is_traced(common->job));
    scaffold_fit(scaffold, common->bytes);
    return scaffold;
}

/* The scaffold keeps few of its boxes. Between them a turning frame keeps the walk from wrapping.
 */
static Walk *walk_tube(const Scaffold *scaffold, Interval from, Interval to, const Job *job)
{
    StepSettings settings = scaffold->settings;
    settings.keeps_axes = settings.halves = false;
    return walk_new(scaffold, &settings, from, to, (Interruption){job_is_interrupted, job});
}

const MethodOperations METHOD_OPERATIONS(tube) = {
    0,           count_tube_reals,      start_tube, extend_tube, refine_tube,
    finish_tube, taylor_model_state_at, walk_tube};

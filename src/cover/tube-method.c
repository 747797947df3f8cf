/* The conditions only decide what to try next. Refine ends when the measured width is below ε, and
 * for no other reason. Lengths in the conditions are shares of ε. */
#include "cover/tube-method.h"

#include <math.h>

#include "cover/bounds.h"

/* Bounds on the mini-scaffolds: the level of one stage, and the bytes of all. */
#define MAX_LEVEL 8
#define MAX_BYTES ((gsize)128 << 20)

/* Refine gives up after this many phases in a row that neither shrink E₀ nor narrow E_m by a tenth.
 */
#define MAX_IDLE_PHASES 16

typedef struct {
    Cell *cell;
    const Setup *setup;
    const Job *job;
    Tube *tube;
    guint phase;
    Interval *box; /* scratch */
} Refiner;

static void record(Refiner *self, EventKind kind, Why why, guint i)
{
    Tube *tube = self->tube;
    if (self->cell->trace == NULL)
        return;
    gsize n = tube->n;
    Range boxes[3 * MAX_VARIABLES];
    double time = real_ratio(tube_end(tube, i)->time.lo, real_one());
    Event event = {kind,
                   why,
                   .stage = i,
                   .phase = self->phase,
                   .time = self->setup->backward ? -time : time,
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
    trace_add(self->cell->trace, &event);
}

/* w_max(E_m)/ε, with room for what cutting adds against rounding in reports. */
static double measure(const Tube *tube)
{
    const Knot *end = tube_end(tube, tube->stages->len);
    Real width = real_zero();
    for (guint i = 0; i < tube->n; i++) {
        Real room = real_rounding(128, interval_magnitude(end->end[i]));
        width = real_max(width, real_add(interval_width(end->end[i]), room));
    }
    return real_ratio(width, tube->eps) * (1 + 0x1p-20);
}

/* The r₀-part is below ε/4. A point has nothing to shrink. */
static bool condition_1(const Refiner *self)
{
    const Tube *tube = self->tube;
    Real noise = real_inflate(real_rounding(4096, interval_length(tube->n, tube->origin->end)));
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
    gsize knot_size = sizeof(Knot) + 5 * sizeof(Real) * tube->n;
    return stage->level < MAX_LEVEL && (tube->n_knots + stage->knots->len) * knot_size < MAX_BYTES;
}

static void refine_stage(Refiner *self, guint i)
{
    Tube *tube = self->tube;
    tube_prepare(tube, i);
    const TubeStage *stage = tube_stage(tube, i);
    bool is_short = tube_get_length(tube, i) / stage->knots->len <= stage->h_euler;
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
    for (guint i = 1; i <= tube->stages->len && job_interruption(self->job) == CAUSE_NONE; i++) {
        tube_prepare(tube, i);
        tube_set_delta(tube, i, 2 * tube_stage(tube, i)->delta);
        tube_euler_tube(tube, i);
        record(self, EVENT_EULER_TUBE, WHY_CONDITION_3, i);
    }
}

static void run_phase(Refiner *self, const double *growths, bool may_skip)
{
    Tube *tube = self->tube;
    for (guint i = 1; i <= tube->stages->len && job_interruption(self->job) == CAUSE_NONE; i++) {
        if (may_skip && condition_2(tube, i, growths[i]))
            record(self, EVENT_SKIP, WHY_CONDITION_2, i);
        else
            refine_stage(self, i);
    }
}

static void shrink(Refiner *self, Why why)
{
    setup_enclose(self->setup, self->cell->piece, ++self->cell->shrinks, self->box);
    tube_shrink(self->tube, self->box);
    record(self, EVENT_SHRINK, why, self->tube->stages->len);
}

/* When neither shrinking nor refining helps, the step errors are to blame, or else rounding. */
static Verdict give_up(const Refiner *self, Why why)
{
    const Knot *end = tube_end(self->tube, self->tube->stages->len);
    Real rounding = real_inflate(real_rounding(1, interval_length(end->n, end->end)));
    if (real_less(rounding, self->cell->tolerance))
        return (Verdict){REMEDY_TIGHTEN, why, 0, REAL_BITS / 4};
    return (Verdict){REMEDY_PRECISION, why == WHY_STEP_ERROR ? WHY_ROUNDING : why, 0, 0};
}

static Verdict refine(Refiner *self)
{
    Tube *tube = self->tube;
    double best = measure(tube);
    bool chain_failed = false;
    for (guint idle = 0; !(measure(tube) < 1); idle++) {
        if (job_interruption(self->job) != CAUSE_NONE)
            return (Verdict){REMEDY_WAIT, WHY_INTERRUPTED, 0, 0};
        if (idle == MAX_IDLE_PHASES)
            return give_up(self, WHY_STEP_ERROR);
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
        } else if (self->setup->may_shrink) {
            shrink(self, WHY_CONDITION_1_FAILS);
            idle = 0;
        } else {
            return cell_split_widest(self->cell, self->setup, WHY_CONDITION_1_FAILS);
        }
        if (measure(tube) < 0.9 * best) {
            best = measure(tube);
            idle = 0;
        }
    }
    return (Verdict){.remedy = REMEDY_NONE};
}

static Verdict refine_and_count(Refiner *self)
{
    self->phase = 0;
    if (self->setup->algorithm == ALGORITHM_SINGLE || measure(self->tube) < 1)
        return (Verdict){.remedy = REMEDY_NONE};
    Count count = job_counts(self->job) ? bounds_phases(self->tube) : (Count){0};
    Verdict verdict = refine(self);
    count.observed = self->phase;
    count_merge(&self->cell->complexity.phases, count);
    self->phase = 0;
    return verdict;
}

/* Whether the width of E holds the steps far back. */
static bool is_crawling(Refiner *self)
{
    Tube *tube = self->tube;
    guint m = tube->stages->len;
    if (m % 32 != 0 || tube->sets->kink_steps > 0)
        return false;
    const Knot *end = tube_end(tube, m);
    g_autofree State *state =
        state_new_box(tube->n, tube->points->settings.basis, end->end, end->time);
    state->guess =
        real_times(interval_width(interval_hull(tube_end(tube, m - 1)->time, end->time)), 2);
    return stepper_is_crawling(tube->points, state);
}

static Verdict judge_stall(Refiner *self)
{
    self->cell->obstacle = self->tube->sets->obstacle;
    Verdict verdict = cell_split_widest(self->cell, self->setup, WHY_NO_STEP);
    return verdict.remedy == REMEDY_SPLIT ? verdict : give_up(self, WHY_NO_STEP);
}

/* Extends and refines; `count` is how many stages are within ε. */
static Verdict extend_to_horizon(Refiner *self, guint *count)
{
    Tube *tube = self->tube;
    const Setup *setup = self->setup;
    /* E₀ itself is the end enclosure of time 0. */
    Verdict verdict =
        real_is_zero(setup->horizon.hi) ? refine_and_count(self) : (Verdict){.remedy = REMEDY_NONE};
    while (verdict.remedy == REMEDY_NONE &&
           !interval_holds(tube_end(tube, *count)->time, setup->horizon)) {
        if (job_interruption(self->job) != CAUSE_NONE)
            return (Verdict){REMEDY_WAIT, WHY_INTERRUPTED, 0, 0};
        if (!tube_extend(tube))
            return judge_stall(self);
        record(self, EVENT_EXTEND, WHY_NONE, tube->stages->len);
        if (job_counts(self->job))
            count_merge(&self->cell->complexity.halvings, bounds_halvings(tube));

        verdict = refine_and_count(self);
        if (verdict.remedy == REMEDY_NONE && ++*count % 64 == 0)
            job_report_reach(self->job,
                             real_ratio(tube_end(tube, *count)->time.lo, setup->horizon.hi));
        if (verdict.remedy == REMEDY_NONE && is_crawling(self) &&
            judge_stall(self).remedy != REMEDY_PRECISION)
            return judge_stall(self);
    }
    return verdict;
}

Verdict tube_method_run(Cell *cell, const Setup *setup, const Job *job, Scaffold **scaffold,
                        gsize bytes)
{
    g_autofree Interval *box = g_new(Interval, setup->n);
    setup_enclose(setup, cell->piece, cell->shrinks, box);
    Settings settings = {setup->tape, setup->bases[0][0], setup->horizon,
                         TUBE_ORDER,  cell->tolerance,    .keeps_axes = true};
    g_autoptr(Tube) tube = tube_new(&settings, box, setup->eps, !job->options.no_transform);
    tube->sets->interruption = tube->points->interruption = (Interruption){job_is_interrupted, job};
    Refiner refiner = {cell, setup, job, tube, 0, box};
    record(&refiner, EVENT_START, WHY_NONE, 0);

    guint count = 0;
    Verdict verdict = extend_to_horizon(&refiner, &count);
    cell->steps += tube->steps;
    *scaffold = tube_publish(tube, count, setup->backward, job_is_traced(job));
    scaffold_fit(*scaffold, bytes);
    return verdict;
}

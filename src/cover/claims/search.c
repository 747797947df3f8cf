/* Works through tasks in rounds, first come first served, so that no verdict or counterexample
 * depends on the threads. */
#include "cover/claims/search.h"

#include <math.h>

#include "cover/claims/first-tasks.h"
#include "cover/integrate/give-up.h"

/* The most tasks in one round. */
#define TASKS_PER_ROUND 16

/* A claim that can't be proved may still fail. The search for a counterexample goes on for as many
 * steps again, and these. At more bits, doubles have had that chance. */
#define STEPS_AFTER_DOUBT 4000

/* The most tasks that may wait. */
#define MOST_TASKS 1000000

typedef struct {
    const Job *job;
    Checker *checker;
    Inquiry *inquiries;
    guint count;
    guint64 *last_steps; /* for each claim in doubt, when to give it up */
    GQueue waiting;
    Task *round[TASKS_PER_ROUND];
    guint64 steps;
    Stats *stats;
    GiveUp give_up;
    Real goal; /* of that */
} ClaimSearch;

static void raise_doubt(ClaimSearch *self, guint c, const Doubt *doubt)
{
    if (self->inquiries[c].doubt.kind != DOUBT_NONE)
        return;
    bool has_had_chance = REAL_BITS > 53 && self->job->options.precision == 0;
    self->inquiries[c].doubt = *doubt;
    self->last_steps[c] = has_had_chance ? 0 : 2 * self->steps + STEPS_AFTER_DOUBT;
}

/* Each open question is handed on or comes here, so a claim that never does holds. */
static void abandon(ClaimSearch *self, Task *task, guint c, const Doubt *doubt)
{
    Question *question = &task->questions[c];
    if (!question->is_open)
        return;
    Inquiry *inquiry = &self->inquiries[c];
    question->is_open = false;
    raise_doubt(self, c, doubt);
    if (inquiry->verdict == CLAIM_HOLDS)
        inquiry->verdict = CLAIM_UNDECIDED;
    inquiry->kept_before =
        fmin(inquiry->kept_before, real_to_double(question->times.elapsed.lo, MPFR_RNDD));
}

static void abandon_all(ClaimSearch *self, Task *task, Cause cause)
{
    Real reach = task->cell->scaffold != NULL ? cell_reach(task->cell) : real_zero();
    Doubt doubt = {DOUBT_STOP, {cause, .time = real_to_double(reach, MPFR_RNDN)}};
    for (guint c = 0; c < self->count; c++)
        abandon(self, task, c, &doubt);
}

static bool is_settled(const ClaimSearch *self, guint c)
{
    const Inquiry *inquiry = &self->inquiries[c];
    return inquiry->verdict == CLAIM_FAILS ||
           (inquiry->doubt.kind != DOUBT_NONE && self->steps >= self->last_steps[c]);
}

static guint gather_round(ClaimSearch *self)
{
    guint count = 0;
    while (count < TASKS_PER_ROUND && !g_queue_is_empty(&self->waiting)) {
        Task *task = g_queue_pop_head(&self->waiting);
        for (guint c = 0; c < self->count; c++)
            if (is_settled(self, c))
                abandon(self, task, c, &self->inquiries[c].doubt);
        if (real_less(task_horizon(task), real_zero()))
            task_free(task);
        else
            self->round[count++] = task;
    }
    return count;
}

static void perform_task(gsize i, gpointer data)
{
    ClaimSearch *self = data;
    task_perform(self->round[i], self->checker, self->inquiries);
}

static void take_probes(ClaimSearch *self, const Task *task)
{
    for (guint c = 0; c < self->count; c++) {
        Probe *probe = task->questions[c].probe;
        Inquiry *inquiry = &self->inquiries[c];
        if (probe == NULL || inquiry->verdict == CLAIM_FAILS)
            continue;
        self->stats->integrations++;
        if (probe_is_counterexample(probe)) {
            inquiry->verdict = CLAIM_FAILS;
            inquiry->counterexample = probe_shorten(probe);
        } else if (probe_doubt(probe)->kind != DOUBT_NONE) {
            raise_doubt(self, c, probe_doubt(probe));
        }
    }
}

static bool may_hold(const ClaimSearch *self, guint c)
{
    return self->inquiries[c].verdict == CLAIM_HOLDS && self->inquiries[c].doubt.kind == DOUBT_NONE;
}

static Real last_time(const ClaimSearch *self, guint c)
{
    return checker_times(self->checker, self->inquiries[c].claim).elapsed.hi;
}

/* Samples look for the end of a solution only as far as a claim that may still hold needs. */
static void update_goal(ClaimSearch *self)
{
    Real goal = real_zero();
    for (guint c = 0; c < self->count; c++)
        if (may_hold(self, c))
            goal = real_max(goal, last_time(self, c));
    if (real_less(goal, self->goal) || real_less(self->goal, goal))
        self->give_up = give_up_new(self->checker->setup, goal);
    self->goal = goal;
}

/* The cell that fell furthest short of the goal; a stuck one before any other. NULL if none did. */
static const Cell *find_laggard(const ClaimSearch *self, guint count)
{
    const Cell *laggard = NULL;
    for (guint i = 0; i < count; i++) {
        const Cell *cell = self->round[i]->cell;
        if (!real_less(cell_reach(cell), real_min(self->goal, task_horizon(self->round[i]))))
            continue;
        if (cell->verdict.remedy == REMEDY_PRECISION)
            return cell;
        if (laggard == NULL || real_less(cell_reach(cell), cell_reach(laggard)))
            laggard = cell;
    }
    return laggard;
}

static void consider_giving_up(ClaimSearch *self, guint count)
{
    update_goal(self);
    const Cell *laggard = job_is_interrupted(self->job) ? NULL : find_laggard(self, count);
    if (laggard == NULL)
        return;
    Doubt doubt = {DOUBT_STOP, give_up_consider(&self->give_up, self->checker->setup,
                                                &self->checker->job, laggard, self->steps)};
    Real end = laggard->verdict.remedy == REMEDY_SPLIT ? self->give_up.time : cell_reach(laggard);
    if (doubt.stop.cause == CAUSE_PRECISION)
        doubt.stop.time = real_to_double(end, MPFR_RNDN);
    for (guint c = 0; c < self->count && doubt.stop.cause != CAUSE_NONE; c++)
        if (real_less_equal(end, last_time(self, c)))
            raise_doubt(self, c, &doubt);
}

static void finish_task(ClaimSearch *self, Task *task)
{
    if (task->successors[0] == NULL) {
        Cause interruption = job_interruption(self->job);
        self->stats->cells++;
        self->stats->stages += task->cell->scaffold->steps;
        abandon_all(self, task, interruption != CAUSE_NONE ? interruption : CAUSE_PRECISION);
    }
    for (guint which = 0; which < 2 && task->successors[which] != NULL; which++)
        g_queue_push_tail(&self->waiting, task->successors[which]);
    task_free(task);
}

static void run_round(ClaimSearch *self)
{
    guint count = gather_round(self);
    job_for_each(self->job, count, perform_task, self);
    Real reach = self->goal;
    for (guint i = 0; i < count; i++) {
        const Cell *cell = self->round[i]->cell;
        self->steps += cell->steps;
        self->stats->integrations += cell->integrations;
        reach = real_min(reach, cell_reach(cell));
        take_probes(self, self->round[i]);
    }
    consider_giving_up(self, count);
    for (guint i = 0; i < count; i++)
        finish_task(self, self->round[i]);
    double fraction = real_less(reach, self->goal) ? real_ratio(reach, self->goal) : 1;
    job_report(self->job, (Progress){PHASE_INTEGRATING, fraction,
                                     self->stats->cells + self->waiting.length, 0});
}

static Cause find_limit(const ClaimSearch *self)
{
    if (!self->checker->setup->is_finite)
        return CAUSE_PRECISION;
    return self->waiting.length > MOST_TASKS ? CAUSE_BOX_LIMIT : job_interruption(self->job);
}

void search_run(const Job *job, Direction direction, Inquiry *inquiries, guint count, Stats *stats)
{
    g_autoptr(Checker) checker = checker_new(job, direction);
    g_autofree guint64 *last_steps = g_new0(guint64, count);
    ClaimSearch self = {job,        checker,      inquiries,      count,
                        last_steps, G_QUEUE_INIT, .stats = stats, .goal = real_from_double(-1)};
    for (guint c = 0; c < count; c++)
        inquiries[c] = (Inquiry){inquiries[c].claim, CLAIM_HOLDS, .kept_before = INFINITY};
    first_tasks_add(&self.waiting, checker, inquiries, count);

    Cause limit = CAUSE_NONE;
    while (!g_queue_is_empty(&self.waiting) && (limit = find_limit(&self)) == CAUSE_NONE)
        run_round(&self);
    for (Task *task; (task = g_queue_pop_head(&self.waiting)) != NULL; task_free(task))
        abandon_all(&self, task, limit);
}

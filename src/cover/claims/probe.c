/* Proves a counterexample by its own enclosure, and then tries shorter ones. */
#include "cover/claims/probe.h"

#include "cover/claims/exact-number.h"
#include "cover/claims/examine.h"
#include "cover/claims/passage.h"

/* A solution that decays needs a tolerance that follows it down, in steps of this many bits. */
#define DECAY_BITS 48
#define MOST_DECAY_BITS 480

struct Probe {
    const Checker *checker;
    const Claim *claim;
    Condition *condition;
    GPtrArray *choices[MAX_VARIABLES];       /* exact numbers for each variable */
    const ExactNumber *start[MAX_VARIABLES]; /* one of those */
    char *time_text;                         /* when that start breaks the claim, or NULL */
    double time;
    Doubt doubt;
};

static GPtrArray *list_near(const Checker *checker, Real x, const Constant *low,
                            const Constant *high)
{
    MPFR_DECL_INIT(value, REAL_BITS);
    real_to_mpfr(value, x, MPFR_RNDN);
    return exact_numbers_near(value, checker->job.problem, checker->direction.constants, low, high);
}

static void take_time(Probe *self, const char *text, double time)
{
    g_free(self->time_text);
    self->time_text = g_strdup(text);
    self->time = time + 0.0; /* never −0 */
}

static bool breaks_at_start(Probe *self)
{
    const Problem *problem = self->checker->job.problem;
    ExactValue values[MAX_VARIABLES];
    for (guint i = 0; i < problem->n_variables; i++)
        values[i] = self->start[i]->value;
    bool is_met;
    if (!checker_is_within(self->checker, self->claim, interval_from_double(0)) ||
        !substitute_start(problem, self->claim->condition, values, &is_met) ||
        is_met != self->claim->is_never)
        return false;
    take_time(self, "0", 0);
    return true;
}

static bool note_broken(Passage *passage, gpointer is_broken)
{
    *(bool *)is_broken = passage_assess(passage, NULL)->is_broken;
    return true;
}

static bool breaks_at(Probe *self, const Cell *solution, const ExactNumber *time)
{
    Times instant = {checker_elapsed(self->checker, time->enclosure), true};
    bool is_broken = false;
    Real from;
    if (!real_less_equal(real_zero(), instant.elapsed.lo) ||
        !passages_visit(self->checker, solution->scaffold, self->condition, instant, false,
                        note_broken, &is_broken, &from) ||
        !is_broken)
        return false;
    take_time(self, time->text, mpfi_get_d(time->enclosure));
    return true;
}

static bool breaks_near(Probe *self, const Cell *solution, Real elapsed)
{
    const Checker *checker = self->checker;
    g_autoptr(GPtrArray) times =
        list_near(checker, checker->direction.backward ? real_neg(elapsed) : elapsed,
                  &self->claim->from, &self->claim->to);
    for (guint i = 0; i < times->len; i++)
        if (breaks_at(self, solution, times->pdata[i]))
            return true;
    return false;
}

static void note_doubt(Probe *self, const Lead *lead)
{
    self->doubt =
        (Doubt){lead->fault != NO_OPERATION ? DOUBT_UNDEFINED : DOUBT_EDGE,
                {.time = real_to_double(lead->time, MPFR_RNDN), .operation = lead->fault}};
    for (guint i = 0; i < self->checker->setup->n; i++)
        self->doubt.stop.start[i] = mpfi_get_d(self->start[i]->enclosure);
}

/* Integrates the start until step errors are not what leaves it in doubt. */
static Cell *follow_start(const Probe *self, Examination *found)
{
    const Checker *checker = self->checker;
    g_autofree Interval *start = g_new(Interval, checker->setup->n);
    for (guint i = 0; i < checker->setup->n; i++)
        start[i] = interval_from_mpfi(self->start[i]->enclosure);
    Times times = checker_times(checker, self->claim);
    for (int bits = 0;; bits += DECAY_BITS) {
        Cell *solution = checker_integrate_point(checker, start, times.elapsed.hi, bits);
        *found = examine_cell(checker, solution, self->condition, times);
        if (!found->has_lead || found->lead.is_broken || found->lead.fault != NO_OPERATION ||
            bits == MOST_DECAY_BITS ||
            checker_sharpen(checker, solution, found->lead.time).remedy != REMEDY_TIGHTEN)
            return solution;
        cell_free(solution);
    }
}

/* Returns whether the start breaks the claim. Only then does it set the time. */
static bool try_start(Probe *self)
{
    const Checker *checker = self->checker;
    Examination found;
    Cell *solution = follow_start(self, &found);
    bool is_broken =
        found.has_lead && real_is_zero(found.times.elapsed.lo) && breaks_at_start(self);
    if (!is_broken && found.has_lead && found.lead.is_broken)
        is_broken = breaks_near(self, solution, found.lead.time);
    if (!is_broken && found.has_lead && !job_is_interrupted(&checker->job))
        note_doubt(self, &found.lead);
    cell_free(solution);
    return is_broken;
}

/* At an end of a side, that end itself. */
static Real locate_start(const Checker *checker, guint i, guint64 at)
{
    const Variable *variable = &checker->job.problem->variables[i];
    guint end = at == 0 ? variable->low.operation : variable->high.operation;
    return ball_from_interval(at % PIECE_UNIT == 0 ? interval_from_mpfi(constants_get(
                                                         checker->direction.constants, end))
                                                   : setup_locate(checker->setup, i, at))
        .mid;
}

Probe *probe_new(const Checker *checker, const Claim *claim, const guint64 *point)
{
    const Problem *problem = checker->job.problem;
    Probe *self = g_new0(Probe, 1);
    self->checker = checker;
    self->claim = claim;
    self->condition = condition_new(problem, checker->direction.constants, claim);
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        GPtrArray *choices = self->choices[i] =
            list_near(checker, locate_start(checker, i, point[i]), &variable->low, &variable->high);
        self->start[i] = choices->pdata[choices->len - 1];
    }
    try_start(self);
    return self;
}

void probe_free(Probe *self)
{
    for (guint i = 0; i < self->checker->setup->n; i++)
        g_ptr_array_unref(self->choices[i]);
    condition_free(self->condition);
    g_free(self->time_text);
    g_free(self);
}

bool probe_is_counterexample(const Probe *self)
{
    return self->time_text != NULL;
}

const Doubt *probe_doubt(const Probe *self)
{
    return &self->doubt;
}

static void shorten_variable(Probe *self, guint i)
{
    const ExactNumber *proved = self->start[i];
    for (guint k = 0; self->choices[i]->pdata[k] != proved; k++) {
        self->start[i] = self->choices[i]->pdata[k];
        if (!job_is_interrupted(&self->checker->job) && try_start(self))
            return;
    }
    self->start[i] = proved;
}

Counterexample probe_shorten(Probe *self)
{
    guint n = self->checker->setup->n;
    Counterexample example = {g_new0(char *, n + 1), g_new(double, n), NULL, 0};
    for (guint i = 0; i < n; i++) {
        shorten_variable(self, i);
        example.initial[i] = g_strdup(self->start[i]->text);
        example.start[i] = mpfi_get_d(self->start[i]->enclosure) + 0.0;
    }
    example.time_text = g_strdup(self->time_text);
    example.time = self->time;
    return example;
}

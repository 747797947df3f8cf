/* Tries a step, and then a shorter one, a crossing or a loose guard, until all guards are safe. */
#include "flow/switch/plan.h"

#include <math.h>

#include "flow/switch/crossing.h"
#include "flow/switch/deviation.h"
#include "flow/switch/mode-stepper.h"

/* Each try shortens the step, or changes the status of a guard. */
#define MAX_PLAN_TRIES 256

/* A cell with more sheets is better split. */
#define MAX_SHEETS 48

/* A set touches a guard if it is nearer to it than this share of its own width. */
#define TOUCHING_SHARE 0.125

/* Where no deviation can be bounded, a step this much shorter is tried, this often. */
#define UNBOUNDED_CUT (1.0 / 32)
#define UNBOUNDED_TRIES 5

/* The most that one step at a loose guard in time may be longer than the last. */
#define MOST_SKIPPED 0x1p32

/* After a step that its deviation held back, the next may be this much longer. */
#define LOOSE_GROWTH 1.125

typedef enum {
    TRY_AGAIN,
    TRY_DONE,
    TRY_FAILED,
} TryOutcome;

typedef struct {
    Switching *switching;
    GPtrArray *sheets;
    guint index;
    Sheet *sheet;
    Plan *plan;
    Interval target;
    Real now;
    Real limit;      /* of the next trial */
    guint unbounded; /* how often the deviation was */
    State *start;    /* the sheet's state, widened by the deviation */
    Course course;
    Deviation deviation;
} Planner;

void plan_clear(Plan *plan)
{
    g_clear_pointer(&plan->trial, g_free);
    g_clear_pointer(&plan->full, g_free);
}

static Real never(void)
{
    return real_from_double(INFINITY);
}

static Real get_shortest(const Planner *self)
{
    return real_max(real_rounding(SHORTEST_STEP, self->now),
                    real_rounding(1, real_rounding(1, self->switching->settings.horizon.hi)));
}

static bool shorten_trial(Planner *self, double factor)
{
    if (!real_less(real_times(get_shortest(self), 2), self->course.length))
        return false;
    self->limit = real_add_up(
        self->now, real_max(real_times(self->course.length, factor), get_shortest(self)));
    return true;
}

/* ---- Loose guards ---- */

/* A guard in time that is only just clear would be loosened again, and its steps start anew. */
static bool has_cleared(const Sheet *sheet, guint j, Interval g)
{
    bool is_timed = mode_get_guard(sheet->mode, j)->kind == SWITCH_TIMED;
    return real_less(is_timed ? interval_width(g) : real_zero(), g.lo) && interval_is_finite(g);
}

static bool is_mostly_across(const Sheet *sheet, guint j, Interval g)
{
    if (mode_get_guard(sheet->mode, j)->kind == SWITCH_TIMED)
        return interval_is_negative(g);
    return real_less(real_times(g.hi, 2), real_neg(g.lo));
}

/* Holds each loose guard that the sheet has cleared. Returns one that it is mostly across.
 * Solutions that it has yet to take over may come from either side, so until then it waits. */
static guint review_loose_guards(Switching *switching, Sheet *sheet, Real now)
{
    if (real_less(now, sheet->filled))
        return NO_GUARD;
    g_autofree Points *points = points_new_state(sheet_get_state(sheet));
    g_autoptr(Series) probe = points_probe_guards(switching, points, sheet->mode);
    guint across = NO_GUARD;
    for (guint j = 0; j < mode_count_guards(sheet->mode) && probe != NULL; j++) {
        if (sheet->statuses[j] != GUARD_LOOSE)
            continue;
        g_autofree Real *g = guard_get_term(sheet->mode, j, probe, 0);
        Interval range = held_range(points->basis, g);
        if (has_cleared(sheet, j, range))
            sheet->statuses[j] = GUARD_HELD;
        else if (across == NO_GUARD && is_mostly_across(sheet, j, range))
            across = j;
    }
    return across;
}

/* Either side of a loose guard will do as the mode, unless other sheets count on this one's. */
static void choose_loose_sides(Planner *self)
{
    for (guint flips = mode_count_guards(self->sheet->mode);
         sheet_has_status(self->sheet, GUARD_LOOSE); flips--) {
        const State *state = sheet_get_state(self->sheet);
        guint j = review_loose_guards(self->switching, self->sheet, self->now);
        if (j == NO_GUARD || flips == 0 || sheet_has_status(self->sheet, GUARD_LEAVING))
            return;
        g_autofree Points *points = points_new_state(state);
        g_autoptr(GPtrArray) flipped = sheets_enter(self->switching, self->sheet, j, points, state);
        if (flipped == NULL || flipped->len != 1)
            return;
        g_free(self->sheet);
        self->sheet = self->sheets->pdata[self->index] = g_ptr_array_steal_index(flipped, 0);
    }
}

/* Crossings that were made before did not allow for this guard, so they are made again. */
static void loosen(Planner *self, guint j)
{
    Sheet *sheet = self->sheet;
    for (guint k = 0; k < mode_count_guards(sheet->mode); k++)
        if (sheet->statuses[k] == GUARD_LEAVING)
            sheet->statuses[k] = GUARD_HELD;
    sheet->statuses[j] = GUARD_LOOSE;
    if (mode_get_guard(sheet->mode, j)->kind == SWITCH_TIMED)
        sheet->loosened = self->now;
    self->limit = never();
}

/* The deviation at a loose guard in time grows with the step, so the steps double from nothing. */
static Real limit_loose_time(const Planner *self)
{
    for (guint j = 0; j < mode_count_guards(self->sheet->mode); j++)
        if (self->sheet->statuses[j] == GUARD_LOOSE &&
            mode_get_guard(self->sheet->mode, j)->kind == SWITCH_TIMED)
            return real_add_up(self->now, real_max(real_sub(self->now, self->sheet->loosened),
                                                   get_shortest(self)));
    return never();
}

/* ---- Trials ---- */

static Real get_exit(const Planner *self, guint j)
{
    return modes_get_exit(self->switching->modes, self->sheet->mode, j);
}

/* A trial lands on an exact instant, where switch_step() changes the mode at no cost. */
static Real limit_by_time(const Planner *self)
{
    Real limit = limit_loose_time(self);
    for (guint j = 0; j < mode_count_guards(self->sheet->mode); j++)
        if (real_less(self->now, get_exit(self, j)))
            limit = real_min(limit, get_exit(self, j));
    return limit;
}

/* Takes a step from `start` up to `limit` at most, and begins its course. The deviation must cover
 * a whole crossing, so with loose guards the trial does not stop for the target. */
static bool take_trial(Planner *self, Real limit)
{
    Switching *switching = self->switching;
    Plan *plan = self->plan;
    bool is_leaving = sheet_has_status(self->sheet, GUARD_LEAVING);
    Interval goal =
        sheet_has_status(self->sheet, GUARD_LOOSE) ? switching->settings.horizon : self->target;
    Interval end = plan_find_end(goal, is_leaving ? real_min(limit, self->sheet->emptied) : limit);
    plan_clear(plan);
    plan->trial = state_copy(self->start);
    plan->full = g_new(Interval, switching->n);
    if (!mode_step(switching, self->sheet->mode, plan->trial,
                   real_less(self->now, end.hi) ? end : self->target, plan->full))
        return false;
    Real last = plan->trial->time.hi;
    plan->clear = is_leaving ? real_min(last, self->sheet->emptied) : last;
    course_clear(&self->course);
    self->course = (Course){switching, self->sheet->mode, self->start, plan->full,
                            .length = real_add_up(plan->clear, real_neg(self->now))};
    return true;
}

/* By how much the errors exceed the step tolerance. */
static double weigh_deviation(const Planner *self)
{
    Real most = real_zero();
    for (guint i = 0; i < self->switching->n; i++)
        most = real_max(most, self->deviation.errors[i]);
    return real_ratio(most, self->switching->settings.tolerance);
}

/* Widens the start by the deviation over the trial, and takes the trial again. */
static TryOutcome allow_for_deviation(Planner *self)
{
    Deviation *deviation = &self->deviation;
    DeviationOutcome outcome = deviation_bound(deviation, &self->course, self->sheet);
    if (outcome == DEVIATION_UNBOUNDED)
        return ++self->unbounded <= UNBOUNDED_TRIES && shorten_trial(self, UNBOUNDED_CUT)
                   ? TRY_AGAIN
                   : TRY_FAILED;
    if (outcome == DEVIATION_TOO_LONG) {
        self->plan->guess = real_times(self->course.length, LOOSE_GROWTH / 2);
        return shorten_trial(self, 0.5) ? TRY_AGAIN : TRY_FAILED;
    }
    double excess = weigh_deviation(self);
    if (!deviation->is_least && excess > 1 &&
        shorten_trial(self, CLAMP(1 / sqrt(excess), UNBOUNDED_CUT, 0.5)))
        return TRY_AGAIN;
    if (excess < 1) /* then a loose guard in time may as well skip some doublings */
        self->sheet->loosened = real_min(
            self->sheet->loosened,
            real_sub(self->now, real_times(self->course.length, MIN(1 / excess, MOST_SKIPPED))));
    if (!remainder_widen(self->start, deviation->part, deviation->errors) ||
        !take_trial(self, self->plan->clear))
        return TRY_FAILED;
    self->course.drifts = deviation->drifts;
    return TRY_DONE;
}

/* ---- Guards that are in the way ---- */

static bool cross(Planner *self, guint j)
{
    Sheet *sheet = self->sheet;
    Real emptied;
    g_autoptr(GPtrArray) heirs = crossing_make(&self->course, sheet, j, &emptied);
    if (heirs == NULL ||
        (sheet_has_status(sheet, GUARD_LOOSE) && real_less(self->plan->clear, emptied)))
        return false;
    sheet->emptied =
        sheet_has_status(sheet, GUARD_LEAVING) ? real_min(sheet->emptied, emptied) : emptied;
    sheet->statuses[j] = GUARD_LEAVING;
    for (guint i = 0; i < heirs->len; i++)
        ((Sheet *)heirs->pdata[i])->has_approached = sheet->has_approached;
    g_ptr_array_extend_and_steal(self->sheets, g_steal_pointer(&heirs));
    sheets_merge(self->switching, self->sheets, self->index + 1);
    return true;
}

/* How a sheet's state lies to one of its guards. */
typedef struct {
    bool touches;
    int heading; /* the sign of ġ */
} Bearing;

static Bearing take_bearing(Planner *self, guint j)
{
    const Mode *mode = self->sheet->mode;
    g_autofree Points *points = points_new_state(self->start);
    g_autoptr(Series) probe = points_probe(self->switching, points, mode);
    g_autoptr(Series) values = points_probe_guards(self->switching, points, mode);
    guard_blame(self->switching, JAM_GRAZING, mode, j, probe);
    if (values == NULL)
        return (Bearing){true, 0};
    g_autofree Real *g = guard_get_term(mode, j, values, 0);
    Interval range = held_range(points->basis, g);
    return (Bearing){!real_less(real_times(interval_width(range), TOUCHING_SHARE), range.lo),
                     probe != NULL ? guard_get_sign(mode, j, probe, 1) : 0};
}

/* The new sheets begin in the past of their solutions, where they mean nothing and can only meet
 * trouble. So a crossing waits until the sheet has come close. */
static TryOutcome clear_away(Planner *self, guint j, bool *has_crossed)
{
    Bearing bearing = take_bearing(self, j);
    bool is_short = !real_less(real_times(get_shortest(self), 2), self->course.length);
    bool is_close = bearing.touches || self->sheet->has_approached || is_short ||
                    real_less_equal(self->target.lo, self->now);
    *has_crossed = bearing.heading < 0 && is_close && cross(self, j);
    if (*has_crossed && self->sheets->len > MAX_SHEETS) {
        guard_blame(self->switching, JAM_CROWDED, self->sheet->mode, j, NULL);
        return TRY_FAILED;
    }
    if (*has_crossed)
        return TRY_AGAIN;
    if ((!bearing.touches || bearing.heading > 0) && shorten_trial(self, LEAST_CLEAR_SHARE))
        return TRY_AGAIN;
    if (mode_get_guard(self->sheet->mode, j)->kind == SWITCH_JUMP)
        return TRY_FAILED;
    loosen(self, j);
    return TRY_AGAIN;
}

static TryOutcome check_guards(Planner *self)
{
    Sheet *sheet = self->sheet;
    Real clear = self->plan->clear;
    TryOutcome outcome = TRY_DONE;
    for (guint j = 0; j < mode_count_guards(sheet->mode); j++) {
        bool is_safe = sheet->statuses[j] != GUARD_HELD ||
                       real_less_equal(self->plan->clear, get_exit(self, j));
        double share = is_safe ? 1 : course_find_clear_share(&self->course, j);
        if (share == 1)
            continue;
        Real end = real_add_down(self->now, real_below(real_times(self->course.length, share)));
        clear = real_min(clear, end);
        if (real_less(self->now, plan_find_end(self->target, end).hi))
            continue;
        bool has_crossed;
        outcome = clear_away(self, j, &has_crossed);
        if (!has_crossed || outcome == TRY_FAILED)
            return outcome;
    }
    if (outcome != TRY_DONE)
        return outcome;
    sheet->has_approached = real_less(clear, self->plan->clear);
    bool is_emptied =
        sheet_has_status(sheet, GUARD_LEAVING) && real_less_equal(sheet->emptied, clear);
    self->plan->clear = is_emptied ? never() : clear;
    return TRY_DONE;
}

static TryOutcome try_plan(Planner *self)
{
    self->switching->obstacle = NULL;
    g_free(self->start);
    self->start = state_copy(sheet_get_state(self->sheet));
    if (is_interrupted(self->switching->interruption) ||
        !take_trial(self, real_min(self->limit, limit_by_time(self))))
        return TRY_FAILED;
    if (real_is_zero(self->plan->guess))
        self->plan->guess = self->plan->trial->guess;
    TryOutcome outcome =
        sheet_has_status(self->sheet, GUARD_LOOSE) ? allow_for_deviation(self) : TRY_DONE;
    if (outcome == TRY_DONE)
        outcome = check_guards(self);
    return outcome;
}

bool plan_make(Plan *plan, Switching *self, GPtrArray *sheets, guint index, Interval target)
{
    Sheet *sheet = sheets->pdata[index];
    Planner planner = {self,
                       sheets,
                       index,
                       sheet,
                       plan,
                       target,
                       sheet_get_state(sheet)->time.lo,
                       .limit = never()};
    choose_loose_sides(&planner);
    TryOutcome outcome = TRY_AGAIN;
    for (guint tries = 0; tries < MAX_PLAN_TRIES && outcome == TRY_AGAIN; tries++)
        outcome = try_plan(&planner);
    if (outcome == TRY_DONE)
        sheet_set_state(planner.sheet, planner.start);
    g_free(planner.start);
    course_clear(&planner.course);
    deviation_clear(&planner.deviation);
    return outcome == TRY_DONE;
}

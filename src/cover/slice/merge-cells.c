/* Surveys the cells, and then gives them to a raster in their order, so that the boxes do not
 * depend on the threads. */
#include "cover/slice/merge-cells.h"

#include <math.h>

#include "cover/method/method.h"
#include "cover/slice/afresh.h"
#include "cover/slice/raster.h"
#include "number/polynomial/polynomial-range.h"

/* Between the states that a scaffold keeps, a margin may be this many times theirs. */
#define MARGIN_BETWEEN 1.5

/* The voxels allow for a margin between these shares of ε. A cell with more is integrated again, up
 * to so many times, each for that share of the ε before. */
#define LEAST_MARGIN 0.015
#define MOST_MARGIN 0.2
#define MOST_MARGIN_AT_INSTANT 0.3
#define MOST_RETRIES 4
#define RETRY_SHARE 0.4

/* Before that, a cell of a model with switches is halved, down to this share of ε. */
#define LEAST_ASTRIDE (1.0 / 256)

typedef struct {
    const Job *job;
    const Stretch *stretch; /* the one in hand */
    RasterPlan plan;
    Afresh *all_stand_ins; /* for each cell of each stretch */
    Afresh *stand_ins;     /* those of the one in hand */
    GPtrArray *cells;      /* of an instant: all that stand in */
    State **states;        /* their states */
    Interval *ranges;      /* and the ranges of their polynomials */
    _Atomic Cause cause;
    Raster *raster;
} Merging;

static const MethodOperations *get_cell_method(const Merging *self)
{
    return method_get(self->stretch->bundle->setup->method);
}

static const Cell *find_cell(const Merging *self, gsize c)
{
    return self->stretch->bundle->cells->pdata[c];
}

static const Cell *get_stand_in(const Merging *self, guint c, guint k)
{
    return self->stand_ins[c].cells->pdata[k];
}

static Cause blame_failed_step(const Job *job)
{
    return job_is_interrupted(job) ? job_interruption(job) : CAUSE_PRECISION;
}

/* ---- The survey ---- */

static void find_stand_ins(gsize c, gpointer data)
{
    Merging *self = data;
    const Stretch *stretch = self->stretch;
    Cause cause = afresh_unstagger(&self->stand_ins[c], stretch->bundle->setup, find_cell(self, c),
                                   stretch->to, stretch->is_instant, self->job);
    if (cause != CAUSE_NONE)
        self->cause = cause;
}

static void replay_cell(gsize c, gpointer data)
{
    Merging *self = data;
    const Cell *cell = self->cells->pdata[c];
    State *state = self->states[c] =
        get_cell_method(self)->state_at(cell->scaffold, self->stretch->to, self->job);
    if (state == NULL)
        return;
    g_autofree Real *scratch = g_new(Real, polynomial_stride(state->basis));
    for (guint i = 0; i < state->n; i++)
        self->ranges[c * state->n + i] =
            polynomial_range(state->basis, state_polynomial(state, i), scratch);
}

static void note_margins(RasterPlan *plan, const State *state, double factor)
{
    for (guint i = 0; i < plan->n; i++)
        plan->margins[i] = real_max(plan->margins[i], real_times(state_margin(state, i), factor));
}

static void note_anchor(RasterPlan *plan, const State *state)
{
    for (guint i = 0; i < plan->n; i++)
        plan->anchor[i] = state_polynomial(state, i)[0];
}

/* States with margins that are too large will be replaced, so the plan can't rest on them. */
static void settle_margins(Merging *self)
{
    RasterPlan *plan = &self->plan;
    bool are_small = true;
    for (guint i = 0; i < plan->n; i++)
        are_small &= !(plan->variables >> i & 1) ||
                     real_less(plan->margins[i], real_times(plan->eps, MOST_MARGIN_AT_INSTANT));
    plan->states = are_small ? (const State *const *)self->states : NULL;
    plan->n_states = self->cells->len;
    for (guint i = 0; i < plan->n && !are_small; i++)
        plan->bounds[i] = interval_widen(plan->bounds[i], plan->margins[i]);
}

static Cause survey_instant(Merging *self)
{
    for (guint c = 0; c < self->stretch->bundle->cells->len; c++)
        g_ptr_array_extend(self->cells, self->stand_ins[c].cells, NULL, NULL);

    gsize n = self->plan.n, n_cells = self->cells->len;
    g_autofree Interval *ranges = self->ranges = g_new0(Interval, n_cells * n);
    self->states = g_new0(State *, n_cells);
    job_for_each(self->job, n_cells, replay_cell, self);
    for (gsize c = 0; c < n_cells; c++) {
        if (self->states[c] == NULL)
            return blame_failed_step(self->job);
        note_margins(&self->plan, self->states[c], 1);
        for (guint i = 0; i < n; i++)
            self->plan.bounds[i] = interval_hull(self->plan.bounds[i], ranges[c * n + i]);
    }
    note_anchor(&self->plan, self->states[0]);
    settle_margins(self);
    return CAUSE_NONE;
}

/* Takes in the F of each stage that may overlap the times. A stage's time is rounded to a double,
 * and the last one may be the middle of an interval. */
static void survey_stages(RasterPlan *plan, const Stages *stages, Range times)
{
    for (guint k = 0, count = stages_count(stages); k < count; k++) {
        Stage stage = stages_get(stages, k);
        if (nextafter(fabs(stage.time), INFINITY) < times.lo && k + 1 < count)
            continue;
        for (guint i = 0; i < plan->n; i++)
            plan->bounds[i] = interval_hull(plan->bounds[i], interval_from_range(stage.full[i]));
        if (nextafter(fabs(stage.time), -1) > times.hi)
            return;
    }
}

static void survey_states(RasterPlan *plan, const Scaffold *scaffold, Interval times)
{
    for (guint k = 0; k < scaffold->states->len; k++) {
        const State *state = scaffold_state(scaffold, k);
        if (real_less_equal(times.lo, state->time.hi))
            note_margins(plan, state, MARGIN_BETWEEN);
        if (real_less_equal(times.hi, state->time.hi))
            return;
    }
}

static Cause survey_range(Merging *self)
{
    Interval times = interval_hull(self->stretch->from, self->stretch->to);
    for (guint c = 0; c < self->stretch->bundle->cells->len; c++)
        for (guint k = 0; k < self->stand_ins[c].cells->len; k++) {
            const Scaffold *scaffold = get_stand_in(self, c, k)->scaffold;
            survey_stages(&self->plan, scaffold->stages, range_from_interval(times));
            survey_states(&self->plan, scaffold, times);
        }
    g_autofree State *first = get_cell_method(self)->state_at(get_stand_in(self, 0, 0)->scaffold,
                                                              self->stretch->from, self->job);
    if (first == NULL)
        return blame_failed_step(self->job);
    note_anchor(&self->plan, first);
    return CAUSE_NONE;
}

static Cause survey_stretch(Merging *self)
{
    job_for_each(self->job, self->stretch->bundle->cells->len, find_stand_ins, self);
    if (self->cause != CAUSE_NONE)
        return self->cause;
    return self->stretch->is_instant ? survey_instant(self) : survey_range(self);
}

static void take_stretch(Merging *self, const Stretch *stretches, guint k)
{
    self->stretch = &stretches[k];
    self->stand_ins = self->all_stand_ins + (k > 0 ? stretches->bundle->cells->len : 0);
}

static Cause survey(Merging *self, const Stretch *stretches, guint count)
{
    RasterPlan *plan = &self->plan;
    for (guint i = 0; i < plan->n; i++) {
        plan->bounds[i] = (Interval){real_from_double(INFINITY), real_from_double(-INFINITY)};
    }
    Cause cause = CAUSE_NONE;
    for (guint k = 0; k < count && cause == CAUSE_NONE; k++) {
        take_stretch(self, stretches, k);
        cause = survey_stretch(self);
    }
    for (guint i = 0; i < plan->n && plan->states == NULL; i++)
        plan->margins[i] = real_min(real_max(plan->margins[i], real_times(plan->eps, LEAST_MARGIN)),
                                    real_times(plan->eps, MOST_MARGIN));
    return cause == CAUSE_NONE && !box_fits_doubles(plan->bounds, plan->n) ? CAUSE_OVERFLOW : cause;
}

/* ---- The cover ---- */

/* `state` is the cell's at an instant, if that is known. */
static Cause add_scaffold_once(Merging *self, const Scaffold *scaffold, const State *state)
{
    const Stretch *stretch = self->stretch;
    if (!stretch->is_instant) {
        g_autoptr(Walk) walk =
            get_cell_method(self)->walk(scaffold, stretch->from, stretch->to, self->job);
        return raster_add_walk(self->raster, walk);
    }
    if (state != NULL)
        return raster_add_state(self->raster, state);
    g_autofree State *replayed = get_cell_method(self)->state_at(scaffold, stretch->to, self->job);
    return replayed != NULL ? raster_add_state(self->raster, replayed)
                            : blame_failed_step(self->job);
}

static Cause add_cell(Merging *self, const Setup *setup, const Cell *cell, const State *state,
                      guint retries);

static Cause add_afresh(Merging *self, const Setup *setup, const Cell *cell, double share,
                        guint retries)
{
    g_auto(Afresh) afresh = {0};
    Cause cause = afresh_integrate(&afresh, setup, cell, self->stretch->to, share, self->job);
    for (guint c = 0; c < afresh.cells->len && cause == CAUSE_NONE; c++)
        cause = add_cell(self, afresh.setup, afresh.cells->pdata[c], NULL, retries);
    return cause;
}

/* Astride a switch, a cell's errors follow its size, whatever ε is. */
static Cause add_halves(Merging *self, const Setup *setup, const Cell *cell, guint side,
                        guint retries)
{
    Cause cause = CAUSE_NONE;
    for (guint which = 0; which < 2 && cause == CAUSE_NONE; which++) {
        Cell *half = cell_new(setup, cell->piece, false);
        half->piece[side] = extent_half(cell->piece[side], which);
        cause = add_afresh(self, setup, half, 1, retries);
        cell_free(half);
    }
    return cause;
}

static bool is_wider_than_margins(const Setup *setup, const Cell *cell, guint side)
{
    double share = (double)extent_length(cell->piece[side]) / (double)PIECE_UNIT;
    return real_less(real_times(setup->eps, LEAST_ASTRIDE),
                     real_times(setup->given_width[side].hi, share));
}

static Cause add_cell(Merging *self, const Setup *setup, const Cell *cell, const State *state,
                      guint retries)
{
    Cause cause = add_scaffold_once(self, cell->scaffold, state);
    if (cause != CAUSE_PRECISION || retries == MOST_RETRIES || self->plan.states != NULL)
        return cause;
    Verdict split = cell_split_widest(cell, setup, WHY_WIDTH);
    if (setup->tape->modes != NULL && split.remedy == REMEDY_SPLIT &&
        is_wider_than_margins(setup, cell, split.side))
        return add_halves(self, setup, cell, split.side, retries);
    return add_afresh(self, setup, cell, RETRY_SHARE, retries + 1);
}

static Cause add_stretch(Merging *self, SliceParts *parts, gsize *starts)
{
    const Bundle *bundle = self->stretch->bundle;
    Cause cause = CAUSE_NONE;
    for (guint c = 0, s = 0; c < bundle->cells->len && cause == CAUSE_NONE; c++) {
        for (guint k = 0; k < self->stand_ins[c].cells->len && cause == CAUSE_NONE; k++)
            cause = add_cell(self, bundle->setup, get_stand_in(self, c, k),
                             self->states != NULL ? self->states[s++] : NULL, 0);
        starts[c + 1] = raster_count(self->raster);
        double done = (double)(starts + c + 1 - parts->cell_starts) / parts->n_cells;
        job_report(self->job, (Progress){PHASE_CUTTING, done, parts->n_cells, starts[c + 1]});
    }
    return cause;
}

static Cause cover_stretches(Merging *self, SliceParts *parts, const Stretch *stretches,
                             guint count)
{
    g_autoptr(Raster) raster = self->raster = raster_new(&self->plan, self->job);
    Cause cause = raster != NULL ? CAUSE_NONE : CAUSE_PRECISION;
    gsize *starts = parts->cell_starts;
    for (guint k = 0; k < count && cause == CAUSE_NONE; k++) {
        take_stretch(self, stretches, k);
        cause = add_stretch(self, parts, starts);
        starts += stretches[k].bundle->cells->len;
    }
    if (cause != CAUSE_NONE)
        return cause;
    if (!box_list_reserve(&parts->boxes, self->plan.n, raster_count(raster), false))
        return CAUSE_MEMORY;
    parts->boxes.count = raster_count(raster);
    return raster_fill(raster, parts->boxes.boxes) ? CAUSE_NONE : CAUSE_PRECISION;
}

Cause merge_cells(SliceParts *parts, const Stretch *stretches, guint count, guint64 variables,
                  gsize most_boxes, const Job *job)
{
    const Setup *setup = stretches->bundle->setup;
    g_autofree Merging *self = g_new0(Merging, 1);
    g_autoptr(GPtrArray) cells = self->cells = g_ptr_array_new();
    self->job = job;
    self->plan.n = setup->n;
    self->plan.variables = variables;
    self->plan.eps = setup->eps;
    self->plan.most_boxes = most_boxes;
    for (guint k = 0; k < count; k++)
        parts->n_cells += stretches[k].bundle->cells->len;
    parts->cell_starts = g_new0(gsize, parts->n_cells + 1);
    parts->is_merged = true;
    g_autofree Afresh *stand_ins = self->all_stand_ins = g_new0(Afresh, parts->n_cells);

    Cause cause = survey(self, stretches, count);
    if (cause == CAUSE_NONE)
        cause = cover_stretches(self, parts, stretches, count);
    for (guint k = 0; self->states != NULL && k < cells->len; k++)
        g_free(self->states[k]);
    for (guint c = 0; c < parts->n_cells; c++)
        afresh_clear(&stand_ins[c]);
    g_free(self->states);
    return cause;
}

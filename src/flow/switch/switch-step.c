/* Plans a step for each sheet, and takes them all to one time. */
#include "flow/switch/switch-step.h"

#include <math.h>

#include "flow/switch/locate.h"
#include "flow/switch/mode-stepper.h"
#include "flow/switch/plan.h"
#include "flow/tape/domain.h"

/* Hangs from the cell's stepper. */
typedef struct {
    Switching switching;
    Triple triple;
    GPtrArray *starts;  /* the sheets as the last step found them; none if it did without */
    guint smooth_steps; /* that it took in all */
} SheetStepper;

static void free_sheet_stepper(gpointer data)
{
    SheetStepper *self = data;
    basis_free(self->switching.balls);
    basis_free(self->switching.linear);
    remainder_free(self->switching.remainder);
    g_ptr_array_unref(self->switching.steppers);
    g_ptr_array_unref(self->starts);
    g_free(self->triple.full);
    g_free(self);
}

/* The modes' horizon lies further, since a crossing may have to look past the cell's. */
static SheetStepper *get_sheet_stepper(Stepper *stepper)
{
    if (stepper->layer != NULL)
        return stepper->layer;
    const StepSettings *settings = &stepper->settings;
    guint n = settings->tape->n, m = settings->basis->m;
    SheetStepper *self = stepper->layer = g_new(SheetStepper, 1);
    stepper->free_layer = free_sheet_stepper;
    *self = (SheetStepper){{settings->tape->modes, *settings, n, basis_new(0, 0), basis_new(m, 1),
                            remainder_new(n, m, 1), .steppers = mode_steppers_new()},
                           {.full = g_new(Interval, n)},
                           .starts = sheets_new()};
    self->switching.interruption = stepper->interruption;
    self->switching.settings.horizon = interval_point(real_times(settings->horizon.hi, 2));
    return self;
}

static void include_box(SheetStepper *self, const Interval *box)
{
    bool is_first = self->smooth_steps++ == 0;
    for (guint i = 0; i < self->switching.n; i++)
        self->triple.full[i] = is_first ? box[i] : interval_hull(self->triple.full[i], box[i]);
}

static bool is_same_time(Interval a, Interval b)
{
    return interval_holds(a, b) && interval_holds(b, a);
}

/* Takes a sheet to a time within its plan. */
static bool follow_plan(SheetStepper *self, Sheet *sheet, Plan *plan, Interval end)
{
    State *state = sheet_get_state(sheet);
    g_ptr_array_add(self->starts, sheet_copy(sheet));
    if (is_same_time(plan->trial->time, end)) {
        sheet_set_state(sheet, plan->trial);
        include_box(self, plan->full);
    }
    while (!state_has_reached(state, end)) {
        if (!mode_step(&self->switching, sheet->mode, state, end, plan->full))
            return false;
        include_box(self, plan->full);
    }
    state->guess = plan->guess;
    return true;
}

/* A step also ends where a sheet is emptied, unless the target is there. */
static Interval choose_end(const GPtrArray *sheets, const GArray *plans, Interval target)
{
    Real clear = real_from_double(INFINITY), emptied = clear;
    for (guint i = 0; i < sheets->len; i++) {
        const Sheet *sheet = sheets->pdata[i];
        clear = real_min(clear, g_array_index(plans, Plan, i).clear);
        if (sheet_has_status(sheet, GUARD_LEAVING) && real_less(sheet->emptied, target.lo))
            emptied = real_min(emptied, sheet->emptied);
    }
    return plan_find_end(target, real_min(clear, emptied));
}

static void drop_emptied(GPtrArray *sheets, Real now)
{
    for (guint i = sheets->len; i-- > 0;) {
        const Sheet *sheet = sheets->pdata[i];
        if (sheet_has_status(sheet, GUARD_LEAVING) && real_less_equal(sheet->emptied, now))
            g_ptr_array_remove_index(sheets, i);
    }
}

/* NULL if no step can be proved. */
static State *step_sheets(SheetStepper *self, const State *state, Interval target)
{
    g_autoptr(GPtrArray) sheets = sheets_unpack(&self->switching, state);
    if (sheets == NULL || !sheets_pass_instant(&self->switching, sheets) || sheets->len == 0)
        return NULL;
    g_autoptr(GArray) plans = g_array_new(FALSE, TRUE, sizeof(Plan));
    g_array_set_clear_func(plans, (GDestroyNotify)plan_clear);
    for (guint i = 0; i < sheets->len; i++) {
        g_array_set_size(plans, i + 1);
        if (!plan_make(&g_array_index(plans, Plan, i), &self->switching, sheets, i, target))
            return NULL;
    }
    Interval end = choose_end(sheets, plans, target);
    if (!real_less(state->time.lo, end.hi))
        return NULL;
    for (guint i = 0; i < sheets->len; i++)
        if (!follow_plan(self, sheets->pdata[i], &g_array_index(plans, Plan, i), end))
            return NULL;
    drop_emptied(sheets, end.lo);
    sheets_merge(&self->switching, sheets, 0);
    return sheets_pack(&self->switching, sheets);
}

/* The node of the cell's tape that does what a mode's node does. */
static guint find_like_node(const Tape *tape, const Node *node)
{
    for (guint i = 0; i < tape->n_field && node != NULL; i++)
        if (tape->nodes[i].operation == node->operation && tape->nodes[i].kind == node->kind &&
            tape->nodes[i].function == node->function)
            return i;
    return NO_NODE;
}

static void replace_state(State **state, State *next)
{
    g_free(*state);
    *state = next;
}

bool switch_step(Stepper *stepper, State **state, Interval target)
{
    const Tape *tape = stepper->settings.tape;
    if (tape->modes == NULL)
        return stepper_step(stepper, *state, target);

    SheetStepper *self = get_sheet_stepper(stepper);
    Switching *switching = &self->switching;
    switching->settings.tolerance = stepper->settings.tolerance;
    switching->jam = stepper->jam = (Jam){JAM_NONE, 0, 0};
    switching->obstacle = NULL;
    self->smooth_steps = 0;
    g_ptr_array_set_size(self->starts, 0);
    State *next = step_sheets(self, *state, target);
    if (next != NULL) {
        replace_state(state, next);
        stepper->triple = &self->triple;
        stepper->obstacle = NO_NODE;
        stepper->kink_steps = 0;
        return true;
    }
    /* Kinks as written can still be crossed at KINK_ORDER. */
    if (!tape->has_jump && switching->jam.kind != JAM_CROWDED) {
        g_ptr_array_set_size(self->starts, 0);
        replace_state(state, state_copy_bare(*state));
        return stepper_step(stepper, *state, target);
    }
    if (switching->obstacle == NULL)
        stepper->jam = switching->jam;
    stepper->obstacle = find_like_node(tape, switching->obstacle);
    return false;
}

Jam switch_check_start(Stepper *stepper, const State *state)
{
    Switching *switching = &get_sheet_stepper(stepper)->switching;
    g_autofree Points *points = points_new_state(state);
    switching->jam = (Jam){JAM_NONE, 0, 0};
    return locate_is_transversal(switching, points) ? (Jam){JAM_NONE, 0, 0} : switching->jam;
}

static Interval enclose_rate_of(const Tape *tape, const Interval *box, guint i)
{
    g_autofree Interval *values = g_new(Interval, tape->n_field);
    return domain_evaluate(tape, box, interval_from_double(0), values) == NO_NODE
               ? domain_evaluate_form(tape->nodes[i].form, values)
               : (Interval){real_from_double(-INFINITY), real_from_double(INFINITY)};
}

Interval switch_enclose_rate(Stepper *stepper, const Interval *box, guint i)
{
    const Tape *tape = stepper->settings.tape;
    if (tape->modes == NULL)
        return enclose_rate_of(tape, box, i);
    Switching *switching = &get_sheet_stepper(stepper)->switching;
    g_autofree Points *points = points_new_box(switching, box, interval_from_double(0));
    g_autoptr(GPtrArray) modes =
        locate_modes(switching, modes_get_root(tape->modes), points, LOCATE_CHECK, NULL);
    if (modes == NULL || modes->len == 0)
        return enclose_rate_of(tape, box, i);
    Interval rate = enclose_rate_of(((const Mode *)modes->pdata[0])->tape, box, i);
    for (guint k = 1; k < modes->len; k++)
        rate = interval_hull(rate, enclose_rate_of(((const Mode *)modes->pdata[k])->tape, box, i));
    return rate;
}

SwitchStep switch_get_last_step(Stepper *stepper, const State *before)
{
    SheetStepper *self = stepper->layer;
    if (self == NULL || self->starts->len == 0)
        return (SwitchStep){stepper, before, NULL};
    if (self->smooth_steps > 1)
        return (SwitchStep){NULL, NULL, self->starts};
    const Sheet *sheet = self->starts->pdata[0];
    return (SwitchStep){mode_get_stepper(&self->switching, sheet->mode), sheet_get_state(sheet),
                        NULL};
}

bool switch_is_crawling(Stepper *stepper, const State *state)
{
    const Sheet *sheet = state_next_sheet(state, NULL);
    if (sheet == NULL)
        return stepper_is_crawling(stepper, state);
    return !sheet_has_status(sheet, GUARD_LOOSE) &&
           stepper_is_crawling(
               mode_get_stepper(&get_sheet_stepper(stepper)->switching, sheet->mode),
               sheet_get_state(sheet));
}

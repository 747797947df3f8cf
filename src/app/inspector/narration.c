/* The sentences for events, picks, stages and faults. */
#include "app/inspector/narration.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/inspector/stage-columns.h"
#include "figure/data/statement.h"
#include "model/print.h"

/* A box is written with this many of its variables at most. */
#define MAX_SIDES 4

/* A side that is narrower than this share of its value is written as that value. */
#define FLAT 1e-12

static const char *const reasons[] = {
    [WHY_ABOVE_H_EULER] =
        N_("Its mini-steps were longer than h_euler, too long for an Euler tube."),
    [WHY_BELOW_H_EULER] =
        N_("Its mini-steps are no longer than h_euler, so the polygon stays close."),
    [WHY_LEVEL_LIMIT] = N_("It may not be halved again, so its enclosures are only computed anew."),
    [WHY_CONDITION_1] = N_("Condition 1 holds: the size of E₀ adds less than ε/4."),
    [WHY_CONDITION_1_FAILS] = N_("Condition 1 fails: the size of E₀ may add more than ε/4."),
    [WHY_CONDITION_2] = N_("Condition 2 holds: this stage’s δ adds less than ε/8."),
    [WHY_CONDITION_3] = N_("Condition 3 holds, so one chain of tubes should be enough."),
    [WHY_TRUNCATION] = N_("The terms dropped from the polynomial made the remainder too large."),
    [WHY_SPREAD] = N_("The Jacobian varies too much across the cell."),
    [WHY_STEP_ERROR] = N_("The errors of the steps made the remainder too large."),
    [WHY_ROUNDING] = N_("Rounding errors made the remainder too large."),
    [WHY_WIDTH] = N_("The enclosure was wider than ε."),
    [WHY_NO_STEP] = N_("StepA found no step, or only very short ones."),
    [WHY_INTERRUPTED] = N_("The run was interrupted."),
};

/* With the digits that tell it from the time of the stage before. */
static char *print_event_time(const Result *result, const Event *event)
{
    const Event *first = &g_array_index(result->trace->events, Event, 0);
    for (const Event *other = event; other >= first && other->cell == event->cell; other--)
        if (other->kind == EVENT_EXTEND && other->stage + 1 == event->stage)
            return stage_time_text(event->time, event->time - other->time);
    return stage_time_text(event->time, NAN);
}

static char *narrate_action(const Result *result, const Event *event)
{
    g_autofree char *elapsed = print_event_time(result, event);
    g_autofree char *time = print_time(result->problem, elapsed);
    switch (event->kind) {
    case EVENT_START:
        return g_strdup(_("Start: a piece of B₀ is taken up as E₀, the start of a new scaffold."));
    case EVENT_EXTEND:
        return g_strdup_printf(_("Extend: stage %u reaches t = %s. StepA proves F for the whole "
                                 "step, and StepB encloses its end in E."),
                               event->stage, time);
    case EVENT_BISECT:
        return g_strdup_printf(_("Bisect: stage %u is now at level %u, in phase %u."), event->stage,
                               event->level, event->phase);
    case EVENT_EULER_TUBE:
        return g_strdup_printf(
            _("EulerTube: stage %u is narrowed to a tube around its Euler polygon, in phase %u."),
            event->stage, event->phase);
    case EVENT_SKIP:
        return g_strdup_printf(_("Skip: phase %u passes over stage %u."), event->phase,
                               event->stage);
    case EVENT_KEEP:
        return g_strdup(_("Keep: E₀ stays as it is."));
    case EVENT_SHRINK:
        return g_strdup(_("Shrink: E₀ is halved toward p₀."));
    case EVENT_TIGHTEN:
        return g_strdup(_("Tighten: the cell starts again with more accurate steps."));
    case EVENT_SPLIT:
        return g_strdup_printf(_("Split: the cell is halved along %s, and both halves are queued."),
                               result->problem->variables[event->side].name);
    case EVENT_ACCEPT:
        return g_strdup_printf(_("Accept: the cell has reached t = %s, so it is kept."), time);
    case EVENT_STOP:
        return g_strdup_printf(_("Stop: the cell gets no further than t = %s."), time);
    case EVENT_FILL:
        return g_strdup(_("Fill: each region that the boxes surround lies wholly inside the true "
                          "set or wholly outside, and those inside are filled."));
    }
    return NULL;
}

char *narrate_event(const Result *result, const Event *event)
{
    g_autofree char *action = print_with_time_name(result->problem, narrate_action(result, event));
    const char *reason = event->why < G_N_ELEMENTS(reasons) ? reasons[event->why] : NULL;
    return g_strjoin(" ", action, reason ? _(reason) : NULL, NULL);
}

static void append_box(GString *text, const char *name, const Range *box, guint n)
{
    g_string_append_printf(text, "\n%s ", name);
    for (guint i = 0; i < MIN(n, MAX_SIDES); i++) {
        g_string_append(text, i > 0 ? " × " : "");
        if (box[i].hi - box[i].lo <= FLAT * fabs(box[i].lo))
            g_string_append_printf(text, "≈%.9g", box[i].lo);
        else
            range_append(text, box[i]);
    }
    g_string_append(text, n > MAX_SIDES ? " × …" : "");
}

char *narrate_pick(const Focus *focus)
{
    const Problem *problem = focus->result->problem;
    const Slice *slice = focus_get_slice(focus);
    CellInfo cell = result_get_cell(focus->result, slice, focus->cell);
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, _("Cell %u of %u, at depth %u"), focus->cell + 1, slice->n_cells,
                           cell.depth);
    if (cell.face >= 0)
        g_string_append_printf(
            text, cell.face % 2 ? _(", on the high face of %s") : _(", on the low face of %s"),
            problem->variables[cell.face / 2].name);
    if (focus->box == FOCUS_NONE)
        return g_string_free(text, FALSE);

    g_autofree char *bounds = focus_describe_box(focus);
    g_string_append_c(text, '\n');
    g_string_append_printf(text, _("Box %u of %lu"), focus->box + 1, (gulong)slice->boxes.count);
    g_string_append_printf(text, "\n%s", bounds);
    append_box(text, slice->is_merged ? _("holds a point that comes from") : _("from"),
               focus->piece, problem->n_variables);
    if (slice->is_merged)
        g_string_append_printf(text, "\n%s",
                               _("Other parts of the initial box may share this box."));
    return g_string_free(text, FALSE);
}

char *narrate_stage(const Focus *focus, guint index)
{
    Stage stage = result_get_stage(focus->result, focus_get_slice(focus), focus->cell, index);
    guint n = focus->result->problem->n_variables;
    GString *text = g_string_new(NULL);
    append_box(text, "E", stage.end, n);
    append_box(text, "F", stage.full, n);
    return g_string_free(g_string_erase(text, 0, 1), FALSE);
}

char *narrate_fault(const Result *result)
{
    Fault fault = result->fault;
    if (result->cause == CAUSE_NONE || result->cause == CAUSE_CANCELLED)
        return NULL;

    GString *text = g_string_new(result->reason);
    if (fault.has_cell) {
        const Slice *slice = &result->slices[result->n_slices - 1];
        guint last = result_count_stages(result, slice, fault.cell) - 1;
        g_string_append_c(text, ' ');
        g_autofree char *elapsed =
            g_strdup_printf("%.6g", result_get_stage(result, slice, fault.cell, last).time);
        g_autofree char *time = print_time(result->problem, elapsed);
        g_string_append_printf(text, _("Cell %u got least far: its stage %u ends at t = %s."),
                               fault.cell + 1, last, time);
    }
    if (fault.has_operation) {
        g_autofree char *culprit = problem_quote(result->problem, fault.operation);
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The subexpression at fault, %s, is marked in the model."),
                               culprit);
    }
    return print_with_time_name(result->problem, g_string_free(text, FALSE));
}

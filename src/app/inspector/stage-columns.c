/* What each column takes from a stage, and how it prints that. */
#include "app/inspector/stage-columns.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

#include "figure/data/statement.h"
#include "figure/view/view.h"

#define LEAST_TIME_DIGITS 4

static guint count_stages(const Focus *focus)
{
    return result_count_stages(focus->result, focus_get_slice(focus), focus->cell);
}

static Stage get_stage(const Focus *focus, guint stage)
{
    return result_get_stage(focus->result, focus_get_slice(focus), focus->cell, stage);
}

static double get_number(G_GNUC_UNUSED const Focus *focus, guint stage)
{
    return stage;
}

static double get_time(const Focus *focus, guint stage)
{
    return get_stage(focus, stage).time + 0.0;
}

static double get_step(const Focus *focus, guint stage)
{
    if (stage == 0 || stage >= count_stages(focus))
        return NAN;
    return fabs(get_time(focus, stage) - get_time(focus, stage - 1));
}

static double get_width(const Focus *focus, guint stage)
{
    const Range *end = get_stage(focus, stage).end;
    double width = 0;
    for (guint i = 0; i < focus->result->problem->n_variables; i++)
        width = fmax(width, end[i].hi - end[i].lo);
    return width;
}

static double get_log_norm(const Focus *focus, guint stage)
{
    return stage > 0 ? get_stage(focus, stage).log_norm : NAN;
}

static double get_implicit(const Focus *focus, guint stage)
{
    return get_stage(focus, stage).is_implicit ? 1 : NAN;
}

static double get_lead(const Focus *focus, guint stage)
{
    double lead = get_stage(focus, stage).lead;
    return lead > 0 ? lead : NAN;
}

static double get_level(const Focus *focus, guint stage)
{
    const Substructure *substructure = get_stage(focus, stage).substructure;
    return substructure ? (double)substructure->level : NAN;
}

static double get_delta(const Focus *focus, guint stage)
{
    const Substructure *substructure = get_stage(focus, stage).substructure;
    return substructure ? substructure->delta : NAN;
}

static char *print_count(G_GNUC_UNUSED const Focus *focus, G_GNUC_UNUSED guint stage, double value)
{
    return g_strdup_printf("%.0f", value);
}

static char *print_yes(G_GNUC_UNUSED const Focus *focus, G_GNUC_UNUSED guint stage,
                       G_GNUC_UNUSED double value)
{
    return g_strdup(_("yes"));
}

/* Rounding outward turns 0 into a number just above underflow, which would only puzzle. */
static char *print_amount(G_GNUC_UNUSED const Focus *focus, G_GNUC_UNUSED guint stage, double value)
{
    if (value != 0 && fabs(value) < DBL_MIN / DBL_EPSILON)
        return g_strdup("≈0");
    return g_strdup_printf(fabs(value) >= 0.01 && fabs(value) < 1000 ? "%.3g"
                           : value == 0                              ? "%.0f"
                                                                     : "%.1e",
                           value);
}

char *stage_time_text(double time, double step)
{
    double digits = time == 0 || isnan(step) ? 0 : ceil(log10(fabs(time / step))) + 1;
    return g_strdup_printf("%.*g", (int)fmin(fmax(digits, LEAST_TIME_DIGITS), DBL_DECIMAL_DIG),
                           time + 0.0);
}

static char *print_stage_time(const Focus *focus, guint stage, double value)
{
    return stage_time_text(value, fmin(get_step(focus, stage), get_step(focus, stage + 1)));
}

/* Above 53 bits a step can be shorter than the doubles that hold its times resolve. */
static char *print_step(const Focus *focus, guint stage, double value)
{
    if (value > 0)
        return print_amount(focus, stage, value);
    return g_strdup_printf("<%.0e", 2 * DBL_EPSILON * fabs(get_time(focus, stage)));
}

const StageColumn stage_columns[] = {
    {"i", get_number, print_count},
    {"tᵢ", get_time, print_stage_time},
    {N_("Step"), get_step, print_step},
    {N_("Width"), get_width, print_amount},
    {N_("Implicit"), get_implicit, print_yes},
    {N_("Lead"), get_lead, print_amount},
    {"μ", get_log_norm, print_amount},
    {"ℓ", get_level, print_count},
    {"δ", get_delta, print_amount},
    {0},
};

char *stage_column_title(const StageColumn *column, const Problem *problem)
{
    if (column->value != get_time)
        return g_strdup(_(column->title));
    g_autofree char *name = statement_of_axis(problem, AXIS_TIME);
    return g_strdup_printf("%sᵢ%s", problem->time_name, name + strlen(problem->time_name));
}

char *stage_column_text(const StageColumn *column, const Focus *focus, guint stage)
{
    double value = column->value(focus, stage);
    return isnan(value) ? g_strdup("") : column->print(focus, stage, value);
}

bool stage_column_is_used(const StageColumn *column, const Focus *focus)
{
    for (guint stage = 0; stage < count_stages(focus); stage++)
        if (!isnan(column->value(focus, stage)))
            return true;
    return false;
}

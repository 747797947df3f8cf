/* The sentences for each verdict. */
#include "report/verdict.h"

#include <glib/gi18n.h>

#include "model/print.h"

char *verdict_state(const Claim *claim, const Finding *finding)
{
    if (finding->verdict == CLAIM_HOLDS)
        return g_strdup_printf(_("Holds: %s"), claim->text);
    if (finding->verdict == CLAIM_FAILS)
        return g_strdup_printf(_("Fails: %s"), claim->text);
    return g_strdup_printf(_("Undecided: %s"), claim->text);
}

char *verdict_explain(const Problem *problem, const Finding *finding)
{
    if (finding->verdict != CLAIM_FAILS)
        return g_strdup(finding->reason);
    const Counterexample *example = &finding->counterexample;
    g_autoptr(GString) start = g_string_new(NULL);
    for (guint i = 0; i < problem->n_variables; i++)
        g_string_append_printf(start, "%s%s = %s", i > 0 ? ", " : "", problem->variables[i].name,
                               example->initial[i]);
    g_autofree char *time = print_time(problem, example->time_text);
    return print_with_time_name(
        problem, g_strdup_printf(_("The solution from %s breaks it at t = %s."), start->str, time));
}

/* Compares the variables, the equations and the initial boxes of two problems. */
#include "app/session/likeness.h"

#include "model/edit.h"

bool have_same_variables(const Problem *a, const Problem *b)
{
    if (a->n_variables != b->n_variables)
        return false;
    for (guint i = 0; i < a->n_variables; i++)
        if (!g_str_equal(a->variables[i].name, b->variables[i].name))
            return false;
    return true;
}

/* A constant may be quoted from wherever its value was first written. */
static char *quote_rate(const Problem *problem, guint variable)
{
    guint rate = problem->variables[variable].rate;
    return problem->operations[rate].is_constant ? NULL : problem_quote(problem, rate);
}

bool have_same_equations(const Problem *a, const Problem *b)
{
    if (!have_same_variables(a, b))
        return false;
    for (guint i = 0; i < a->n_variables; i++) {
        g_autofree char *first = quote_rate(a, i);
        g_autofree char *second = quote_rate(b, i);
        if (g_strcmp0(first, second) != 0)
            return false;
    }
    return true;
}

bool replaces_model(const Problem *a, const Problem *b)
{
    if (!have_same_variables(a, b))
        return true;
    for (guint i = 0; i < a->n_variables; i++)
        if (a->variables[i].low.nearest != b->variables[i].low.nearest ||
            a->variables[i].high.nearest != b->variables[i].high.nearest)
            return !have_same_equations(a, b);
    return false;
}

bool total_alone_differs(const Problem *a, const Problem *b)
{
    for (guint c = 0; c < a->n_claims; c++)
        if (!a->claims[c].has_times)
            return false;
    g_autofree char *first = model_set_option(a->text, "total", "1");
    g_autofree char *second = model_set_option(b->text, "total", "1");
    return !g_str_equal(a->text, b->text) && g_str_equal(first, second);
}

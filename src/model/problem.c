/* The life of a problem, and what its operations have in common. */
#include "model/problem.h"

#include <glib/gi18n.h>

guint operation_arity(OperationKind kind)
{
    switch (kind) {
    case OP_NUMBER:
    case OP_PI:
    case OP_VARIABLE:
    case OP_TIME:
        return 0;
    case OP_NEGATE:
    case OP_FUNCTION:
    case OP_ABS:
    case OP_FLOOR:
        return 1;
    case OP_SWITCH:
        return 4;
    default:
        return 2;
    }
}

void operation_clear(Operation *operation)
{
    mpq_ptr number = (mpq_ptr)g_steal_pointer(&operation->number);
    if (number)
        mpq_clear(number);
    g_free(number);
}

void warning_clear(Warning *warning)
{
    g_free(warning->message);
    g_free(warning->mend);
}

Problem *problem_new(void)
{
    return g_atomic_rc_box_new0(Problem);
}

Problem *problem_ref(Problem *problem)
{
    return g_atomic_rc_box_acquire(problem);
}

static void problem_clear(gpointer data)
{
    Problem *problem = data;
    if (problem->owner != NULL) {
        problem_unref(problem->owner);
        g_free(problem->variables);
        return;
    }
    for (guint i = 0; i < problem->n_operations; i++)
        operation_clear(&problem->operations[i]);
    for (guint i = 0; i < problem->n_variables; i++) {
        g_free(problem->variables[i].name);
        g_free(problem->variables[i].low.text);
        g_free(problem->variables[i].high.text);
        g_free(problem->point ? problem->point[i].text : NULL);
    }
    for (guint i = 0; i < problem->n_times; i++)
        g_free(problem->times[i].text);
    for (guint i = 0; i < problem->n_claims; i++) {
        g_free(problem->claims[i].from.text);
        g_free(problem->claims[i].to.text);
        g_free(problem->claims[i].text);
    }
    g_free(problem->claims);
    for (guint i = 0; i < problem->n_warnings; i++)
        warning_clear(&problem->warnings[i]);
    g_free(problem->warnings);
    g_free(problem->extended);
    g_free(problem->from.text);
    g_free(problem->start.text);
    g_free(problem->eps.text);
    g_free(problem->point);
    g_free(problem->times);
    g_free(problem->variables);
    g_free(problem->operations);
    g_free(problem->time_name);
    g_free(problem->title);
    g_free(problem->text);
}

void problem_unref(Problem *problem)
{
    g_atomic_rc_box_release_full(problem, problem_clear);
}

Problem *problem_new_resting(Problem *problem, bool backward)
{
    Problem *resting = g_atomic_rc_box_dup(sizeof(Problem), problem);
    resting->owner = problem_ref(problem);
    resting->variables = g_memdup2(problem->variables, problem->n_variables * sizeof(Variable));
    for (guint i = 0; i < problem->n_variables; i++)
        resting->variables[i].rate = problem->variables[i].rests[backward].rate;
    return resting;
}

guint64 problem_get_projection(const Problem *problem)
{
    guint64 variables = 0;
    for (guint k = 0; k < problem->n_projected; k++)
        variables |= G_GUINT64_CONSTANT(1) << problem->projected[k];
    return variables;
}

const Constant *problem_get_total(const Problem *problem)
{
    bool is_backward = problem->from.text && -problem->from.nearest > problem->times->nearest;
    return is_backward ? &problem->from : problem->times;
}

char *problem_quote(const Problem *problem, guint operation)
{
    Span span = problem->operations[operation].span;
    if (span.start == span.end) /* a default, or part of an override */
        return g_strdup(_("a constant"));
    return g_strdup(excerpt(problem->text, span).text);
}

char *problem_describe_extension(const Problem *problem, guint i)
{
    g_autofree char *quotient = problem_quote(problem, problem->extended[i]);
    return g_strdup_printf(_("“%s” has a removable zero, and means its continuous extension."),
                           quotient);
}

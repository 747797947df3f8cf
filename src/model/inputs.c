/* Walks back from the rates to the variables and the time. */
#include "model/inputs.h"

Inputs problem_find_inputs(const Problem *problem, guint64 variables)
{
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        is_used[problem->variables[i].rate] |= variables >> i & 1;

    Inputs inputs = {0};
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        if (!is_used[i])
            continue;
        if (operation->kind == OP_VARIABLE)
            inputs.variables |= G_GUINT64_CONSTANT(1) << operation->a;
        inputs.has_time |= operation->kind == OP_TIME;
        if (operation_arity(operation->kind) >= 1)
            is_used[operation->a] = true;
        if (operation_arity(operation->kind) >= 2)
            is_used[operation->b] = true;
    }
    return inputs;
}

bool problem_depends_on_time(const Problem *problem)
{
    return problem_find_inputs(problem, G_MAXUINT64).has_time;
}

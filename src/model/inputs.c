/* Walks back from the rates to the variables and the time. */
#include "model/inputs.h"

/* Of the operations that are flagged. It flags those that they use. */
static Inputs gather_inputs(const Problem *problem, bool *is_used)
{
    Inputs inputs = {0};
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        if (!is_used[i])
            continue;
        if (operation->kind == OP_VARIABLE)
            inputs.variables |= G_GUINT64_CONSTANT(1) << operation->a;
        inputs.has_time |= operation->kind == OP_TIME;
        for (guint k = 0; k < operation_arity(operation->kind); k++)
            is_used[operation->operands[k]] = true;
    }
    return inputs;
}

Inputs problem_find_inputs(const Problem *problem, guint64 variables)
{
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        is_used[problem->variables[i].rate] |= variables >> i & 1;
    return gather_inputs(problem, is_used);
}

Inputs operation_find_inputs(const Problem *problem, guint operation)
{
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    is_used[operation] = true;
    return gather_inputs(problem, is_used);
}

bool problem_depends_on_time(const Problem *problem)
{
    return problem_find_inputs(problem, G_MAXUINT64).has_time;
}

/* `partners` has, for each operation of one problem, 1 + that of the other which it must equal. */
static bool pair_up(guint *partners, guint mine, guint other)
{
    if (partners[mine] == 0)
        partners[mine] = other + 1;
    return partners[mine] == other + 1;
}

static bool operations_match(const Operation *a, const Operation *b, guint *partners)
{
    if (a->kind != b->kind || (a->kind == OP_FUNCTION && a->function != b->function) ||
        (a->kind == OP_VARIABLE && a->a != b->a) ||
        (a->kind == OP_NUMBER && !mpq_equal(a->number, b->number)))
        return false;
    for (guint k = 0; k < operation_arity(a->kind); k++)
        if (!pair_up(partners, a->operands[k], b->operands[k]))
            return false;
    return true;
}

bool problems_have_same_field(const Problem *a, const Problem *b)
{
    g_autofree guint *partners = g_new0(guint, a->n_operations);
    bool is_same = a->n_variables == b->n_variables;
    for (guint i = 0; is_same && i < a->n_variables; i++)
        is_same = g_str_equal(a->variables[i].name, b->variables[i].name) &&
                  a->variables[i].is_parameter == b->variables[i].is_parameter &&
                  pair_up(partners, a->variables[i].rate, b->variables[i].rate);
    for (guint i = a->n_operations; is_same && i-- > 0;)
        is_same = partners[i] == 0 ||
                  operations_match(&a->operations[i], &b->operations[partners[i] - 1], partners);
    return is_same;
}

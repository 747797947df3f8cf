/* Evaluates switches in exact forms. */
#include "flow/switch/exact/switches.h"

const ExactForm *switches_get_test(const Switches *switches, guint index,
                                   const ExactForm *const *values)
{
    const Operation *operation = &switches->problem->operations[index];
    if (switch_count_tested(operation) == 1)
        return values[operation->a];
    return exact_form_add(switches->forms, values[operation->a], -1, values[operation->b]);
}

SwitchBranch switches_get_branch(const Switches *switches, guint index, mpq_srcptr test)
{
    if (switches->problem->operations[index].kind != OP_FLOOR)
        return mpq_sgn(test);
    mpz_t whole;
    mpz_init(whole);
    mpz_fdiv_q(whole, mpq_numref(test), mpq_denref(test));
    SwitchBranch branch =
        mpz_cmpabs_d(whole, LARGEST_BRANCH) < 0 ? (SwitchBranch)mpz_get_d(whole) : BRANCH_EITHER;
    mpz_clear(whole);
    return branch;
}

const ExactForm *switches_get_value(const Switches *switches, guint index, SwitchBranch branch,
                                    const ExactForm *const *values)
{
    const Operation *operation = &switches->problem->operations[index];
    ExactForms *forms = switches->forms;
    const ExactForm *operands[MAX_OPERANDS] = {NULL};
    for (guint k = 0; k < operation_arity(operation->kind); k++)
        operands[k] = values[operation->operands[k]];
    if (switches->kinds[index] == SWITCH_NONE)
        return operation->kind == OP_SWITCH ? operands[1]
                                            : exact_form_apply(forms, operation, operands);
    if (branch == BRANCH_EITHER) {
        operands[0] = operation_is_kink(operation) ? operands[0] : NULL;
        return exact_form_of_switch(forms, index, operands);
    }
    switch (operation->kind) {
    case OP_FLOOR:
        return exact_form_of_integer(forms, branch);
    case OP_SWITCH:
        return operands[2 + branch];
    case OP_ABS:
        return branch < 0 ? exact_form_add(forms, operands[0], -2, operands[0]) : operands[0];
    default:
        return operands[(branch < 0) != (operation->kind == OP_MIN)];
    }
}

void switches_free(Switches *switches)
{
    exact_forms_free(switches->forms);
    g_free(switches->kinds);
    g_free(switches->fixed);
    g_free(switches->feeds_test);
    g_free(switches);
}

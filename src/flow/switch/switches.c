/* Finds the switches, and proves some of them to be kinks. docs/proof-jumps.md has the argument. */
#include "flow/switch/switches.h"

#include <math.h>
#include <string.h>

/* Operations times surfaces, beyond which a switch that may be a kink counts as a jump. */
#define CONTINUITY_BUDGET 2000000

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

/* ---- Which operations are switches ---- */

static bool is_root(const Problem *problem, const Operation *operation)
{
    if (operation->kind != OP_POWER)
        return operation->kind == OP_FUNCTION && operation->function == ELEMENTARY_SQRT;
    mpq_srcptr exponent = problem->operations[operation->b].number;
    return exponent == NULL || mpz_cmp_ui(mpq_denref(exponent), 1) != 0;
}

/* A branch of |x| would take a root of it out of its domain, so such a kink is left as written. */
static void find_used_switches(Switches *self, bool *is_used)
{
    const Problem *problem = self->problem;
    g_autofree bool *is_radicand = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        is_used[problem->variables[i].rate] = true;
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        if (!is_used[i] || operation_arity(operation->kind) == 0)
            continue;
        bool is_switch =
            operation_is_jump(operation) || (operation_is_kink(operation) && !is_radicand[i]);
        bool is_factor = operation->kind == OP_MULTIPLY || operation->kind == OP_DIVIDE;
        self->kinds[i] = is_switch ? SWITCH_KINK : SWITCH_NONE;
        is_radicand[operation->a] |= is_root(problem, operation) || (is_factor && is_radicand[i]);
        if (is_factor)
            is_radicand[operation->b] |= is_radicand[i];
        for (guint k = operation->kind == OP_SWITCH && !is_switch;
             k < operation_arity(operation->kind); k++) {
            is_used[operation->operands[k]] = true;
            self->feeds_test[operation->operands[k]] |=
                self->feeds_test[i] || (is_switch && k < switch_count_tested(operation));
        }
    }
}

static void find_timed_switches(Switches *self)
{
    const Problem *problem = self->problem;
    g_autofree guint64 *variables = g_new0(guint64, problem->n_operations);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        if (operation->kind == OP_VARIABLE)
            variables[i] = G_GUINT64_CONSTANT(1) << operation->a;
        for (guint k = 0; k < operation_arity(operation->kind); k++) {
            variables[i] |= variables[operation->operands[k]];
            if (self->kinds[i] == SWITCH_NONE || k + 1 != switch_count_tested(operation))
                continue;
            self->tested |= variables[i];
            self->kinds[i] = variables[i] == 0 ? SWITCH_TIMED : SWITCH_KINK;
        }
    }
}

/* ---- Which of them are kinks ---- */

typedef struct {
    Switches *switches;
    const bool *is_used;
    const ExactForm **values; /* of each operation, with every switch left open */
    Surface *surfaces;        /* of each switch; the level is NULL if its test is a number */
} Continuity;

static void find_surfaces(const Continuity *self)
{
    const Switches *switches = self->switches;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        if (!self->is_used[i])
            continue;
        self->values[i] = switches_get_value(switches, i, BRANCH_EITHER, self->values);
        if (switches->kinds[i] == SWITCH_NONE)
            continue;
        const ExactForm *test = switches_get_test(switches, i, self->values);
        if (exact_form_get_number(test) == NULL)
            self->surfaces[i] = exact_form_get_surface(switches->forms, test);
    }
}

/* On the surface, the switches of its level are decided. Those on it take the side given. */
static SwitchBranch branch_on_surface(const Continuity *self, guint index, Surface surface,
                                      int side)
{
    Surface own = self->surfaces[index];
    if (own.level != surface.level)
        return BRANCH_EITHER;
    int order = exact_form_compare(surface.threshold, own.threshold);
    return (SwitchBranch)own.orientation * (order != 0 ? order : side);
}

static void evaluate_on_surface(const Continuity *self, Surface surface, int side,
                                const ExactForm **values)
{
    const Switches *switches = self->switches;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        const Operation *operation = &switches->problem->operations[i];
        SwitchBranch branch = branch_on_surface(self, i, surface, side);
        bool is_changed = branch != BRANCH_EITHER;
        for (guint k = 0; k < operation_arity(operation->kind); k++)
            is_changed |= values[operation->operands[k]] != self->values[operation->operands[k]];
        if (!self->is_used[i])
            continue;
        const ExactForm *value =
            is_changed ? switches_get_value(switches, i, branch, values) : self->values[i];
        values[i] = exact_form_restrict(switches->forms, value, surface);
    }
}

/* Whether the rates, and the tests of all switches, have the same forms in both. */
static bool sides_agree(const Switches *switches, const ExactForm **one, const ExactForm **other)
{
    const Problem *problem = switches->problem;
    for (guint i = 0; i < problem->n_variables; i++)
        if (one[problem->variables[i].rate] != other[problem->variables[i].rate])
            return false;
    for (guint i = 0; i < problem->n_operations; i++)
        if (switches->kinds[i] != SWITCH_NONE &&
            switches_get_test(switches, i, one) != switches_get_test(switches, i, other))
            return false;
    return true;
}

static bool is_continuous(const Continuity *self, Surface surface)
{
    gsize count = self->switches->problem->n_operations;
    g_autofree const ExactForm **values = g_new0(const ExactForm *, 3 * count);
    for (int side = -1; side <= 1; side++)
        evaluate_on_surface(self, surface, side, values + (side + 1) * count);
    return sides_agree(self->switches, values, values + count) &&
           sides_agree(self->switches, values, values + 2 * count);
}

/* A floor jumps on every surface of its level. */
static void mark_jumps(const Continuity *self, guint index, bool *is_judged, bool is_jump)
{
    Switches *switches = self->switches;
    Surface surface = self->surfaces[index];
    bool is_floor = switches->problem->operations[index].kind == OP_FLOOR;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        Surface other = self->surfaces[i];
        if (i != index && (surface.level == NULL || other.level != surface.level ||
                           (!is_floor && other.threshold != surface.threshold)))
            continue;
        is_judged[i] = true;
        if (is_jump && switches->kinds[i] == SWITCH_KINK)
            switches->kinds[i] = SWITCH_JUMP;
    }
}

static void find_jumps(Switches *switches, const bool *is_used)
{
    const Problem *problem = switches->problem;
    gsize count = problem->n_operations, spent = 0;
    g_autofree const ExactForm **values = g_new0(const ExactForm *, count);
    g_autofree Surface *surfaces = g_new0(Surface, count);
    g_autofree bool *is_judged = g_new0(bool, count);
    Continuity self = {switches, is_used, values, surfaces};
    find_surfaces(&self);
    for (guint i = 0; i < count; i++)
        if (switches->kinds[i] >= SWITCH_KINK && problem->operations[i].kind == OP_FLOOR)
            mark_jumps(&self, i, is_judged, true);
    for (guint i = 0; i < count; i++) {
        if (switches->kinds[i] != SWITCH_KINK || problem->operations[i].kind != OP_SWITCH ||
            is_judged[i])
            continue;
        spent += count;
        mark_jumps(&self, i, is_judged,
                   surfaces[i].level == NULL || spent > CONTINUITY_BUDGET ||
                       !is_continuous(&self, surfaces[i]));
    }
}

Switches *switches_new(const Problem *problem)
{
    gsize count = problem->n_operations;
    Switches *self = g_new(Switches, 1);
    *self = (Switches){problem, exact_forms_new(), g_new0(SwitchKind, count),
                       .feeds_test = g_new0(bool, count)};
    g_autofree bool *is_used = g_new0(bool, count);
    find_used_switches(self, is_used);
    find_timed_switches(self);

    bool may_jump = false;
    for (guint i = 0; i < count; i++)
        may_jump |= self->kinds[i] == SWITCH_KINK && operation_is_jump(&problem->operations[i]);
    if (may_jump)
        find_jumps(self, is_used);
    for (guint i = 0; i < count; i++)
        self->highest = MAX(self->highest, self->kinds[i]);
    if (self->highest == SWITCH_NONE)
        g_clear_pointer(&self, switches_free);
    return self;
}

void switches_free(Switches *switches)
{
    exact_forms_free(switches->forms);
    g_free(switches->kinds);
    g_free(switches->feeds_test);
    g_free(switches);
}

/* Evaluates the field on a surface, from each side. docs/proof-jumps.md has the arguments. */
#include "flow/switch/exact/surfaces.h"

#include "number/tail.h"

/* Operations times surfaces, beyond which nothing more is proved of them. */
#define SURVEY_BUDGET 1000000

typedef struct {
    Switches *switches;
    const bool *is_used;
    const ExactForm **values; /* of each operation, with every switch left open */
    Surface *surfaces;        /* of each switch; the level is NULL if its test is a number */
    gsize spent;
} Survey;

static void find_surfaces(const Survey *self)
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

static bool is_on_surface(const Survey *self, guint index, Surface surface)
{
    return self->surfaces[index].level == surface.level &&
           self->surfaces[index].threshold == surface.threshold;
}

/* On the surface, the switches of its level are decided. Those on it take the side given.
 * A floor has more branches than a sign tells apart, and stays open. */
static SwitchBranch branch_on_surface(const Survey *self, guint index, Surface surface, int side)
{
    Surface own = self->surfaces[index];
    if (own.level != surface.level || self->switches->problem->operations[index].kind == OP_FLOOR)
        return BRANCH_EITHER;
    int order = exact_form_compare(surface.threshold, own.threshold);
    return (SwitchBranch)own.orientation * (order != 0 ? order : side);
}

static void evaluate_on_surface(const Survey *self, Surface surface, int side,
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

/* The values of all operations from below, on, and from above the surface, in three runs. The
 * caller frees them. NULL if the budget is spent. */
static const ExactForm **evaluate_sides(Survey *self, Surface surface)
{
    gsize count = self->switches->problem->n_operations;
    self->spent += count;
    if (surface.level == NULL || self->spent > SURVEY_BUDGET)
        return NULL;
    const ExactForm **values = g_new0(const ExactForm *, 3 * count);
    for (int side = -1; side <= 1; side++)
        evaluate_on_surface(self, surface, side, values + (side + 1) * count);
    return values;
}

/* ---- Kinks and jumps ---- */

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

static bool is_continuous(Survey *self, Surface surface)
{
    gsize count = self->switches->problem->n_operations;
    g_autofree const ExactForm **values = evaluate_sides(self, surface);
    return values != NULL && sides_agree(self->switches, values, values + count) &&
           sides_agree(self->switches, values, values + 2 * count);
}

/* A floor jumps on every surface of its level. */
static void mark_jumps(const Survey *self, guint index, bool *is_judged, bool is_jump)
{
    Switches *switches = self->switches;
    Surface surface = self->surfaces[index];
    bool is_floor = switches->problem->operations[index].kind == OP_FLOOR;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        bool is_shared =
            is_floor ? self->surfaces[i].level == surface.level : is_on_surface(self, i, surface);
        if (i != index && (surface.level == NULL || !is_shared))
            continue;
        is_judged[i] = true;
        if (is_jump && switches->kinds[i] == SWITCH_KINK)
            switches->kinds[i] = SWITCH_JUMP;
    }
}

static void find_jumps(Survey *self)
{
    const Switches *switches = self->switches;
    const Operation *operations = switches->problem->operations;
    guint count = switches->problem->n_operations;
    g_autofree bool *is_judged = g_new0(bool, count);
    for (guint i = 0; i < count; i++)
        if (switches->kinds[i] >= SWITCH_KINK && operations[i].kind == OP_FLOOR)
            mark_jumps(self, i, is_judged, true);
    for (guint i = 0; i < count; i++)
        if (switches->kinds[i] == SWITCH_KINK && operations[i].kind == OP_SWITCH && !is_judged[i])
            mark_jumps(self, i, is_judged, !is_continuous(self, self->surfaces[i]));
}

/* ---- Surfaces that no solution crosses ---- */

/* For each variable, the exact form of that end of its initial range, or NULL. */
static void list_ends(const Switches *switches, bool is_high, const ExactForm **ends)
{
    const Problem *problem = switches->problem;
    const ExactForm *none[MAX_OPERANDS] = {NULL};
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        const Operation *end =
            &problem->operations[is_high ? variable->high.operation : variable->low.operation];
        ends[i] = end->kind == OP_NUMBER ? exact_form_apply(switches->forms, end, none) : NULL;
    }
}

/* Whether the operation is Lipschitz in its operands, near those values of them. */
static bool is_lipschitz(const Problem *problem, const Operation *operation,
                         const ExactForm **values)
{
    mpq_srcptr a = exact_form_get_number(values[operation->a]);
    if (operation->kind == OP_FUNCTION) {
        Elementary base = tail_base(operation->function);
        return tail_is_entire(base) || base == ELEMENTARY_TANH || base == ELEMENTARY_ERF ||
               base == ELEMENTARY_LOGISTIC || base == ELEMENTARY_SOFTPLUS ||
               base == ELEMENTARY_ATAN || base == ELEMENTARY_ASINH ||
               ((base == ELEMENTARY_SQRT || base == ELEMENTARY_LOG) && a != NULL && mpq_sgn(a) > 0);
    }
    if (operation->kind != OP_DIVIDE && operation->kind != OP_POWER &&
        operation->kind != OP_RAMP_POWER)
        return true;
    mpq_srcptr b = exact_form_get_number(values[operation->b]);
    bool is_fixed = problem->operations[operation->b].is_constant;
    if (operation->kind == OP_DIVIDE)
        return is_fixed || (b != NULL && mpq_sgn(b) != 0);
    return (a != NULL && mpq_sgn(a) > 0) ||
           (is_fixed && b != NULL && mpq_sgn(b) >= 0 && mpz_cmp_ui(mpq_denref(b), 1) == 0);
}

/* Forgets each value that may not be Lipschitz near the surface, as x/√x is not at 0. */
static void forget_singular(const Survey *self, const ExactForm **values)
{
    const Problem *problem = self->switches->problem;
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        guint arity = operation_arity(operation->kind);
        if (!self->is_used[i] || operation->is_constant || arity == 0)
            continue;
        bool is_regular = true;
        for (guint k = 0; k < arity; k++)
            is_regular &= values[operation->operands[k]] != NULL;
        if (!is_regular || !is_lipschitz(problem, operation, values))
            values[i] = NULL;
    }
}

/* Whether the level's rate is 0 on the surface, from every side. No step looks at the branches not
 * taken. So if solutions start on the surface, that rate must be Lipschitz too, or they might
 * leave. */
static bool is_invariant(const Survey *self, Surface surface, const ExactForm **values,
                         bool is_touched)
{
    const Problem *problem = self->switches->problem;
    for (gsize side = 0; side < 3; side++) {
        const ExactForm *rates[MAX_VARIABLES], **on_side = values + side * problem->n_operations;
        if (is_touched)
            forget_singular(self, on_side);
        for (guint i = 0; i < problem->n_variables; i++)
            rates[i] = on_side[problem->variables[i].rate];
        if (exact_form_substitute(self->switches->forms, surface.level, rates, rates) !=
            exact_form_of_integer(self->switches->forms, 0))
            return false;
    }
    return true;
}

/* Whether the branches for one side also give the field on the surface. Forms are equal only where
 * they are defined, so a kink's own branch there must be regular. */
static bool side_serves_surface(const Survey *self, Surface surface, int side,
                                const ExactForm **on_surface)
{
    const Switches *switches = self->switches;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        const Operation *operation = &switches->problem->operations[i];
        if (operation->kind == OP_SWITCH && is_on_surface(self, i, surface) &&
            operation->operands[2 + branch_on_surface(self, i, surface, side)] != operation->c &&
            (switches->kinds[i] != SWITCH_KINK || on_surface[operation->c] == NULL))
            return false;
    }
    return true;
}

/* No step evaluates the field on the surface, so whatever takes other operands there than on the
 * side must be regular. */
static bool takes_regular_operands(const Survey *self, const ExactForm **on_side,
                                   const ExactForm **on_surface)
{
    const Problem *problem = self->switches->problem;
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        for (guint k = 0; self->is_used[i] && k < operation_arity(operation->kind); k++)
            if (on_side[operation->operands[k]] != on_surface[operation->operands[k]] &&
                !is_lipschitz(problem, operation, on_surface))
                return false;
    }
    return true;
}

/* The switches on a surface are continuous only together. Those beyond it were judged with its
 * other branch. So all of them are fixed at once. */
static void fix_switches(const Survey *self, Surface surface, int side)
{
    Switches *switches = self->switches;
    for (guint i = 0; i < switches->problem->n_operations; i++) {
        SwitchBranch branch = branch_on_surface(self, i, surface, side);
        if (branch == BRANCH_EITHER ||
            side * exact_form_compare(surface.threshold, self->surfaces[i].threshold) < 0)
            continue;
        switches->fixed[i] = branch;
        switches->kinds[i] = SWITCH_FIXED;
    }
}

static void try_to_fix(Survey *self, Surface surface, const ExactForm **lows,
                       const ExactForm **highs)
{
    ExactForms *forms = self->switches->forms;
    const ExactForm *least = exact_form_substitute(forms, surface.level, lows, highs);
    const ExactForm *most = exact_form_substitute(forms, surface.level, highs, lows);
    if (least == NULL || most == NULL || exact_form_get_number(least) == NULL ||
        exact_form_get_number(most) == NULL)
        return;
    int low = exact_form_compare(least, surface.threshold);
    int high = exact_form_compare(most, surface.threshold), side = low != 0 ? low : high;
    bool is_touched = low == 0 || high == 0;
    g_autofree const ExactForm **values = low * high < 0 ? NULL : evaluate_sides(self, surface);
    if (values == NULL)
        return;
    gssize count = self->switches->problem->n_operations;
    const ExactForm **on_surface = values + count;
    if (is_touched && !takes_regular_operands(self, on_surface + side * count, on_surface))
        return;
    if (is_invariant(self, surface, values, is_touched) &&
        (!is_touched || side_serves_surface(self, surface, side, on_surface)))
        fix_switches(self, surface, side);
}

static void find_fixed_switches(Survey *self)
{
    const Switches *switches = self->switches;
    guint count = switches->problem->n_operations;
    const ExactForm *lows[MAX_VARIABLES], *highs[MAX_VARIABLES];
    list_ends(switches, false, lows);
    list_ends(switches, true, highs);
    g_autofree bool *is_judged = g_new0(bool, count);
    for (guint i = 0; i < count; i++) {
        Surface surface = self->surfaces[i];
        if (is_judged[i] || switches->kinds[i] < SWITCH_KINK || surface.level == NULL ||
            switches->problem->operations[i].kind == OP_FLOOR)
            continue;
        try_to_fix(self, surface, lows, highs);
        for (guint k = i; k < count; k++)
            is_judged[k] |= is_on_surface(self, k, surface);
    }
}

void surfaces_judge(Switches *switches, const bool *is_used, bool starts_in_box)
{
    gsize count = switches->problem->n_operations;
    g_autofree const ExactForm **values = g_new0(const ExactForm *, count);
    g_autofree Surface *surfaces = g_new0(Surface, count);
    Survey self = {switches, is_used, values, surfaces, 0};
    find_surfaces(&self);
    find_jumps(&self);
    if (starts_in_box)
        find_fixed_switches(&self);
}

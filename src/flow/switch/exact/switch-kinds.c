/* Follows what each test depends on. docs/proof-jumps.md has the argument. */
#include "flow/switch/exact/switch-kinds.h"

#include "flow/switch/exact/surfaces.h"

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
        for (guint k = 0; k < operation_arity(operation->kind); k++) {
            is_used[operation->operands[k]] = true;
            self->feeds_test[operation->operands[k]] |=
                self->feeds_test[i] || (is_switch && k < switch_count_tested(operation));
        }
    }
}

/* What an operation depends on. */
typedef struct {
    guint64 variables;
    guint64 tested; /* by its test alone, if it is a switch */
    bool has_jump;
} Dependence;

/* The caller frees one for each operation. */
static Dependence *find_dependences(const Switches *self)
{
    const Problem *problem = self->problem;
    Dependence *all = g_new0(Dependence, problem->n_operations);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        if (operation->kind == OP_VARIABLE)
            all[i].variables = G_GUINT64_CONSTANT(1) << operation->a;
        all[i].has_jump = self->kinds[i] == SWITCH_JUMP;
        for (guint k = 0; k < operation_arity(operation->kind); k++) {
            all[i].variables |= all[operation->operands[k]].variables;
            all[i].has_jump |= all[operation->operands[k]].has_jump;
            if (k < switch_count_tested(operation))
                all[i].tested = all[i].variables;
        }
    }
    return all;
}

/* The variables that start at a point, and that neither a jump nor any other variable acts on. Each
 * is one and the same function of time for all solutions. */
static guint64 find_drivers(const Problem *problem, const Dependence *dependences)
{
    guint64 drivers = G_MAXUINT64;
    for (guint64 before = 0; drivers != before;) {
        before = drivers;
        for (guint i = 0; i < problem->n_variables; i++) {
            const Variable *variable = &problem->variables[i];
            Dependence rate = dependences[variable->rate];
            if (variable->low.operation != variable->high.operation || rate.has_jump ||
                (rate.variables & ~drivers) != 0)
                drivers &= ~(G_GUINT64_CONSTANT(1) << i);
        }
    }
    return drivers;
}

/* Switches of that kind become timed if their tests depend on nothing but the time, and with
 * `has_drivers` on those variables. */
static void find_timed_switches(Switches *self, SwitchKind kind, bool has_drivers)
{
    g_autofree Dependence *dependences = find_dependences(self);
    guint64 drivers = has_drivers ? find_drivers(self->problem, dependences) : 0;
    self->tested = 0;
    for (guint i = 0; i < self->problem->n_operations; i++) {
        if (self->kinds[i] == kind && (dependences[i].tested & ~drivers) == 0)
            self->kinds[i] = SWITCH_TIMED;
        if (self->kinds[i] >= SWITCH_KINK)
            self->tested |= dependences[i].tested;
    }
}

static SwitchKind find_highest_kind(const Switches *self)
{
    SwitchKind highest = SWITCH_NONE;
    for (guint i = 0; i < self->problem->n_operations; i++)
        highest = MAX(highest, self->kinds[i]);
    return highest;
}

Switches *switches_new(const Problem *problem, bool starts_in_box)
{
    gsize count = problem->n_operations;
    Switches *self = g_new(Switches, 1);
    *self = (Switches){problem, exact_forms_new(), g_new0(SwitchKind, count),
                       g_new0(SwitchBranch, count), .feeds_test = g_new0(bool, count)};
    g_autofree bool *is_used = g_new0(bool, count);
    find_used_switches(self, is_used);
    if (find_highest_kind(self) == SWITCH_NONE) {
        switches_free(self);
        return NULL;
    }
    find_timed_switches(self, SWITCH_KINK, false);
    if (find_highest_kind(self) == SWITCH_KINK)
        surfaces_judge(self, is_used, starts_in_box);
    find_timed_switches(self, SWITCH_JUMP, true);
    self->highest = find_highest_kind(self);
    return self;
}

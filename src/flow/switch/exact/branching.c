/* Follows the rates down through the branches that are taken. */
#include "flow/switch/exact/branching.h"

#include <math.h>

typedef enum {
    VISIT_NONE,
    VISIT_TESTING, /* a switch whose test is being followed */
    VISIT_OPERANDS,
    VISIT_DONE,
} Visit;

typedef struct {
    Visit visit;
    bool is_blocked; /* by a question */
    bool is_open;    /* it depends on a switch that is left open */
} Reached;

typedef struct {
    const Switches *switches;
    Branching *branching;
    Reached *reached;
    const ExactForm **values; /* of the operations that feed a test */
    GArray *stack;
} Descent;

/* Whether fact a holds wherever b does. */
static bool follows_from(Fact a, Fact b)
{
    return a.level == b.level && a.side == b.side &&
           (a.threshold == b.threshold ||
            (a.side != 0 && exact_form_compare(b.threshold, a.threshold) == a.side));
}

static bool is_known(const GArray *facts, Fact fact)
{
    for (guint i = 0; i < facts->len; i++)
        if (follows_from(fact, g_array_index(facts, Fact, i)))
            return true;
    return false;
}

/* The guard sign·(test − offset) ≥ 0, or for the sign 0 the open one. */
static Guard make_guard(const Switches *switches, guint index, const ExactForm *test, int sign,
                        SwitchBranch offset)
{
    ExactForms *forms = switches->forms;
    Surface surface = exact_form_get_surface(
        forms, exact_form_add(forms, test, -1, exact_form_of_integer(forms, offset)));
    return (Guard){{surface.level, surface.threshold, sign * surface.orientation},
                   index,
                   sign,
                   offset,
                   switches->kinds[index],
                   exact_form_get_instant(forms, surface.level, surface.threshold)};
}

/* The guards that a branch rests on. Returns how many there are. */
static guint list_guards(const Switches *switches, guint index, const ExactForm *test,
                         SwitchBranch branch, Guard *guards)
{
    if (branch == BRANCH_EITHER || switches->problem->operations[index].kind != OP_FLOOR) {
        guards[0] = make_guard(switches, index, test, branch == BRANCH_EITHER ? 0 : (int)branch, 0);
        return 1;
    }
    guards[0] = make_guard(switches, index, test, 1, branch);
    guards[1] = make_guard(switches, index, test, -1, branch + 1);
    return 2;
}

static void add_guard(Branching *branching, Guard guard)
{
    for (guint i = 0; i < branching->guards->len; i++) {
        Guard *other = &g_array_index(branching->guards, Guard, i);
        if (guard.fact.side == other->fact.side && fact_has_same_surface(guard.fact, other->fact)) {
            other->kind = MAX(other->kind, guard.kind);
            return;
        }
        if (follows_from(other->fact, guard.fact))
            *other = guard;
        if (follows_from(guard.fact, other->fact))
            return;
        branching->has_open_pair |=
            guard.fact.level == other->fact.level && guard.fact.side == 0 && other->fact.side == 0;
    }
    g_array_append_val(branching->guards, guard);
}

/* Takes that branch if the facts bear it out. */
static bool try_branch(const Descent *self, guint index, const ExactForm *test, SwitchBranch branch)
{
    Guard guards[2];
    guint count = list_guards(self->switches, index, test, branch, guards);
    for (guint i = 0; i < count; i++)
        if (!is_known(self->branching->facts, guards[i].fact))
            return false;
    for (guint i = 0; i < count; i++)
        add_guard(self->branching, guards[i]);
    g_array_append_vals(self->branching->grounds, guards, count);
    self->branching->branches[index] = branch;
    return true;
}

/* A floor can only have the value that it has just above some known threshold. */
static bool decide_floor(const Descent *self, guint index, const ExactForm *test)
{
    ExactForms *forms = self->switches->forms;
    Surface surface = exact_form_get_surface(forms, test);
    for (guint i = 0; i < self->branching->facts->len; i++) {
        Fact fact = g_array_index(self->branching->facts, Fact, i);
        if (fact.level != surface.level)
            continue;
        surface.threshold = fact.threshold;
        mpq_srcptr there = exact_form_get_number(exact_form_restrict(forms, test, surface));
        SwitchBranch branch = switches_get_branch(self->switches, index, there);
        if (branch != BRANCH_EITHER && try_branch(self, index, test, branch))
            return true;
    }
    return false;
}

static void ask(const Descent *self, guint index, const ExactForm *test)
{
    const Switches *switches = self->switches;
    Guard guard = make_guard(switches, index, test, 1, 0);
    OpenTest question = {index,
                         test,
                         guard.fact.level,
                         guard.fact.side,
                         guard.kind,
                         switches->problem->operations[index].kind == OP_FLOOR,
                         !isnan(guard.instant)};
    GArray *questions = self->branching->questions;
    for (guint i = 0; i < questions->len; i++) {
        OpenTest *other = &g_array_index(questions, OpenTest, i);
        if (other->test == test && other->is_floor == question.is_floor) {
            other->kind = MAX(other->kind, question.kind);
            return;
        }
    }
    g_array_append_val(questions, question);
}

/* Sets the branch of a switch, or asks for it and returns false. */
static bool decide(const Descent *self, guint index)
{
    const Switches *switches = self->switches;
    if (switches->kinds[index] == SWITCH_FIXED) {
        self->branching->branches[index] = switches->fixed[index];
        return true;
    }
    const ExactForm *test = switches_get_test(switches, index, self->values);
    mpq_srcptr number = exact_form_get_number(test);
    if (number != NULL) {
        self->branching->branches[index] = switches_get_branch(switches, index, number);
        self->branching->has_open_jump |= self->branching->branches[index] == BRANCH_EITHER;
        return true;
    }
    bool is_floor = switches->problem->operations[index].kind == OP_FLOOR;
    if (try_branch(self, index, test, BRANCH_EITHER)) {
        self->reached[index].is_open = true;
        self->branching->has_open_floor |= is_floor;
        self->branching->has_open_timed |= switches->kinds[index] == SWITCH_TIMED;
        self->branching->has_open_jump |= switches->kinds[index] == SWITCH_JUMP;
        return true;
    }
    if (is_floor ? decide_floor(self, index, test)
                 : try_branch(self, index, test, 1) || try_branch(self, index, test, -1))
        return true;
    ask(self, index, test);
    return false;
}

/* Whether the operation waits for operand k in its present visit. */
static bool awaits(const Descent *self, guint index, guint k)
{
    const Operation *operation = &self->switches->problem->operations[index];
    if (self->reached[index].visit == VISIT_TESTING)
        return k < switch_count_tested(operation);
    if (operation->kind != OP_SWITCH || !operation_is_jump(operation))
        return k < operation_arity(operation->kind);
    return branch_uses(operation, self->branching->branches[index], k);
}

/* Returns false, with one more operand on the stack, unless all that are awaited are done. */
static bool gather_operands(const Descent *self, guint index)
{
    Reached *reached = &self->reached[index];
    for (guint k = 0; k < MAX_OPERANDS; k++) {
        guint operand = self->switches->problem->operations[index].operands[k];
        if (!awaits(self, index, k))
            continue;
        if (self->reached[operand].visit != VISIT_DONE) {
            g_array_append_val(self->stack, operand);
            return false;
        }
        reached->is_blocked |= self->reached[operand].is_blocked;
        reached->is_open |= self->reached[operand].is_open && reached->visit != VISIT_TESTING;
    }
    return true;
}

static void visit_top(const Descent *self)
{
    guint index = g_array_index(self->stack, guint, self->stack->len - 1);
    Reached *reached = &self->reached[index];
    if (reached->visit == VISIT_NONE)
        reached->visit =
            self->switches->kinds[index] != SWITCH_NONE ? VISIT_TESTING : VISIT_OPERANDS;
    if (reached->visit != VISIT_DONE && !gather_operands(self, index))
        return;
    if (reached->visit == VISIT_TESTING && !reached->is_blocked && decide(self, index)) {
        reached->visit = VISIT_OPERANDS;
        return;
    }
    reached->is_blocked |= reached->visit == VISIT_TESTING;
    if (!reached->is_blocked && self->switches->feeds_test[index])
        self->values[index] = switches_get_value(self->switches, index,
                                                 self->branching->branches[index], self->values);
    reached->visit = VISIT_DONE;
    g_array_set_size(self->stack, self->stack->len - 1);
}

/* Jumps that are continuous together must be seen to have one surface. A form that became an atom
 * may hide that, and then no guard counts as a kink. */
static void distrust_kinks(Branching *branching, const Switches *switches)
{
    bool has_pairing = false;
    for (guint i = 0; i < switches->problem->n_operations; i++)
        has_pairing |=
            switches->kinds[i] == SWITCH_KINK && switches->problem->operations[i].kind == OP_SWITCH;
    for (guint j = 0; j < branching->guards->len && has_pairing; j++) {
        Guard *guard = &g_array_index(branching->guards, Guard, j);
        if (guard->kind != SWITCH_KINK)
            continue;
        guard->kind = SWITCH_JUMP;
        branching->has_open_jump |= guard->fact.side == 0;
    }
}

Branching branching_make(const Switches *switches, GArray *facts)
{
    const Problem *problem = switches->problem;
    Branching branching = {g_new(SwitchBranch, problem->n_operations), facts,
                           g_array_new(FALSE, FALSE, sizeof(Guard)),
                           .grounds = g_array_new(FALSE, FALSE, sizeof(Guard)),
                           .questions = g_array_new(FALSE, FALSE, sizeof(OpenTest))};
    for (guint i = 0; i < problem->n_operations; i++)
        branching.branches[i] = BRANCH_AS_WRITTEN;

    guint64 collapses = exact_forms_count_collapses(switches->forms);
    g_autofree Reached *reached = g_new0(Reached, problem->n_operations);
    g_autofree const ExactForm **values = g_new0(const ExactForm *, problem->n_operations);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < problem->n_variables; i++) {
        g_array_append_val(stack, problem->variables[i].rate);
        while (stack->len > 0)
            visit_top(&(Descent){switches, &branching, reached, values, stack});
        branching.open_rates |= (guint64)reached[problem->variables[i].rate].is_open << i;
    }
    if (exact_forms_count_collapses(switches->forms) != collapses)
        distrust_kinks(&branching, switches);
    if (branching.questions->len == 0) {
        g_array_set_size(facts, 0);
        for (guint i = 0; i < branching.guards->len; i++)
            g_array_append_val(facts, g_array_index(branching.guards, Guard, i).fact);
    }
    return branching;
}

void branching_clear(Branching *branching)
{
    g_free(branching->branches);
    g_array_unref(branching->facts);
    g_array_unref(branching->guards);
    g_array_unref(branching->grounds);
    g_array_unref(branching->questions);
}

GArray *branching_answer(const Branching *branching, const Switches *switches,
                         const SwitchBranch *answers)
{
    g_autoptr(GArray) facts = g_array_copy(branching->facts);
    for (guint i = 0; i < branching->questions->len; i++) {
        const OpenTest *question = &g_array_index(branching->questions, OpenTest, i);
        Guard guards[2];
        guint count =
            list_guards(switches, question->operation, question->test, answers[i], guards);
        for (guint j = 0; j < count; j++) {
            Fact fact = guards[j].fact;
            if (fact.side != 0 && is_known(facts, (Fact){fact.level, fact.threshold, -fact.side}))
                return NULL;
            g_array_append_val(facts, fact);
        }
    }
    return g_steal_pointer(&facts);
}

GArray *branching_change(const Branching *branching, const SwitchBranch *factors)
{
    GArray *facts = g_array_copy(branching->facts);
    for (guint i = 0; i < facts->len; i++)
        g_array_index(facts, Fact, i).side *= (int)factors[i];
    return facts;
}

guint branching_count_opened(const Branching *branching, Fact fact, const Branching *hull)
{
    guint count = 0;
    for (guint i = 0; i < branching->grounds->len; i++) {
        const Guard *ground = &g_array_index(branching->grounds, Guard, i);
        count +=
            follows_from(ground->fact, fact) && hull->branches[ground->operation] == BRANCH_EITHER;
    }
    return count;
}

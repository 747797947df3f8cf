/* Lowers a problem's operations to nodes, and differentiates them. */
#include "flow/tape/tape.h"

#include "flow/tape/power.h"

typedef struct {
    const Problem *problem;
    const Constants *constants;
    double direction; /* of time: 1 or −1 */
    TapeBuilder *builder;
    Tape *tape;
    const TapeChoice *choice;
    const LinearForm **lowered; /* for each operation */
} Lowering;

/* ---- The field ---- */

/* (a + b + sign·|a − b|)/2. */
static const LinearForm *extremum(TapeBuilder *builder, const LinearForm *a, const LinearForm *b,
                                  double sign)
{
    const LinearForm *gap = form_abs(builder, form_add(builder, a, ball_of(-1), b));
    return form_scale(builder, ball_of(0.5),
                      form_add(builder, form_add(builder, a, ball_of(1), b), ball_of(sign), gap));
}

static guint count_operands(const Operation *operation)
{
    return operation->is_constant ? 0 : operation_arity(operation->kind);
}

static const LinearForm *lower_leaf(const Lowering *self, guint index)
{
    const Operation *operation = &self->problem->operations[index];
    TapeBuilder *builder = self->builder;
    if (operation->is_constant)
        return form_of_constant(
            builder, ball_from_interval(interval_from_mpfi(constants_get(self->constants, index))));
    if (operation->kind == OP_VARIABLE)
        return form_of_node(builder, operation->a);
    return form_scale(builder, ball_of(self->direction),
                      form_of_input(builder, (Node){NODE_TIME, .last_order = 1}));
}

static SwitchBranch get_branch(const Lowering *self, guint index)
{
    const Operation *operation = &self->problem->operations[index];
    if (operation->kind == OP_SWITCH && !operation_is_jump(operation))
        return 0;
    SwitchBranch branch =
        self->choice->branches != NULL ? self->choice->branches[index] : BRANCH_AS_WRITTEN;
    return branch == BRANCH_AS_WRITTEN && !operation_is_kink(operation) ? BRANCH_EITHER : branch;
}

/* sum + [0, 1]·(to − from). */
static const LinearForm *add_any_share(const Lowering *self, const LinearForm *sum,
                                       const LinearForm *from, const LinearForm *to)
{
    TapeBuilder *builder = self->builder;
    guint gap = form_get_node(builder, form_add(builder, to, ball_of(-1), from));
    self->tape->has_jump = true;
    self->tape->jump = builder->operation;
    return form_add(builder, sum, (Ball){real_from_double(0.5), real_from_double(0.5)},
                    form_of_node(builder, gap));
}

static const LinearForm *lower_branch(const Lowering *self, const Operation *operation,
                                      SwitchBranch branch)
{
    const LinearForm **lowered = self->lowered;
    switch (operation->kind) {
    case OP_FLOOR:
        return form_of_constant(self->builder, ball_of((double)branch));
    case OP_SWITCH:
        return lowered[operation->operands[2 + branch]];
    case OP_ABS:
        return form_scale(self->builder, ball_of(branch < 0 ? -1 : 1), lowered[operation->a]);
    default:
        return lowered[(branch < 0) == (operation->kind == OP_MIN) ? operation->a : operation->b];
    }
}

static const LinearForm *lower_either(const Lowering *self, const Operation *operation)
{
    const LinearForm *below = lower_branch(self, operation, -1);
    if (operation->kind == OP_FLOOR)
        return add_any_share(self, self->lowered[operation->a], lower_branch(self, operation, 0),
                             below);
    const LinearForm *sum = add_any_share(self, below, below, lower_branch(self, operation, 1));
    if (operation->kind != OP_SWITCH || operation->c == operation->b ||
        operation->c == operation->d)
        return sum;
    return add_any_share(self, sum, below, lower_branch(self, operation, 0));
}

static const LinearForm *lower_switch(const Lowering *self, const Operation *operation)
{
    const LinearForm *a = self->lowered[operation->a];
    SwitchBranch branch = get_branch(self, operation - self->problem->operations);
    if (branch == BRANCH_EITHER)
        return lower_either(self, operation);
    if (branch != BRANCH_AS_WRITTEN)
        return lower_branch(self, operation, branch);
    return operation->kind == OP_ABS ? form_abs(self->builder, a)
                                     : extremum(self->builder, a, self->lowered[operation->b],
                                                operation->kind == OP_MAX ? 1 : -1);
}

static const LinearForm *lower_operation(const Lowering *self, const Operation *operation)
{
    TapeBuilder *builder = self->builder;
    const LinearForm *a = self->lowered[operation->a],
                     *b = count_operands(operation) > 1 ? self->lowered[operation->b] : a;
    switch (operation->kind) {
    case OP_NEGATE:
        return form_scale(builder, ball_of(-1), a);
    case OP_ADD:
    case OP_SUBTRACT:
        return form_add(builder, a, ball_of(operation->kind == OP_ADD ? 1 : -1), b);
    case OP_MULTIPLY:
        return form_multiply(builder, a, b);
    case OP_DIVIDE:
        return form_divide(builder, a, b);
    case OP_FUNCTION:
        if (operation->function != ELEMENTARY_SQRT)
            return form_apply(builder, operation->function, a);
        G_GNUC_FALLTHROUGH;
    case OP_POWER:
    case OP_RAMP_POWER:
        return form_power(builder, self->tape->edges, self->problem, self->constants, a, b);
    case OP_ABS:
    case OP_MIN:
    case OP_MAX:
    case OP_FLOOR:
    case OP_SWITCH:
        return lower_switch(self, operation);
    default:
        g_error("Operation %d has no operands", operation->kind);
    }
}

/* Which operations the equations and the tests use. A switch's own test counts, whatever its
 * branch, since it has a domain too. The caller frees the flags. */
static bool *find_used(const Lowering *self)
{
    const Problem *problem = self->problem;
    bool *used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables && !self->choice->has_only_tests; i++)
        used[problem->variables[i].rate] = true;
    for (guint i = 0; i < self->choice->n_tests; i++) {
        const Operation *operation = &problem->operations[self->choice->tests[i]];
        used[operation->a] = true;
        if (switch_count_tested(operation) > 1)
            used[operation->b] = true;
    }
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        for (guint k = 0; k < MAX_OPERANDS && used[i]; k++)
            if (branch_uses(operation, get_branch(self, i), k) ||
                (k == 0 && count_operands(operation) > 0))
                used[operation->operands[k]] = true;
    }
    return used;
}

static guint variable_last_order(const Problem *problem, guint i)
{
    const Operation *rate = &problem->operations[problem->variables[i].rate];
    if (!rate->is_constant)
        return ENDLESS;
    return rate->kind == OP_NUMBER && mpq_sgn(rate->number) == 0 ? 0 : 1;
}

static void lower_tests(const Lowering *self)
{
    self->tape->tests = g_new0(TestNodes, self->choice->n_tests);
    for (guint i = 0; i < self->choice->n_tests; i++) {
        const Operation *operation = &self->problem->operations[self->choice->tests[i]];
        const LinearForm *test = self->lowered[operation->a];
        if (switch_count_tested(operation) > 1)
            test = form_add(self->builder, test, ball_of(-1), self->lowered[operation->b]);
        self->tape->tests[i].value = form_get_node(self->builder, test);
    }
}

static void lower_field(Lowering *self)
{
    const Problem *problem = self->problem;
    TapeBuilder *builder = self->builder;
    for (guint i = 0; i < problem->n_variables; i++)
        form_of_input(builder, (Node){NODE_STATE, .last_order = variable_last_order(problem, i),
                                      .variables = G_GUINT64_CONSTANT(1) << i});

    g_autofree bool *used = find_used(self);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        builder->operation = i;
        if (used[i])
            self->lowered[i] = count_operands(operation) == 0 ? lower_leaf(self, i)
                                                              : lower_operation(self, operation);
    }
    for (guint i = 0; i < problem->n_variables; i++) {
        const LinearForm *rate = self->choice->has_only_tests
                                     ? form_of_constant(builder, ball_of(0))
                                     : form_scale(builder, ball_of(self->direction),
                                                  self->lowered[problem->variables[i].rate]);
        node_at(builder, i)->form = rate;
    }
    lower_tests(self);
}

/* ---- The variational equation ---- */

static const LinearForm *differentiate_form(TapeBuilder *builder, const LinearForm *form,
                                            const LinearForm **tangents)
{
    const LinearForm *sum = form_of_constant(builder, ball_of(0));
    for (guint i = 0; i < form->count; i++)
        sum = form_add(builder, sum, form->addends[i].weight, tangents[form->addends[i].node]);
    return sum;
}

/* A tangent with no addends is 0, and so is its product. */
static const LinearForm *tangent_times(TapeBuilder *builder, const LinearForm *tangent,
                                       guint factor)
{
    return tangent->count == 0 ? tangent
                               : form_multiply(builder, tangent, form_of_node(builder, factor));
}

static const LinearForm *differentiate(TapeBuilder *builder, guint index,
                                       const LinearForm **tangents)
{
    Node node = *node_at(builder, index);
    if (node.kind == NODE_LINEAR)
        return differentiate_form(builder, node.form, tangents);
    if (node.kind == NODE_FUNCTION || node.kind == NODE_ABS)
        return tangent_times(builder, tangents[node.a], node.b);

    const LinearForm *da = tangents[node.a], *db = tangents[node.b];
    if (node.kind == NODE_MULTIPLY) {
        const LinearForm *left = tangent_times(builder, da, node.b);
        return form_add(builder, left, ball_of(1), tangent_times(builder, db, node.a));
    }
    const LinearForm *top = form_add(builder, da, ball_of(-1), tangent_times(builder, db, index));
    return top->count == 0 ? top : form_divide(builder, top, form_of_node(builder, node.b));
}

static void want_addends(const LinearForm *form, bool *wanted)
{
    for (guint i = 0; i < form->count; i++)
        wanted[form->addends[i].node] = true;
}

/* Which nodes the rates depend on directly: the slopes of functions need no derivative of their
 * own. */
static bool *find_wanted(const TapeBuilder *builder, guint n, const TestNodes *tests, guint n_tests)
{
    bool *wanted = g_new0(bool, builder->nodes->len);
    for (guint i = 0; i < n_tests; i++)
        wanted[tests[i].value] = true;
    for (guint i = 0; i < n; i++)
        want_addends(node_at(builder, i)->form, wanted);
    for (guint i = builder->nodes->len; i-- > n;) {
        const Node *node = node_at(builder, i);
        wanted[i] &= node->variables != 0;
        if (wanted[i] && node->kind == NODE_LINEAR)
            want_addends(node->form, wanted);
        else if (wanted[i])
            wanted[node->a] = true;
        if (wanted[i] && (node->kind == NODE_MULTIPLY || node->kind == NODE_DIVIDE))
            wanted[node->b] = true;
    }
    return wanted;
}

static void lower_tangent(TapeBuilder *builder, guint n, TestNodes *tests, guint n_tests)
{
    guint n_field = builder->nodes->len;
    g_autofree bool *wanted = find_wanted(builder, n, tests, n_tests);
    g_autofree const LinearForm **tangents = g_new0(const LinearForm *, n_field);
    const LinearForm *zero = form_of_constant(builder, ball_of(0));
    for (guint i = 0; i < n; i++) {
        guint last = node_at(builder, i)->last_order == ENDLESS ? ENDLESS : 0;
        tangents[i] = form_of_input(builder, (Node){NODE_STATE, .last_order = last});
    }
    for (guint i = n; i < n_field; i++)
        tangents[i] = wanted[i] ? differentiate(builder, i, tangents) : zero;
    for (guint i = 0; i < n; i++) {
        const LinearForm *rate = differentiate_form(builder, node_at(builder, i)->form, tangents);
        node_at(builder, n_field + i)->form = rate;
    }
    for (guint i = 0; i < n_tests; i++)
        tests[i].tangent = form_get_node(builder, tangents[tests[i].value]);
}

/* ---- The tape ---- */

static bool ball_is_finite(Ball x)
{
    return real_is_finite(x.mid) && real_is_finite(x.radius);
}

static void classify(Tape *tape)
{
    tape->is_finite = !tape->has_jump;
    for (guint i = 0; i < tape->n_nodes; i++) {
        const Node *node = &tape->nodes[i];
        for (guint j = 0; node->form != NULL && j <= node->form->count; j++)
            tape->is_finite &=
                ball_is_finite(j == 0 ? node->form->offset : node->form->addends[j - 1].weight);
        tape->is_restricted |= node_is_restricted(node);
        /* In the variational equation, only factors of Df depend on the variables. */
        if (i >= tape->n_field)
            tape->nonlinear |= node->variables;
    }
}

Tape *tape_new_chosen(const Problem *problem, const Constants *constants, bool backward,
                      const TapeChoice *choice)
{
    TapeBuilder builder = tape_builder_begin();
    g_autofree const LinearForm **lowered = g_new0(const LinearForm *, problem->n_operations);
    Tape *tape = g_new0(Tape, 1);
    tape->n = problem->n_variables;
    tape->kernel = kernel_choose();
    tape->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    tape->rests = g_new0(double, tape->n);
    for (guint i = 0; i < tape->n && problem->owner != NULL; i++)
        tape->rests[i] = problem->variables[i].rests[backward].until;
    lower_field(
        &(Lowering){problem, constants, backward ? -1 : 1, &builder, tape, choice, lowered});
    tape->n_field = builder.nodes->len;
    lower_tangent(&builder, tape->n, tape->tests, choice->n_tests);
    tape->n_nodes = builder.nodes->len;
    tape->forms = builder.forms;
    tape->n_slopes = builder.n_slopes;
    tape->nodes = tape_builder_end(&builder);
    classify(tape);
    return tape;
}

Tape *tape_new(const Problem *problem, const Constants *constants, bool backward)
{
    return tape_new_chosen(problem, constants, backward, &(TapeChoice){0});
}

void tape_free(Tape *tape)
{
    g_free(tape->tests);
    g_free(tape->rests);
    g_array_unref(tape->edges);
    g_ptr_array_unref(tape->forms);
    g_free(tape->nodes);
    g_free(tape);
}

#include "flow/tape.h"

typedef struct {
    const Problem *problem;
    const Constants *constants;
    bool backward;
    GArray *nodes;
    GHashTable *functions; /* (argument, function) → node + 1 */
    guint operation;       /* the one being lowered */
} Builder;

static Node *node_at(Builder *builder, guint index)
{
    return &g_array_index(builder->nodes, Node, index);
}

static guint last_order(Builder *builder, guint index)
{
    return node_at(builder, index)->last_order;
}

static guint append(Builder *builder, Node node)
{
    node.operation = builder->operation;
    g_array_append_val(builder->nodes, node);
    return builder->nodes->len - 1;
}

/* ---- Nodes ---- */

static guint constant(Builder *builder, Interval value)
{
    return append(builder, (Node){NODE_CONSTANT, .value = ball_from_interval(value)});
}

static guint one(Builder *builder)
{
    return constant(builder, interval_from_double(1));
}

static guint binary(Builder *builder, NodeKind kind, guint a, guint b, guint last)
{
    guint64 variables = node_at(builder, a)->variables | node_at(builder, b)->variables;
    return append(builder, (Node){kind, .a = a, .b = b, .last_order = MIN(last, ENDLESS),
                                  .variables = variables});
}

static guint add(Builder *builder, guint a, guint b)
{
    return binary(builder, NODE_ADD, a, b, MAX(last_order(builder, a), last_order(builder, b)));
}

static guint subtract(Builder *builder, guint a, guint b)
{
    return binary(builder, NODE_SUBTRACT, a, b,
                  MAX(last_order(builder, a), last_order(builder, b)));
}

static guint scale(Builder *builder, guint a, Ball factor)
{
    guint node = binary(builder, NODE_SCALE, a, a, last_order(builder, a));
    node_at(builder, node)->value = factor;
    return node;
}

static guint times(Builder *builder, guint a, double factor)
{
    return scale(builder, a, ball_point(real_from_double(factor)));
}

static guint multiply(Builder *builder, guint a, guint b)
{
    if (node_at(builder, a)->kind == NODE_CONSTANT)
        return scale(builder, b, node_at(builder, a)->value);
    if (node_at(builder, b)->kind == NODE_CONSTANT)
        return scale(builder, a, node_at(builder, b)->value);
    return binary(builder, NODE_MULTIPLY, a, b, last_order(builder, a) + last_order(builder, b));
}

static guint apply(Builder *builder, Elementary function, guint a);

static guint divide(Builder *builder, guint a, guint b)
{
    Interval inverse;
    if (node_at(builder, b)->kind == NODE_CONSTANT &&
        interval_apply(&inverse, ELEMENTARY_RECIPROCAL,
                       interval_from_ball(node_at(builder, b)->value)))
        return scale(builder, a, ball_from_interval(inverse));

    guint reciprocal = apply(builder, ELEMENTARY_RECIPROCAL, b);
    guint last = last_order(builder, b) == 0 ? last_order(builder, a) : ENDLESS;
    guint node = binary(builder, NODE_DIVIDE, a, b, last);
    node_at(builder, node)->c = reciprocal;
    return node;
}

static guint one_plus_square(Builder *builder, guint a)
{
    guint square = multiply(builder, a, a);
    return add(builder, one(builder), square);
}

static guint one_minus_square(Builder *builder, guint a)
{
    guint square = multiply(builder, a, a);
    return subtract(builder, one(builder), square);
}

static guint constant_over(Builder *builder, double numerator, guint b)
{
    return divide(builder, constant(builder, interval_from_double(numerator)), b);
}

/* function′(a), given u = function(a). Where it is defined, the function is smooth. */
static guint slope(Builder *builder, Elementary function, guint a, guint u)
{
    switch (function) {
    case ELEMENTARY_SQRT:
        return constant_over(builder, 0.5, u);
    case ELEMENTARY_EXP:
        return u;
    case ELEMENTARY_LOG:
        return constant_over(builder, 1, a);
    case ELEMENTARY_SIN:
        return apply(builder, ELEMENTARY_COS, a);
    case ELEMENTARY_COS:
        return times(builder, apply(builder, ELEMENTARY_SIN, a), -1);
    case ELEMENTARY_TAN:
        return one_plus_square(builder, u);
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ACOS:
        return constant_over(builder, function == ELEMENTARY_ASIN ? 1 : -1,
                             apply(builder, ELEMENTARY_SQRT, one_minus_square(builder, a)));
    case ELEMENTARY_ATAN:
        return constant_over(builder, 1, one_plus_square(builder, a));
    case ELEMENTARY_SINH:
        return apply(builder, ELEMENTARY_COSH, a);
    case ELEMENTARY_COSH:
        return apply(builder, ELEMENTARY_SINH, a);
    case ELEMENTARY_TANH:
        return one_minus_square(builder, u);
    case ELEMENTARY_RECIPROCAL: /* serves a division, at order 0 only */
    case ELEMENTARY_SIGN:       /* constant wherever it is defined */
        break;
    }
    return NO_NODE;
}

static guint apply(Builder *builder, Elementary function, guint a)
{
    gpointer key = GUINT_TO_POINTER(a * (ELEMENTARY_SIGN + 1) + function);
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(builder->functions, key));
    if (known > 0)
        return known - 1;

    bool varies = last_order(builder, a) > 0 && function != ELEMENTARY_RECIPROCAL &&
                  function != ELEMENTARY_SIGN;
    guint weighted =
        varies ? binary(builder, NODE_WEIGHTED, a, a, last_order(builder, a)) : NO_NODE;
    guint u = binary(builder, NODE_FUNCTION, a, a, varies ? ENDLESS : 0);
    g_hash_table_insert(builder->functions, key, GUINT_TO_POINTER(u + 1));

    guint derivative = slope(builder, function, a, u);
    Node *node = node_at(builder, u);
    node->function = function;
    node->b = derivative;
    node->c = weighted;
    return u;
}

/* ---- The field ---- */

static guint integer_power(Builder *builder, guint base, mpz_srcptr exponent)
{
    if (mpz_sgn(exponent) == 0)
        return one(builder);
    mpz_t bits;
    mpz_roinit_n(bits, mpz_limbs_read(exponent), (mp_size_t)mpz_size(exponent));
    guint power = base;
    for (gsize bit = mpz_sizeinbase(bits, 2) - 1; bit-- > 0;) {
        power = multiply(builder, power, power);
        if (mpz_tstbit(bits, bit))
            power = multiply(builder, power, base);
    }
    return mpz_sgn(exponent) < 0 ? constant_over(builder, 1, power) : power;
}

static guint power(Builder *builder, guint base, guint exponent, const Operation *written)
{
    if (written->kind == OP_NUMBER && mpz_cmp_ui(mpq_denref(written->number), 1) == 0 &&
        mpz_sizeinbase(mpq_numref(written->number), 2) <= 32)
        return integer_power(builder, base, mpq_numref(written->number));
    guint logarithm = apply(builder, ELEMENTARY_LOG, base);
    return apply(builder, ELEMENTARY_EXP, multiply(builder, exponent, logarithm));
}

static guint absolute(Builder *builder, guint a)
{
    return binary(builder, NODE_ABS, a, apply(builder, ELEMENTARY_SIGN, a), last_order(builder, a));
}

/* (a + b ± |a − b|)/2. */
static guint extremum(Builder *builder, guint a, guint b, bool is_maximum)
{
    guint sum = add(builder, a, b);
    guint gap = absolute(builder, subtract(builder, a, b));
    return times(builder, is_maximum ? add(builder, sum, gap) : subtract(builder, sum, gap), 0.5);
}

static guint count_operands(const Operation *operation)
{
    if (operation->is_constant || operation->kind == OP_VARIABLE || operation->kind == OP_TIME)
        return 0;
    return operation->kind == OP_NEGATE || operation->kind == OP_FUNCTION ||
                   operation->kind == OP_ABS
               ? 1
               : 2;
}

static guint lower(Builder *builder, const Operation *operation, const guint *lowered)
{
    guint a = count_operands(operation) > 0 ? lowered[operation->a] : NO_NODE;
    guint b = count_operands(operation) > 1 ? lowered[operation->b] : NO_NODE;
    switch (operation->is_constant ? OP_NUMBER : operation->kind) {
    case OP_NUMBER:
    case OP_PI:
        return constant(builder,
                        interval_from_mpfi(constants_get(builder->constants, builder->operation)));
    case OP_VARIABLE:
        return operation->a;
    case OP_TIME:
        a = append(builder, (Node){NODE_TIME, .last_order = 1});
        return builder->backward ? times(builder, a, -1) : a;
    case OP_NEGATE:
        return times(builder, a, -1);
    case OP_ADD:
        return add(builder, a, b);
    case OP_SUBTRACT:
        return subtract(builder, a, b);
    case OP_MULTIPLY:
        return multiply(builder, a, b);
    case OP_DIVIDE:
        return divide(builder, a, b);
    case OP_POWER:
        return power(builder, a, b, &builder->problem->operations[operation->b]);
    case OP_FUNCTION:
        return apply(builder, operation->function, a);
    case OP_ABS:
        return absolute(builder, a);
    case OP_MIN:
    case OP_MAX:
        return extremum(builder, a, b, operation->kind == OP_MAX);
    }
    g_error("Unknown operation %d", operation->kind);
}

/* Which operations the equations use. The caller frees the flags. */
static bool *find_used(const Problem *problem)
{
    bool *used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        used[problem->variables[i].rate] = true;
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        if (used[i] && count_operands(operation) > 0)
            used[operation->a] = true;
        if (used[i] && count_operands(operation) > 1)
            used[operation->b] = true;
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

static void lower_field(Builder *builder)
{
    const Problem *problem = builder->problem;
    for (guint i = 0; i < problem->n_variables; i++)
        append(builder, (Node){NODE_STATE, .last_order = variable_last_order(problem, i),
                               .variables = G_GUINT64_CONSTANT(1) << i});

    g_autofree bool *used = find_used(problem);
    g_autofree guint *lowered = g_new0(guint, problem->n_operations);
    for (guint i = 0; i < problem->n_operations; i++) {
        builder->operation = i;
        if (used[i])
            lowered[i] = lower(builder, &problem->operations[i], lowered);
    }
    for (guint i = 0; i < problem->n_variables; i++) {
        guint rate = lowered[problem->variables[i].rate];
        rate = builder->backward ? times(builder, rate, -1) : rate;
        node_at(builder, i)->a = rate;
    }
}

/* ---- The variational equation. NO_NODE stands for a derivative of 0. ---- */

static guint tangent_add(Builder *builder, guint da, guint db)
{
    return da == NO_NODE ? db : db == NO_NODE ? da : add(builder, da, db);
}

static guint tangent_subtract(Builder *builder, guint da, guint db)
{
    return db == NO_NODE ? da : da == NO_NODE ? times(builder, db, -1) : subtract(builder, da, db);
}

static guint tangent_multiply(Builder *builder, guint da, guint factor)
{
    return da == NO_NODE || factor == NO_NODE ? NO_NODE : multiply(builder, da, factor);
}

static guint differentiate(Builder *builder, guint index, const guint *tangents)
{
    Node node = *node_at(builder, index);
    guint da = tangents[node.a], left;
    switch (node.kind) {
    case NODE_ADD:
        return tangent_add(builder, da, tangents[node.b]);
    case NODE_SUBTRACT:
        return tangent_subtract(builder, da, tangents[node.b]);
    case NODE_SCALE:
        return da == NO_NODE ? NO_NODE : scale(builder, da, node.value);
    case NODE_MULTIPLY:
        left = tangent_multiply(builder, da, node.b);
        return tangent_add(builder, left,
                           node.a == node.b ? left
                                            : tangent_multiply(builder, tangents[node.b], node.a));
    case NODE_DIVIDE:
        left = tangent_subtract(builder, da, tangent_multiply(builder, tangents[node.b], index));
        return left == NO_NODE ? NO_NODE : divide(builder, left, node.b);
    case NODE_FUNCTION:
    case NODE_ABS:
        return tangent_multiply(builder, da, node.b);
    default:
        return NO_NODE;
    }
}

/* Which nodes the rates depend on directly: the slopes of functions need no derivative of their
 * own. */
static bool *find_wanted(Builder *builder, guint n)
{
    bool *wanted = g_new0(bool, builder->nodes->len);
    for (guint i = 0; i < n; i++)
        wanted[node_at(builder, i)->a] = true;
    for (guint i = builder->nodes->len; i-- > n;) {
        const Node *node = node_at(builder, i);
        wanted[i] &= node->variables != 0;
        if (wanted[i])
            wanted[node->a] = true;
        if (wanted[i] && node->kind != NODE_FUNCTION)
            wanted[node->b] = true;
    }
    return wanted;
}

static void lower_tangent(Builder *builder, guint n)
{
    guint n_field = builder->nodes->len;
    g_autofree bool *wanted = find_wanted(builder, n);
    g_autofree guint *tangents = g_new0(guint, n_field);
    for (guint i = 0; i < n; i++) {
        guint last = last_order(builder, i) == ENDLESS ? ENDLESS : 0;
        tangents[i] = append(builder, (Node){NODE_STATE, .last_order = last});
    }
    for (guint i = n; i < n_field; i++)
        tangents[i] = wanted[i] ? differentiate(builder, i, tangents) : NO_NODE;
    for (guint i = 0; i < n; i++) {
        guint rate = tangents[node_at(builder, i)->a];
        rate = rate != NO_NODE ? rate : constant(builder, interval_from_double(0));
        node_at(builder, n_field + i)->a = rate;
    }
}

static void classify(Tape *tape)
{
    tape->is_finite = true;
    for (guint i = 0; i < tape->n_nodes; i++) {
        const Node *node = &tape->nodes[i];
        tape->is_finite &= real_is_finite(node->value.mid) && real_is_finite(node->value.radius);
        tape->is_restricted |= node_is_restricted(node);
        /* In the variational equation, only factors of Df depend on the variables. */
        if (i >= tape->n_field)
            tape->nonlinear |= node->variables;
    }
}

Tape *tape_new(const Problem *problem, const Constants *constants, bool backward)
{
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    Builder builder = {problem,   constants, backward, g_array_new(false, false, sizeof(Node)),
                       functions, 0};
    Tape *tape = g_new0(Tape, 1);
    tape->n = problem->n_variables;
    lower_field(&builder);
    tape->n_field = builder.nodes->len;
    lower_tangent(&builder, tape->n);
    tape->n_nodes = builder.nodes->len;
    tape->nodes = (Node *)g_array_free(builder.nodes, false);
    classify(tape);
    return tape;
}

void tape_free(Tape *tape)
{
    g_free(tape->nodes);
    g_free(tape);
}

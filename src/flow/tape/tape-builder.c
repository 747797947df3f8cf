/* Gathers linear forms, and shares equal nodes. */
#include "flow/tape/tape-builder.h"

#include <math.h>

#include "number/interval-function.h"

/* A longer sum is given a node, so that the work stays in proportion to the model. */
#define MAX_ADDENDS 8

/* A larger or smaller factor is likely to be a unit. Taking it out of a product could bring what is
 * left near tiny or overflow. */
#define MODERATE_WEIGHT_BITS 32

TapeBuilder tape_builder_begin(void)
{
    return (TapeBuilder){g_array_new(FALSE, FALSE, sizeof(Node)),
                         g_ptr_array_new_with_free_func(g_free),
                         g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
                         g_hash_table_new(NULL, NULL), .operation = 0};
}

Node *tape_builder_end(TapeBuilder *builder)
{
    g_hash_table_unref(builder->known);
    g_hash_table_unref(builder->fixed);
    return (Node *)g_array_free(builder->nodes, FALSE);
}

/* ---- Balls that stay exact where they can ---- */

static Ball weight_product(Ball a, Ball b)
{
    if (ball_is_exactly(a, 1) || ball_is_exactly(b, 0))
        return b;
    if (ball_is_exactly(b, 1) || ball_is_exactly(a, 0))
        return a;
    if (ball_is_exactly(a, -1) || ball_is_exactly(b, -1))
        return (Ball){real_mul(a.mid, b.mid), real_add(a.radius, b.radius)};
    if (real_is_nearly_tiny(real_abs(real_mul(a.mid, b.mid))))
        return ball_from_interval(interval_mul(interval_from_ball(a), interval_from_ball(b)));
    return ball_mul(a, b);
}

static Ball weight_sum(Ball a, Ball b)
{
    if (ball_is_exactly(a, 0) || ball_is_exactly(b, 0))
        return ball_is_exactly(a, 0) ? b : a;
    return ball_from_interval(interval_add(interval_from_ball(a), interval_from_ball(b)));
}

/* ---- Forms ---- */

static LinearForm *form_new(TapeBuilder *builder, Ball offset, guint room)
{
    LinearForm *form = g_malloc(sizeof(LinearForm) + room * sizeof(Addend));
    form->offset = offset;
    form->count = 0;
    g_ptr_array_add(builder->forms, form);
    return form;
}

static void form_append(LinearForm *form, guint node, Ball weight)
{
    guint i = 0;
    while (i < form->count && form->addends[i].node != node)
        i++;
    form->addends[i] =
        (Addend){node, i < form->count ? weight_sum(form->addends[i].weight, weight) : weight};
    form->count = MAX(form->count, i + 1);
}

static const LinearForm *form_of_addend(TapeBuilder *builder, guint node, Ball weight)
{
    LinearForm *form = form_new(builder, ball_of(0), 1);
    form_append(form, node, weight);
    return form;
}

const LinearForm *form_of_node(TapeBuilder *builder, guint node)
{
    return form_of_addend(builder, node, ball_of(1));
}

const LinearForm *form_of_constant(TapeBuilder *builder, Ball value)
{
    return form_new(builder, value, 0);
}

static guint append_node(TapeBuilder *builder, Node node)
{
    node.operation = builder->operation;
    node.last_order = MIN(node.last_order, ENDLESS);
    g_array_append_val(builder->nodes, node);
    return builder->nodes->len - 1;
}

const LinearForm *form_of_input(TapeBuilder *builder, Node node)
{
    return form_of_node(builder, append_node(builder, node));
}

static bool is_multiple(const LinearForm *form)
{
    return form->count == 1 && ball_is_exactly(form->offset, 0);
}

/* The node that holds a form's value. */
static guint fix(TapeBuilder *builder, const LinearForm *form)
{
    if (is_multiple(form) && ball_is_exactly(form->addends[0].weight, 1))
        return form->addends[0].node;
    gpointer known;
    if (g_hash_table_lookup_extended(builder->fixed, form, NULL, &known))
        return GPOINTER_TO_UINT(known);

    Node node = {NODE_LINEAR, .form = form};
    for (guint i = 0; i < form->count; i++) {
        const Node *operand = node_at(builder, form->addends[i].node);
        node.last_order = MAX(node.last_order, operand->last_order);
        node.variables |= operand->variables;
    }
    guint index = append_node(builder, node);
    g_hash_table_insert(builder->fixed, (gpointer)form, GUINT_TO_POINTER(index));
    return index;
}

guint form_get_node(TapeBuilder *builder, const LinearForm *form)
{
    return fix(builder, form);
}

/* A form as a multiple of one node. */
static Addend factorise(TapeBuilder *builder, const LinearForm *form)
{
    bool is_moderate =
        is_multiple(form) &&
        (ball_is_exactly(form->addends[0].weight, 0) ||
         fabs(real_log2(real_abs(form->addends[0].weight.mid))) < MODERATE_WEIGHT_BITS);
    return is_moderate ? form->addends[0] : (Addend){fix(builder, form), ball_of(1)};
}

const LinearForm *form_add(TapeBuilder *builder, const LinearForm *a, Ball factor,
                           const LinearForm *b)
{
    if (a->count + b->count > MAX_ADDENDS && a->count > 1)
        a = form_of_node(builder, fix(builder, a));
    if (a->count + b->count > MAX_ADDENDS)
        b = form_of_node(builder, fix(builder, b));
    LinearForm *sum = form_new(builder, weight_sum(a->offset, weight_product(factor, b->offset)),
                               a->count + b->count);
    for (guint i = 0; i < a->count; i++)
        form_append(sum, a->addends[i].node, a->addends[i].weight);
    for (guint i = 0; i < b->count; i++)
        form_append(sum, b->addends[i].node, weight_product(factor, b->addends[i].weight));
    return sum;
}

const LinearForm *form_scale(TapeBuilder *builder, Ball factor, const LinearForm *a)
{
    return form_add(builder, form_of_constant(builder, ball_of(0)), factor, a);
}

/* ---- What is not linear ---- */

/* Finds the node of that kind on the operands a and b, or appends it. `tag` tells functions apart.
 */
static guint share_node(TapeBuilder *builder, NodeKind kind, guint a, guint b, guint tag,
                        bool *is_new)
{
    /* GLib hashes only the low half, so the operands are mixed into it. */
    guint64 key = (guint64)kind << 60 | (guint64)tag << 52 | (guint64)a << 26 |
                  ((a * 40503U + b) & 0x3ffffff);
    gpointer known;
    *is_new = !g_hash_table_lookup_extended(builder->known, &key, NULL, &known);
    if (!*is_new)
        return GPOINTER_TO_UINT(known);
    const Node *left = node_at(builder, a), *right = node_at(builder, b);
    guint last = kind == NODE_MULTIPLY ? left->last_order + right->last_order
                 : kind == NODE_DIVIDE && right->last_order > 0 ? ENDLESS
                                                                : left->last_order;
    guint index = append_node(builder, (Node){kind, .a = a, .b = b, .last_order = last,
                                              .variables = left->variables | right->variables});
    g_hash_table_insert(builder->known, g_memdup2(&key, sizeof(key)), GUINT_TO_POINTER(index));
    return index;
}

static guint operate_on(TapeBuilder *builder, NodeKind kind, guint a, guint b)
{
    bool is_new;
    return share_node(builder, kind, a, b, 0, &is_new);
}

const LinearForm *form_multiply(TapeBuilder *builder, const LinearForm *a, const LinearForm *b)
{
    if (a->count == 0 || b->count == 0)
        return a->count == 0 ? form_scale(builder, a->offset, b)
                             : form_scale(builder, b->offset, a);
    Addend left = factorise(builder, a), right = factorise(builder, b);
    guint node =
        operate_on(builder, NODE_MULTIPLY, MIN(left.node, right.node), MAX(left.node, right.node));
    return form_of_addend(builder, node, weight_product(left.weight, right.weight));
}

static guint function_node(TapeBuilder *builder, Elementary function, guint a);

const LinearForm *form_divide(TapeBuilder *builder, const LinearForm *a, const LinearForm *b)
{
    Interval inverse;
    if (b->count == 0 &&
        interval_apply(&inverse, ELEMENTARY_RECIPROCAL, interval_from_ball(b->offset)))
        return form_scale(builder, ball_from_interval(inverse), a);

    Addend numerator = factorise(builder, a);
    guint denominator = fix(builder, b);
    guint reciprocal = function_node(builder, ELEMENTARY_RECIPROCAL, denominator);
    guint node = operate_on(builder, NODE_DIVIDE, numerator.node, denominator);
    node_at(builder, node)->c = reciprocal;
    return form_of_addend(builder, node, numerator.weight);
}

/* 1 + sign·a². */
static const LinearForm *one_and_square(TapeBuilder *builder, double sign, const LinearForm *a)
{
    return form_add(builder, form_of_constant(builder, ball_of(1)), ball_of(sign),
                    form_multiply(builder, a, a));
}

static const LinearForm *constant_over(TapeBuilder *builder, double numerator, const LinearForm *b)
{
    return form_divide(builder, form_of_constant(builder, ball_of(numerator)), b);
}

/* function′(a), given u = function(a). Where it is defined, the function is smooth. */
static const LinearForm *find_slope(TapeBuilder *builder, Elementary function, const LinearForm *a,
                                    const LinearForm *u)
{
    switch (function) {
    case ELEMENTARY_SQRT:
        return constant_over(builder, 0.5, u);
    case ELEMENTARY_EXP:
        return u;
    case ELEMENTARY_LOGISTIC:
        return form_multiply(
            builder, u, form_add(builder, form_of_constant(builder, ball_of(1)), ball_of(-1), u));
    case ELEMENTARY_SOFTPLUS:
        return form_apply(builder, ELEMENTARY_LOGISTIC, a);
    case ELEMENTARY_LOG:
        return constant_over(builder, 1, a);
    case ELEMENTARY_SIN:
        return form_apply(builder, ELEMENTARY_COS, a);
    case ELEMENTARY_COS:
        return form_scale(builder, ball_of(-1), form_apply(builder, ELEMENTARY_SIN, a));
    case ELEMENTARY_TAN:
        return one_and_square(builder, 1, u);
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ACOS:
        return constant_over(builder, function == ELEMENTARY_ASIN ? 1 : -1,
                             form_apply(builder, ELEMENTARY_SQRT, one_and_square(builder, -1, a)));
    case ELEMENTARY_ATAN:
        return constant_over(builder, 1, one_and_square(builder, 1, a));
    case ELEMENTARY_SINH:
        return form_apply(builder, ELEMENTARY_COSH, a);
    case ELEMENTARY_COSH:
        return form_apply(builder, ELEMENTARY_SINH, a);
    case ELEMENTARY_TANH:
        return one_and_square(builder, -1, u);
    case ELEMENTARY_ASINH:
        return constant_over(builder, 1,
                             form_apply(builder, ELEMENTARY_SQRT, one_and_square(builder, 1, a)));
    case ELEMENTARY_ERF:
        return form_scale(
            builder, ball_from_interval(interval_erf_slope()),
            form_apply(builder, ELEMENTARY_EXP,
                       form_scale(builder, ball_of(-1), form_multiply(builder, a, a))));
    case ELEMENTARY_RECIPROCAL: /* serves a division, at order 0 only */
    case ELEMENTARY_SIGN:       /* constant wherever it is defined */
        break;
    }
    return NULL;
}

static const LinearForm *find_tail_slope(TapeBuilder *builder, guint tail)
{
    Node slope = *node_at(builder, tail);
    slope.kind = NODE_SLOPE;
    slope.b = builder->n_slopes++;
    return form_of_node(builder, append_node(builder, slope));
}

static guint function_node(TapeBuilder *builder, Elementary function, guint a)
{
    bool is_new, varies = node_at(builder, a)->last_order > 0 &&
                          function != ELEMENTARY_RECIPROCAL && function != ELEMENTARY_SIGN;
    guint weighted = varies ? operate_on(builder, NODE_WEIGHTED, a, a) : NO_NODE;
    guint u = share_node(builder, NODE_FUNCTION, a, a, function, &is_new);
    if (!is_new)
        return u;
    node_at(builder, u)->function = function;
    node_at(builder, u)->last_order = varies ? ENDLESS : 0;
    node_at(builder, u)->c = weighted;

    const LinearForm *slope =
        elementary_is_tail(function)
            ? find_tail_slope(builder, u)
            : find_slope(builder, function, form_of_node(builder, a), form_of_node(builder, u));
    guint b = slope != NULL ? fix(builder, slope) : NO_NODE;
    node_at(builder, u)->b = b;
    return u;
}

const LinearForm *form_apply(TapeBuilder *builder, Elementary function, const LinearForm *a)
{
    return form_of_node(builder, function_node(builder, function, fix(builder, a)));
}

const LinearForm *form_abs(TapeBuilder *builder, const LinearForm *a)
{
    guint node = fix(builder, a);
    return form_of_node(builder, operate_on(builder, NODE_ABS, node,
                                            function_node(builder, ELEMENTARY_SIGN, node)));
}

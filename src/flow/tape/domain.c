/* Evaluates a tape in plain intervals. */
#include "flow/tape/domain.h"

#include "number/interval-function.h"
#include "number/polynomial/derivatives.h"

#include <string.h>

/* Bounds on the search for a fault: halvings of each side and of all, evaluations of f, and of its
 * nodes. */
#define MAX_HALVINGS 64
#define MAX_DEPTH 256
#define SEARCH_BUDGET 5000
#define SEARCH_NODES 1000000

/* A weight of ±1 costs no rounding, which could take 1 − x² to 0 while |x| is still below 1. */
static Interval weigh(Ball weight, Interval x)
{
    if (ball_is_exactly(weight, 1))
        return x;
    if (ball_is_exactly(weight, -1))
        return interval_neg(x);
    return interval_mul(interval_from_ball(weight), x);
}

Interval domain_evaluate_form(const LinearForm *form, const Interval *values)
{
    Interval sum = interval_from_ball(form->offset);
    for (guint i = 0; i < form->count; i++)
        sum = interval_add(sum, weigh(form->addends[i].weight, values[form->addends[i].node]));
    return sum;
}

static bool evaluate_slope(Elementary function, Interval x, Interval *slope)
{
    Interval coefficients[2];
    if (!derivatives_enclose(coefficients, 2, function, x))
        return false;
    *slope = coefficients[1];
    return interval_is_finite(*slope);
}

static bool evaluate(const Node *node, Interval time, const Interval *values, Interval *value)
{
    switch (node->kind) {
    case NODE_STATE:
        break;
    case NODE_LINEAR:
        *value = domain_evaluate_form(node->form, values);
        break;
    case NODE_TIME:
        *value = time;
        break;
    case NODE_MULTIPLY:
        *value = node->a == node->b ? interval_square(values[node->a])
                                    : interval_mul(values[node->a], values[node->b]);
        break;
    case NODE_DIVIDE:
        *value = interval_mul(values[node->a], values[node->c]);
        break;
    case NODE_FUNCTION:
        if (derivatives_enclose(value, 1, node->function, values[node->a]))
            return true;
        *value = (Interval){real_neg(real_one()), real_one()};
        return node_is_kink(node);
    case NODE_SLOPE:
        return evaluate_slope(node->function, values[node->a], value);
    case NODE_ABS:
        *value = interval_abs(values[node->a]);
        break;
    case NODE_WEIGHTED:
        *value = interval_from_double(0);
        break;
    }
    return interval_is_finite(*value);
}

bool domain_evaluate_power(const Edge *edge, Interval *values)
{
    Interval exponent = domain_evaluate_form(edge->exponent, values), logarithm;
    Interval *power = &values[edge->power];
    Real top = values[edge->base].hi;
    memset(values + edge->first, 0, (edge->end - edge->first) * sizeof(Interval));
    bool is_bounded = real_less_equal(top, real_zero()) ||
                      (interval_apply(&logarithm, ELEMENTARY_LOG, interval_point(top)) &&
                       interval_apply(power, ELEMENTARY_EXP, interval_mul(exponent, logarithm)));
    power->lo = real_zero();
    return is_bounded && interval_is_positive(exponent);
}

guint domain_evaluate_clipped(const Tape *tape, Clipping clipping, const Interval *box,
                              Interval time, Interval *values)
{
    memcpy(values, box, tape->n * sizeof(Interval));
    for (guint i = 0; i < tape->n_field; i++) {
        if (edges_hold(tape->edges, clipping.edges, i)) {
            const Edge *edge = edge_at(tape->edges, edges_find(tape->edges, i));
            if (i == edge->first && !domain_evaluate_power(edge, values))
                return edge->obstacle;
        } else if (!evaluate(&tape->nodes[i], time, values, &values[i])) {
            return i;
        }
        if (i == clipping.face)
            values[i] = interval_from_double(0);
        else if (clipping.is_barrier != NULL && clipping.is_barrier[i])
            values[i] =
                (Interval){real_positive_part(values[i].lo), real_positive_part(values[i].hi)};
    }
    return NO_NODE;
}

guint domain_evaluate(const Tape *tape, const Interval *box, Interval time, Interval *values)
{
    return domain_evaluate_clipped(tape, (Clipping){0, NULL, NO_NODE}, box, time, values);
}

guint64 domain_find_edges(const Tape *tape, const Interval *box, Interval time, Interval *values)
{
    Clipping clipping = {0, NULL, NO_NODE};
    while (edges_add(tape->edges, &clipping.edges,
                     domain_evaluate_clipped(tape, clipping, box, time, values)))
        continue;
    return clipping.edges;
}

bool domain_jacobian(const Tape *tape, Interval *values, Interval *jacobian)
{
    guint n = tape->n, v = tape->n_field;
    for (guint j = 0; j < n; j++) {
        for (guint i = 0; i < n; i++)
            values[v + i] = interval_from_double(i == j);
        for (guint i = v + n; i < tape->n_nodes; i++)
            if (!evaluate(&tape->nodes[i], interval_from_double(0), values, &values[i]))
                return false;
        for (guint i = 0; i < n; i++)
            jacobian[i * n + j] = domain_evaluate_form(tape->nodes[v + i].form, values);
    }
    return true;
}

typedef struct {
    const Tape *tape;
    guint64 edges;
    Interval *box, *values;
    guint halvings[MAX_VARIABLES];
    guint budget; /* of evaluations */
    guint depth;
} Search;

static guint search_box(Search *search)
{
    if (search->budget == 0 || search->depth > MAX_DEPTH)
        return NO_NODE;
    search->budget--;
    const Tape *tape = search->tape;
    guint node = domain_evaluate_clipped(tape, (Clipping){search->edges, NULL, NO_NODE},
                                         search->box, interval_from_double(0), search->values);
    if (node == NO_NODE || !node_is_restricted(&tape->nodes[node]))
        return NO_NODE;

    guint side = tape->n, fewest = MAX_HALVINGS;
    for (guint i = 0; i < tape->n; i++)
        if ((tape->nodes[node].variables >> i & 1) && search->halvings[i] < fewest &&
            real_less(search->box[i].lo, search->box[i].hi))
            fewest = search->halvings[side = i];
    if (side == tape->n)
        return node;

    Interval whole = search->box[side];
    Real middle = ball_from_interval(whole).mid;
    search->halvings[side]++;
    search->depth++;
    for (guint half = 0; half < 2; half++) {
        search->box[side] = half == 0 ? (Interval){whole.lo, middle} : (Interval){middle, whole.hi};
        node = search_box(search);
        if (node != NO_NODE)
            return node;
    }
    search->halvings[side]--;
    search->depth--;
    search->box[side] = whole;
    return NO_NODE;
}

guint domain_find_fault(const Tape *tape, guint64 edges, Interval *box)
{
    g_autofree Interval *values = g_new0(Interval, tape->n_field);
    Search search = {tape, edges, box, values,
                     .budget = MIN(SEARCH_BUDGET, SEARCH_NODES / tape->n_field)};
    return search_box(&search);
}

Real domain_margin(const Tape *tape, guint node, const Interval *values)
{
    Real argument = interval_magnitude(values[tape->nodes[node].a]);
    if (tape->nodes[node].function != ELEMENTARY_LOG &&
        tail_base(tape->nodes[node].function) == ELEMENTARY_LOG)
        return real_add(real_one(), values[tape->nodes[node].a].lo);
    switch (tail_base(tape->nodes[node].function)) {
    case ELEMENTARY_TAN:
        return real_div(real_one(), real_add(real_one(), interval_magnitude(values[node])));
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ACOS:
        return real_sub(real_one(), argument);
    default:
        return argument;
    }
}

/* A step may stop within this factor of the end of the range. */
#define RANGE_MARGIN 0x1p-10

static bool is_lost(const Node *node, const Interval *values)
{
    Real size = interval_magnitude(values[node->a]);
    if (node->function == ELEMENTARY_RECIPROCAL)
        size = real_min(size, real_div(real_one(), size));
    else if (node->function != ELEMENTARY_SQRT && node->function != ELEMENTARY_LOG)
        return false;
    return !real_is_zero(size) && real_is_nearly_tiny(real_times(size, RANGE_MARGIN));
}

bool domain_exceeds_range(const Tape *tape, const Interval *box, Real time)
{
    g_autofree Interval *values = g_new0(Interval, tape->n_field);
    guint obstacle = domain_evaluate(tape, box, interval_point(time), values);
    if (tape->has_jump) /* the node may be in a branch that is not taken */
        return false;
    if (obstacle != NO_NODE && !node_is_restricted(&tape->nodes[obstacle]))
        return true;
    for (guint i = 0; i < tape->n_field && i <= obstacle; i++) {
        Real inverse = real_div(real_one(), interval_magnitude(values[i]));
        if (i < obstacle && real_is_nearly_tiny(real_sqrt(inverse)))
            return true;
        if (node_is_restricted(&tape->nodes[i]) && is_lost(&tape->nodes[i], values))
            return true;
    }
    return false;
}

#include "flow/domain.h"

#include <string.h>

static bool evaluate(const Node *node, Interval time, const Interval *values, Interval *value)
{
    switch (node->kind) {
    case NODE_STATE:
        break;
    case NODE_CONSTANT:
        *value = interval_from_ball(node->value);
        break;
    case NODE_TIME:
        *value = time;
        break;
    case NODE_ADD:
        *value = interval_add(values[node->a], values[node->b]);
        break;
    case NODE_SUBTRACT:
        *value = interval_sub(values[node->a], values[node->b]);
        break;
    case NODE_SCALE:
        *value = interval_mul(values[node->a], interval_from_ball(node->value));
        break;
    case NODE_MULTIPLY:
        *value = node->a == node->b ? interval_square(values[node->a])
                                    : interval_mul(values[node->a], values[node->b]);
        break;
    case NODE_DIVIDE:
        *value = interval_mul(values[node->a], values[node->c]);
        break;
    case NODE_FUNCTION:
        return interval_apply(value, node->function, values[node->a]);
    case NODE_WEIGHTED:
        *value = interval_from_double(0);
        break;
    }
    return interval_is_finite(*value);
}

guint domain_evaluate(const Tape *tape, const Interval *box, Interval time, Interval *values)
{
    memcpy(values, box, tape->n * sizeof(Interval));
    for (guint i = 0; i < tape->n_field; i++)
        if (!evaluate(&tape->nodes[i], time, values, &values[i]))
            return i;
    return NO_NODE;
}

Real domain_margin(const Tape *tape, guint node, const Interval *values)
{
    Real argument = interval_magnitude(values[tape->nodes[node].a]);
    switch (tape->nodes[node].function) {
    case ELEMENTARY_TAN:
        return real_div(real_one(), real_add(real_one(), interval_magnitude(values[node])));
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ACOS:
        return real_sub(real_one(), argument);
    default:
        return argument;
    }
}

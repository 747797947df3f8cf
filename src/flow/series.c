#include "flow/series.h"

Series *series_new(const Tape *tape, const Basis *basis, guint order, bool with_tangent)
{
    if (order >= POLYNOMIAL_MAX_TERMS)
        g_error("The rounding bounds do not cover order %u", order);
    gsize count = (gsize)(with_tangent ? tape->n_nodes : tape->n_field) * (order + 1);
    Series *series = g_new(Series, 1);
    *series = (Series){
        .tape = tape,
        .basis = basis,
        .order = order,
        .coefficients = g_new0(Real, count * polynomial_stride(basis)),
        .scratch = g_new0(Real, 2 * polynomial_stride(basis)),
        .steps = g_new0(Ball, order + 1),
    };
    return series;
}

void series_free(Series *series)
{
    g_free(series->coefficients);
    g_free(series->scratch);
    g_free(series->steps);
    g_free(series);
}

/* Σ a_j·b_{k−j} over j ≥ first, leaving out the terms known to be 0. */
static void convolve(const Series *series, Real *out, guint a, guint b, guint first, guint k)
{
    const Node *nodes = series->tape->nodes;
    guint from = MAX(first, k - MIN(k, nodes[b].last_order)), to = MIN(k, nodes[a].last_order);
    polynomial_convolve(series->basis, out, series_at(series, a, from),
                        series_at(series, b, k - MIN(from, k)), from <= to ? to - from + 1 : 0);
}

/* u = a/b obeys u_k = (a_k − Σ_{j≥1} b_j·u_{k−j})/b_0. */
static void divide_term(const Series *series, guint u, guint k)
{
    const Node *node = &series->tape->nodes[u];
    Real *rest = series->scratch;
    convolve(series, rest, node->b, u, 1, k);
    polynomial_sub(series->basis, rest, series_at(series, node->a, k), rest);
    polynomial_convolve(series->basis, series_at(series, u, k), rest, series_at(series, node->c, 0),
                        1);
}

/* u = g(a) obeys u′ = a′·g′(a), so k·u_k = Σ_{j≥1} j·a_j·g′(a)_{k−j}. */
static bool apply_term(const Series *series, guint u, guint k)
{
    const Node *node = &series->tape->nodes[u];
    Real *out = series_at(series, u, k);
    if (k == 0) {
        if (polynomial_apply(series->basis, out, node->function, series_at(series, node->a, 0),
                             series->scratch))
            return true;
        polynomial_set_ball(series->basis, out, (Ball){real_zero(), real_one()});
        return node_is_kink(node) && series->crosses_kinks;
    }
    convolve(series, out, node->c, node->b, 1, k);
    polynomial_scale(series->basis, out, out, ball_div_count(ball_point(real_one()), k));
    return true;
}

static bool evaluate_term(const Series *series, guint index, guint k, Ball time)
{
    const Basis *basis = series->basis;
    const Node *node = &series->tape->nodes[index];
    Real *out = series_at(series, index, k);
    switch (node->kind) {
    case NODE_STATE:
        break;
    case NODE_CONSTANT:
        polynomial_set_ball(basis, out, node->value);
        break;
    case NODE_TIME:
        polynomial_set_ball(basis, out, k == 0 ? time : series->steps[1]);
        break;
    case NODE_ADD:
        polynomial_add(basis, out, series_at(series, node->a, k), series_at(series, node->b, k));
        break;
    case NODE_SUBTRACT:
        polynomial_sub(basis, out, series_at(series, node->a, k), series_at(series, node->b, k));
        break;
    case NODE_SCALE:
        polynomial_scale(basis, out, series_at(series, node->a, k), node->value);
        break;
    case NODE_WEIGHTED:
        polynomial_scale(basis, out, series_at(series, node->a, k),
                         ball_point(real_from_double(k)));
        break;
    case NODE_MULTIPLY:
        convolve(series, out, node->a, node->b, 0, k);
        break;
    case NODE_ABS:
        if (k == 0)
            polynomial_abs(basis, out, series_at(series, node->a, 0));
        else
            convolve(series, out, node->a, node->b, 0, k);
        break;
    case NODE_DIVIDE:
        divide_term(series, index, k);
        break;
    case NODE_FUNCTION:
        return apply_term(series, index, k);
    }
    return true;
}

/* Expands the nodes from `first` to before `end`, of which the first n are the states. */
static guint expand(const Series *series, guint first, guint end, Ball time)
{
    const Node *nodes = series->tape->nodes;
    guint n = series->tape->n;
    for (guint k = 0; k < series->order; k++) {
        for (guint i = first + n; i < end; i++)
            if (k <= nodes[i].last_order && !evaluate_term(series, i, k, time))
                return i;
        for (guint i = first; i < first + n; i++)
            if (k < nodes[i].last_order)
                polynomial_scale(series->basis, series_at(series, i, k + 1),
                                 series_at(series, nodes[i].a, k), series->steps[k + 1]);
    }
    return NO_NODE;
}

guint series_expand(Series *series, Ball time, Ball h)
{
    for (guint k = 1; k <= series->order; k++)
        series->steps[k] = ball_div_count(h, k);
    return expand(series, 0, series->tape->n_field, time);
}

void series_expand_tangent(Series *series)
{
    expand(series, series->tape->n_field, series->tape->n_nodes, ball_point(real_zero()));
}

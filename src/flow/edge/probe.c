/* Expands a copy of the tape in which the nodes of those powers are inputs. */
#include "flow/edge/probe.h"

#include <math.h>

#include "flow/tape/domain.h"

/* The base's coefficient 0 is known, since the expansion failed only after it. */
static bool give_power(const Series *series, Node *nodes, const Edge *edge)
{
    g_autofree Interval *values = g_new0(Interval, edge->end);
    for (guint i = 0; i < edge->first; i++)
        values[i] = interval_from_ball(polynomial_ball(series->basis, series_at(series, i, 0)));
    if (!domain_evaluate_power(edge, values))
        return false;
    Ball unknown = {real_from_double(NAN), real_from_double(NAN)};
    for (guint i = edge->first; i < edge->end; i++) {
        nodes[i] = (Node){NODE_STATE, .last_order = ENDLESS};
        for (guint k = 0; k <= series->order; k++)
            polynomial_set_ball(series->basis, series_at(series, i, k),
                                i == edge->power && k == 0 ? ball_from_interval(values[i])
                                                           : unknown);
    }
    return true;
}

guint edge_probe_expand(Series *series, Ball time, Ball h)
{
    const Tape *tape = series->tape;
    guint obstacle = series_expand(series, time, h, NULL);
    if (edges_find(tape->edges, obstacle) == MAX_EDGES)
        return obstacle;
    Tape copy = *tape;
    g_autofree Node *nodes = copy.nodes = g_memdup2(tape->nodes, tape->n_nodes * sizeof(Node));
    series->tape = &copy;
    for (guint64 edges = 0;
         edges_add(tape->edges, &edges, obstacle) &&
         give_power(series, nodes, edge_at(tape->edges, edges_find(tape->edges, obstacle)));)
        obstacle = series_expand(series, time, h, NULL);
    series->tape = tape;
    return obstacle;
}

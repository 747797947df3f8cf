/* The roots and real powers of a tape. Each is continuous down to the base 0, which is an edge of
 * the field's domain, but has no Taylor series there. A set of edges has a bit for each. */
#pragma once

#include "flow/tape/node.h"

/* Any further powers need a positive base. */
#define MAX_EDGES 64

typedef struct {
    guint base;
    const LinearForm *exponent;
    guint first, end;   /* the nodes that compute the power, and that serve nothing else */
    guint power;        /* the one among them that holds it */
    guint obstacle;     /* the one that fails at 0 */
    bool starts_inside; /* the power is defined on B₀ at time 0 */
    bool is_ramp;       /* the power is 0 for a negative base, where any other is undefined */
} Edge;

static inline const Edge *edge_at(const GArray *edges, guint e)
{
    return &g_array_index(edges, Edge, e);
}

/* The edge that a node belongs to, or MAX_EDGES. */
static inline guint edges_find(const GArray *edges, guint node)
{
    for (guint e = 0; e < edges->len && edge_at(edges, e)->first <= node; e++)
        if (node < edge_at(edges, e)->end)
            return e;
    return MAX_EDGES;
}

static inline bool edges_hold(const GArray *edges, guint64 set, guint node)
{
    guint e = set != 0 ? edges_find(edges, node) : MAX_EDGES;
    return e < MAX_EDGES && (set >> e & 1);
}

/* Adds the node's edge to a set. Returns false if it has none, or the set holds it already. */
static inline bool edges_add(const GArray *edges, guint64 *set, guint node)
{
    guint e = edges_find(edges, node);
    if (e == MAX_EDGES || (*set >> e & 1))
        return false;
    *set |= G_GUINT64_CONSTANT(1) << e;
    return true;
}

/* The nodes of a tape, and the linear forms in them. */
#pragma once

#include "number/interval.h"
#include "number/tail.h"

#define NO_NODE G_MAXUINT

/* The `last_order` of a series that does not end. */
#define ENDLESS (1U << 20)

typedef enum {
    NODE_STATE,  /* a variable, whose derivative is the node's linear form */
    NODE_LINEAR, /* its linear form */
    NODE_TIME,
    NODE_MULTIPLY, /* a·b */
    NODE_DIVIDE,   /* a/b, where node c holds 1/b at order 0 */
    NODE_FUNCTION, /* function(a), where node b is function′(a) and node c is the weighted a */
    NODE_ABS,      /* |a|, where node b is the sign of a */
    NODE_WEIGHTED, /* coefficient k is k·a_k */
    NODE_SLOPE, /* function′(a) for a tail, where node c is the weighted a; b counts such nodes */
} NodeKind;

typedef struct {
    guint node;
    Ball weight;
} Addend;

/* offset + Σ weight·node. All sums and constant factors are gathered into these, which leaves few
 * nodes. */
typedef struct {
    Ball offset;
    guint count;
    Addend addends[];
} LinearForm;

/* Operands come before their node, but for those of a state and the b of a function. */
typedef struct {
    NodeKind kind;
    Elementary function;
    guint a, b, c;
    guint last_order; /* higher coefficients are 0, or never wanted */
    const LinearForm *form;
    guint operation;   /* the problem's operation that it serves */
    guint64 variables; /* those it depends on, a bit for each */
} Node;

/* A NODE_SLOPE comes right after its tail. */
static inline guint slope_get_tail(guint slope)
{
    return slope - 1;
}

/* Whether a node is the sign inside abs, min or max. At its kink f is Lipschitz, but not smooth. */
static inline bool node_is_kink(const Node *node)
{
    return node->kind == NODE_FUNCTION && node->function == ELEMENTARY_SIGN;
}

/* Whether a node has arguments near which it is undefined or not Lipschitz. */
static inline bool node_is_restricted(const Node *node)
{
    const guint restricted = 1U << ELEMENTARY_SQRT | 1U << ELEMENTARY_LOG | 1U << ELEMENTARY_TAN |
                             1U << ELEMENTARY_ASIN | 1U << ELEMENTARY_ACOS |
                             1U << ELEMENTARY_RECIPROCAL;
    return (node->kind == NODE_FUNCTION || node->kind == NODE_SLOPE) &&
           (restricted >> tail_base(node->function) & 1);
}

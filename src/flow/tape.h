/* A field as a list of nodes, each with a recurrence for its Taylor coefficients in time, followed
 * by the nodes of its variational equation v′ = Df·v. A tape is immutable.
 *
 * A tape always runs forward: that of a backward run holds −f(−t, x). */
#pragma once

#include "flow/kernel.h"
#include "model/constants.h"
#include "number/interval.h"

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
} Form;

/* Operands come before their node, but for those of a state and the b of a function. */
typedef struct {
    NodeKind kind;
    Elementary function;
    guint a, b, c;
    guint last_order; /* higher coefficients are 0, or never wanted */
    const Form *form;
    guint operation;   /* the problem's operation that it serves */
    guint64 variables; /* those it depends on, a bit for each */
} Node;

typedef struct {
    guint n;
    guint n_field; /* nodes 0 … n − 1 are x, and nodes n_field … n_field + n − 1 are v */
    guint n_nodes;
    Node *nodes;
    GPtrArray *forms;
    Kernel kernel;
    bool is_finite;     /* every constant fits the precision */
    bool is_restricted; /* some node is restricted */
    guint64 nonlinear;  /* the variables on which Df depends */
} Tape;

Tape *tape_new(const Problem *problem, const Constants *constants, bool backward)
    PER_PRECISION(tape_new);
void tape_free(Tape *tape) PER_PRECISION(tape_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tape, tape_free)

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
    return node->kind == NODE_FUNCTION && (restricted >> node->function & 1);
}

/* A field as a list of nodes, each with a recurrence for its Taylor coefficients in time, followed
 * by the nodes of its variational equation v′ = Df·v. A tape is immutable.
 *
 * A tape always runs forward: that of a backward run holds −f(−t, x). */
#pragma once

#include "flow/tape/branch.h"
#include "flow/tape/edge.h"
#include "flow/tape/kernel.h"
#include "flow/tape/node.h"
#include "model/constants.h"

/* The nodes that hold the test g of a switch, and ∇g·v. */
typedef struct {
    guint value, tangent;
} TestNodes;

typedef struct {
    guint n;
    guint n_field; /* nodes 0 … n − 1 are x, and nodes n_field … n_field + n − 1 are v */
    guint n_nodes;
    guint n_slopes; /* of the kind NODE_SLOPE */
    Node *nodes;
    GPtrArray *forms;
    GArray *edges; /* in the order of their nodes */
    double *rests; /* for each variable, a time up to which it is known to be 0; or 0 */
    Kernel kernel;
    TestNodes *tests;
    struct Modes *modes; /* if its owner has its switches crossed: see switch/switch-step.h */
    guint jump;          /* if one is, the operation of the last */
    bool has_jump;       /* some switch is left open: see BRANCH_EITHER */
    bool is_finite;      /* every constant fits the precision, and there is no jump */
    bool is_restricted;  /* some node is restricted */
    guint64 nonlinear;   /* the variables on which Df depends */
} Tape;

/* One smooth piece of a field with switches. */
typedef struct {
    const SwitchBranch *branches; /* for each operation; NULL takes each as written */
    const guint *tests;           /* the switches whose tests are wanted too */
    guint n_tests;
    bool has_only_tests; /* every rate is taken as 0 */
} TapeChoice;

Tape *tape_new_chosen(const Problem *problem, const Constants *constants, bool backward,
                      const TapeChoice *choice) PER_PRECISION(tape_new_chosen);

/* The tape that takes every switch as written. */
Tape *tape_new(const Problem *problem, const Constants *constants, bool backward)
    PER_PRECISION(tape_new);
void tape_free(Tape *tape) PER_PRECISION(tape_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tape, tape_free)

static inline bool tape_is_autonomous(const Tape *tape)
{
    for (guint i = 0; i < tape->n_field; i++)
        if (tape->nodes[i].kind == NODE_TIME)
            return false;
    return true;
}

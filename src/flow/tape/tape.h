/* A field as a list of nodes, each with a recurrence for its Taylor coefficients in time, followed
 * by the nodes of its variational equation v′ = Df·v. A tape is immutable.
 *
 * A tape always runs forward: that of a backward run holds −f(−t, x). */
#pragma once

#include "flow/tape/kernel.h"
#include "flow/tape/node.h"
#include "model/constants.h"

typedef struct {
    guint n;
    guint n_field; /* nodes 0 … n − 1 are x, and nodes n_field … n_field + n − 1 are v */
    guint n_nodes;
    Node *nodes;
    GPtrArray *forms;
    Kernel kernel;
    bool has_jump;
    bool is_finite;     /* every constant fits the precision, and there is no jump */
    bool is_restricted; /* some node is restricted */
    guint64 nonlinear;  /* the variables on which Df depends */
} Tape;

Tape *tape_new(const Problem *problem, const Constants *constants, bool backward)
    PER_PRECISION(tape_new);
void tape_free(Tape *tape) PER_PRECISION(tape_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tape, tape_free)

/* A step on the edge of the field's domain, where the base of a root or a real power may be 0 and
 * no Taylor series exists. It leaves those powers out, and bounds what that changes. */
#pragma once

#include "flow/taylor/step-b.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct EdgeStep EdgeStep;

/* The other arguments are those of step_b_new(). */
EdgeStep *edge_step_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes,
                        Interruption interruption) PER_PRECISION(edge_step_new);
void edge_step_free(EdgeStep *self) PER_PRECISION(edge_step_free);

typedef struct {
    Interval target;
    Real left; /* the time up to the horizon */
    Real tolerance;
    const Triple *taken; /* that of the ordinary step, or NULL if it failed */
} EdgeRequest;

/* Call this after each ordinary step from `before` to `state`. If that failed at `obstacle`, or
 * crawls beside an edge, it may take a step on the edge instead, and returns its triple: that has
 * no remainder, and names one of the powers as its obstacle. Otherwise it returns NULL, having
 * brought the signs of an ordinary step up to date, or else named what stood in the way. */
const Triple *edge_step_follow(EdgeStep *self, const State *before, State *state,
                               EdgeRequest request, guint *obstacle)
    PER_PRECISION(edge_step_follow);

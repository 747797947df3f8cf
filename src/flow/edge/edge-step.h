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

/* Takes a step of at most `longest` toward `target`, in place of one that failed at the node
 * `obstacle`. Returns its triple, which has no remainder. Or else it returns NULL, spoils the state
 * and names the node that stood in the way. */
const Triple *edge_step_take(EdgeStep *self, State *state, Interval target, Real longest,
                             Real tolerance, guint *obstacle) PER_PRECISION(edge_step_take);

/* Updates the signs of a state that has come from `before` by any other step, within `full`. */
void edge_step_carry_signs(EdgeStep *self, const State *before, State *state, const Interval *full)
    PER_PRECISION(edge_step_carry_signs);

/* StepB of the polynomial method: carries a state across a step that StepA admitted. */
#pragma once

#include "flow/interruption.h"
#include "flow/state.h"
#include "flow/taylor/step-a.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct StepB StepB;

/* With `keeps_axes`, A stays the identity and the remainder wraps. */
StepB *step_b_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes,
                  Interruption interruption) PER_PRECISION(step_b_new);
void step_b_free(StepB *self) PER_PRECISION(step_b_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(StepB, step_b_free)

/* Moves the state to the time `end`, all of which lies within the step of `triple`. On failure the
 * state is spoilt, and `obstacle` is the node that stood in the way or NO_NODE. */
bool step_b_take(StepB *self, State *state, const Triple *triple, Interval end, guint *obstacle)
    PER_PRECISION(step_b_take);

/* StepB of the polynomial method: carries a state across a step that StepA admitted. */
#pragma once

#include "flow/state.h"
#include "flow/taylor/step-a.h"

/* Asked now and then within a long step, unless `is_due` is NULL. */
typedef struct {
    bool (*is_due)(gconstpointer data);
    gconstpointer data;
} Interruption;

static inline bool is_interrupted(Interruption interruption)
{
    return interruption.is_due != NULL && interruption.is_due(interruption.data);
}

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

/* Steps that hold back the solutions in front, so that a cell is not drawn out along the flow, and
 * then bring them all to the target. See flow/lead.h. */
#pragma once

#include "flow/stepper.h"

/* Whether a cell with these settings can be staggered. */
bool stagger_applies(const StepSettings *settings) PER_PRECISION(stagger_applies);

/* Scratch space for one thread. It borrows the stepper, to whose settings staggering must apply. */
typedef struct Stagger Stagger;

Stagger *stagger_new(Stepper *stepper) PER_PRECISION(stagger_new);
void stagger_free(Stagger *self) PER_PRECISION(stagger_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stagger, stagger_free)

/* Whether the state is far longer along the flow than across it. */
bool stagger_would_help(Stagger *self, const State *state) PER_PRECISION(stagger_would_help);

/* As stepper_step(), for a state none of whose solutions is past the target. None passes it. */
bool stagger_step(Stagger *self, State *state, Interval target) PER_PRECISION(stagger_step);

/* Whether the next step will begin to bring the solutions together. */
bool stagger_is_turning(const State *state, Interval target) PER_PRECISION(stagger_is_turning);

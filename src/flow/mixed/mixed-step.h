/* The step of a small state above 53 bits. Only the centre's series takes those bits; all else is
 * done in doubles. */
#pragma once

#include "flow/interruption.h"
#include "flow/state.h"
#include "flow/step-settings.h"
#include "flow/taylor/step-a.h"
#include "flow/taylor/step-fit.h"

/* Scratch space for one thread. It borrows the tape, to which the majorants must apply. */
typedef struct MixedStep MixedStep;

MixedStep *mixed_step_new(const StepSettings *settings, Interruption interruption)
    PER_PRECISION(mixed_step_new);
void mixed_step_free(MixedStep *self) PER_PRECISION(mixed_step_free);

/* Takes one step toward `target`, and returns its triple. Returns NULL, and leaves the state as it
 * was, if it proves none, or if the state is too wide or too large for doubles. */
const Triple *mixed_step_take(MixedStep *self, State *state, Interval target, const StepFit *fit)
    PER_PRECISION(mixed_step_take);

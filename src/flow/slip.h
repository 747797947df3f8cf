/* The errors of a single trajectory gather along the flow, where they only mean that it is early or
 * late. In a spike they grow long, and J's spread over that length feeds on itself. So the steps
 * take a thin *core* instead, which holds each solution at some time within its *slip* of the
 * state's. The state itself keeps the usual invariant. docs/proof-staggering.md has the argument.
 */
#pragma once

#include "flow/remainder.h"
#include "flow/step-settings.h"

/* Whether a cell with these settings can slip. */
bool slip_applies(const StepSettings *settings) PER_PRECISION(slip_applies);

/* Scratch space for one thread. It borrows the tape, and the remainder that the steps use. */
typedef struct Slip Slip;

Slip *slip_new(const Tape *tape, Remainder *remainder) PER_PRECISION(slip_new);
void slip_free(Slip *self) PER_PRECISION(slip_free);

/* The core to take a step with, which the caller frees; or NULL if the state is thin enough itself.
 * A state is its own core, unless the last step began with it or left it. */
State *slip_begin(Slip *self, const State *state) PER_PRECISION(slip_begin);

/* Turns that core, after a step within the box `full`, into the next state. Returns the box that
 * holds the solutions during the step; or NULL, and the step is then of no use. */
Interval *slip_end(Slip *self, State *core, const Interval *full) PER_PRECISION(slip_end);

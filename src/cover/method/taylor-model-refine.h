/* Refine, for the methods that carry a state: keeps the remainder within a share of ε at every
 * stage, and says what to change when it is not. All of this is policy. No proof rests on it, since
 * a box is accepted by its measured width alone. */
#pragma once

#include "cover/cell/cell.h"

/* Judges the state after a step. Its remainder may have that share of ε; for a share of 0, as much
 * as tolerance_aim() says. */
Verdict taylor_model_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                                 const State *state, double share)
    PER_PRECISION(taylor_model_refine_step);

/* Judges a state from which no step could be proved, or only very short ones. */
Verdict taylor_model_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                                  const State *state) PER_PRECISION(taylor_model_refine_stall);

/* Whether a state's remainder is too wide for a cover at its time. */
bool taylor_model_has_strayed(const Setup *setup, const State *state)
    PER_PRECISION(taylor_model_has_strayed);

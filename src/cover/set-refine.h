/* Refine, for the methods that carry a state: keeps the remainder within a share of ε at every
 * stage, and says what to change when it is not. All of this is policy. No proof rests on it, since
 * a box is accepted by its measured width alone. */
#pragma once

#include "cover/cell.h"

/* The radius of remainder that is aimed at, beside a set that strays `extent` from its centre. */
Real set_refine_aim(const Setup *setup, Real extent) PER_PRECISION(set_refine_aim);

/* Judges the state after a step. */
Verdict set_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                        const State *state) PER_PRECISION(set_refine_step);

/* Judges a state from which no step could be proved, or only very short ones. */
Verdict set_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                         const State *state) PER_PRECISION(set_refine_stall);

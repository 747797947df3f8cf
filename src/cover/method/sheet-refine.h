/* Refine, for a state that may have sheets. Like the rest of Refine, it is policy. */
#pragma once

#include "cover/cell/cell.h"

/* taylor_model_refine_step(), for each sheet: the gaps between them are for cutting to close. */
Verdict sheet_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                          const State *state, double share) PER_PRECISION(sheet_refine_step);

/* taylor_model_refine_stall(), unless a switch is in the way of a cell that can be split. */
Verdict sheet_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                           const State *state) PER_PRECISION(sheet_refine_stall);

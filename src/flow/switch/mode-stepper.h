/* The ordinary steppers of the modes that a cell was last in. */
#pragma once

#include "flow/switch/points.h"

GPtrArray *mode_steppers_new(void) PER_PRECISION(mode_steppers_new);

/* It lasts until the next call. */
Stepper *mode_get_stepper(Switching *self, const Mode *mode) PER_PRECISION(mode_get_stepper);

/* stepper_step() along that mode, whatever its guards do. Copies F to `full`. */
bool mode_step(Switching *self, const Mode *mode, State *state, Interval target, Interval *full)
    PER_PRECISION(mode_step);

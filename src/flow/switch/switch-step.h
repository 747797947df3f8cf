/* A step of a field that may have switches: the front door of this folder. Each mode is stepped by
 * an ordinary stepper, and this checks the guards, crosses them, and keeps the sheets. */
#pragma once

#include "flow/stepper.h"

/* As stepper_step(), which it is unless the stepper's tape has modes. The state may be replaced.
 * Then the stepper's triple has only F, and its obstacle and jam say why a step failed. */
bool switch_step(Stepper *stepper, State **state, Interval target) PER_PRECISION(switch_step);

/* For a tape with modes: the switch at which a solution from the state may not be unique, if any.
 */
Jam switch_check_start(Stepper *stepper, const State *state) PER_PRECISION(switch_check_start);

/* Encloses the rate of variable i on a box at time 0, under every branch that may apply there. It
 * is not finite if that fails. The stepper's basis must have no coordinates. */
Interval switch_enclose_rate(Stepper *stepper, const Interval *box, guint i)
    PER_PRECISION(switch_enclose_rate);

/* What a step was made of. It lasts until the next. */
typedef struct {
    const Stepper *stepper; /* if it was one step of one smooth field, the stepper that took it */
    const State *start;     /* and from where */
    const GPtrArray
        *sheets; /* otherwise its sheets at the start, each of which followed its mode */
} SwitchStep;

/* The last step of switch_step(), which succeeded from `before`. */
SwitchStep switch_get_last_step(Stepper *stepper, const State *before)
    PER_PRECISION(switch_get_last_step);

/* As stepper_is_crawling(). */
bool switch_is_crawling(Stepper *stepper, const State *state) PER_PRECISION(switch_is_crawling);

/* Each variable's unit of error: a power of two up to 1, such that an error of one unit in it does
 * about as much to the others as one of their own. All are 1 unless the model's units are far
 * apart. This is policy: any powers of two give a proof. */
#pragma once

#include "flow/state.h"
#include "flow/tape/tape.h"

/* Chooses the state's units anew from Df at its centre, if that is due. `left` is the time to go.
 */
void units_update(State *state, const Tape *tape, Real left, Real tolerance)
    PER_PRECISION(units_update);

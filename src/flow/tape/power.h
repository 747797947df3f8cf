/* Writes powers and roots on a tape, and records their edges. */
#pragma once

#include "flow/tape/tape-builder.h"
#include "model/constants.h"

/* The power, ramp power or square root that the builder's current operation is, given the forms of
 * its operands. Appends to `edges`. */
const LinearForm *form_power(TapeBuilder *builder, GArray *edges, const Problem *problem,
                             const Constants *constants, const LinearForm *base,
                             const LinearForm *exponent) PER_PRECISION(form_power);

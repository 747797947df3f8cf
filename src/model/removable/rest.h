/* A variable *rests* while it is exactly 0 on every solution from B₀, as a drug does before its
 * dose. Its roots and real powers are then 0 too, and need no step on their edge. */
#pragma once

#include "model/removable/rewriter.h"

/* Sets each variable's `rests`, for one direction of time. */
void rest_find(Rewriter *rewriter, Problem *problem, bool backward);

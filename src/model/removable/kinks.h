/* Takes the kink out of |a|^p, max(a, 0)^p and sign(a)·|a|^p. The power is not smooth at a = 0 on
 * either side, so the kink can't be crossed as a switch is. It is stepped across as an edge. */
#pragma once

#include "model/removable/rewriter.h"

/* (a²)^(p/2) for the first and OP_RAMP_POWER for the others, if p is a positive constant and not
 * whole; a square root counts as a power. Any other operation is returned as it is. */
guint kinks_remove_under_power(Rewriter *rewriter, guint operation);

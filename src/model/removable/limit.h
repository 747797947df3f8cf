/* A cancelled quotient gives the limit as u → 0 only where it is continuous. One that holds a jump
 * may not be: x·sign(x)/x has no limit at 0, and that of x·(x == 0)/x is not 1. */
#pragma once

#include "model/removable/divided-difference.h"

/* The same formula, but undefined wherever u = 0 on the surface of a jump that may keep it from
 * its limit. A solution that crosses such a jump never takes the value on the surface. */
guint limit_exclude_jumps(Divider *divider, guint extension);

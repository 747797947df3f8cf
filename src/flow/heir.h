/* A part of a staggered cell takes over that cell's work, and has only to catch up. */
#pragma once

#include "flow/scaffold.h"

/* Extends a scaffold that has only its start, as far as the cell that it descends from has gone
 * with no solution past the horizon. Does nothing if that has no such staggered state. */
void heir_inherit(Scaffold *scaffold, Descent descent) PER_PRECISION(heir_inherit);

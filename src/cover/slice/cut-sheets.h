/* Cuts a cell that lies astride a switch. Each piece is left with the sheets whose conditions it
 * can meet, and its boxes hold all of those. */
#pragma once

#include "cover/slice/cut.h"

/* As cut_state(), which it is for a state with one sheet or none. */
Cause cut_sheets(GPtrArray *grids, Cutting *cutting, const State *state, const Extent *piece)
    PER_PRECISION(cut_sheets);

/* Cuts a cell's state into grids whose boxes are narrower than ε. */
#pragma once

#include <stdatomic.h>

#include "cover/cell/box-list.h"
#include "cover/cell/setup.h"
#include "cover/slice/grid.h"

/* What the cuts of one slice share. */
typedef struct {
    const Setup *setup;
    const Job *job;
    guint64 variables;     /* whose sides must be narrow */
    _Atomic guint64 count; /* of boxes, in all cells */
} Cutting;

/* Appends grids that tile `piece`, and counts their boxes. Returns CAUSE_NONE, or why it could not.
 */
Cause cut_state(GPtrArray *grids, Cutting *cutting, const State *state, const Extent *piece)
    PER_PRECISION(cut_state);

/* Whether a switch that stopped a cell stands in the way of a solution, or only of so wide a cell.
 * Samples would miss a solution that grazes, so this closes in on it. It proves nothing. */
#pragma once

#include "cover/cell/cell.h"

/* Halves what is stopped around a jammed cell, down to a speck. If that is stopped by a
 * switch too, returns why, and sets `time` to how far it got. Otherwise the cause is CAUSE_NONE. */
Stop jam_search(const Setup *setup, const Job *job, const Cell *cell, Real *time)
    PER_PRECISION(jam_search);

/* The same for the time 0, and all of B₀. It integrates nothing. */
Stop jam_search_start(const Setup *setup) PER_PRECISION(jam_search_start);

static inline bool cell_is_jammed(const Cell *cell)
{
    return cell->jam.kind == JAM_GRAZING || cell->jam.kind == JAM_SLIDING;
}

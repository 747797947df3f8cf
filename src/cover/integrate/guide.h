/* Spares a run the tries that only end in a split, by the cells of a similar run. No proof rests on
 * this: whatever the guide is, a cell is only ever replaced by its two halves. */
#pragma once

#include "cover/cell/cell.h"

/* Those of a bundle that arrived. */
typedef struct {
    const Setup *setup;
    const GPtrArray *cells;
} Guide;

/* Splits B₀ or its faces, which are yet to be tried, about as the guide's were. Returns whether
 * that changed anything. */
bool guide_prepare_cells(Guide guide, const Setup *setup, GPtrArray *cells)
    PER_PRECISION(guide_prepare_cells);

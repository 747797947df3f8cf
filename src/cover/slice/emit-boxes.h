/* Writes out the boxes of a list of grids, on all threads. */
#pragma once

#include "cover/cell/box-list.h"
#include "cover/slice/grid.h"

/* Sets `boxes`, with their pieces if asked, and `hull` to the one least box around them. Returns
 * CAUSE_NONE, or why it could not. Clear both either way. */
Cause emit_boxes(BoxList *boxes, BoxList *hull, const GPtrArray *grids, guint n, bool with_pieces,
                 const Job *job) PER_PRECISION(emit_boxes);

/* One cover for all cells together, in which a box serves whichever of them pass through it. It is
 * for sets that lie on top of themselves: swept sets, projections, and end sets that the flow
 * squeezes. */
#pragma once

#include "cover/slice/publish.h"
#include "cover/slice/stretch.h"

/* Covers the projection on `variables` of what the cells of one or two stretches hold. Sets the
 * boxes of `parts`, and counts each box to the cell of the true point that it holds. Returns
 * CAUSE_NONE, or why it could not. Clear the parts either way. */
Cause merge_cells(SliceParts *parts, const Stretch *stretches, guint count, guint64 variables,
                  gsize most_boxes, const Job *job) PER_PRECISION(merge_cells);

/* The cover at one time in which each box holds the image of one piece of B₀. */
#pragma once

#include "cover/integrate/bundle.h"
#include "cover/slice/publish.h"

/* Sets the parts for an elapsed time within the bundle's reach. Returns CAUSE_NONE, or why it could
 * not. Clear them either way. Only a box's sides in `variables` need be narrow. */
Cause cut_cells(SliceParts *parts, const Bundle *bundle, const Job *job, Interval time,
                guint64 variables) PER_PRECISION(cut_cells);

/* The pieces of B₀ behind one cell's boxes; none if the job is interrupted. */
Boxes cut_cells_find_pieces(const Bundle *bundle, const Job *job, Interval time, guint cell)
    PER_PRECISION(cut_cells_find_pieces);

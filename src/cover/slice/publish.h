/* Boxes in the form that results hold. */
#pragma once

#include "cover/boxes.h"
#include "cover/cell/box-list.h"

/* Empties the list. A range that does not fit a double is infinite. */
Boxes publish_boxes(BoxList *list, guint n) PER_PRECISION(publish_boxes);

/* Whether the box's ends and widths are finite as doubles. */
bool box_fits_doubles(const Interval *box, guint n) PER_PRECISION(box_fits_doubles);

/* A slice's contents in the engine's own numbers, as Slice describes them. All 0 to begin with. */
typedef struct {
    BoxList boxes, filler, holes;
    BoxList hull; /* the least box around `boxes`; or none yet */
    guint n_cells;
    gsize *cell_starts;
    bool is_merged;
} SliceParts;

void slice_parts_clear(SliceParts *parts) PER_PRECISION(slice_parts_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SliceParts, slice_parts_clear)

/* Adds the boxes of `more`, whose cells are the first of its own, and takes its filler. Returns
 * false if there is not enough memory. */
bool slice_parts_absorb(SliceParts *parts, SliceParts *more, guint n)
    PER_PRECISION(slice_parts_absorb);

/* Moves the parts into a slice. Returns CAUSE_NONE, or why it could not. */
Cause publish_slice(Slice *slice, SliceParts *parts, guint n) PER_PRECISION(publish_slice);

/* Finding a box of a cover together with the piece of B₀ that it comes from. */
#pragma once

#include "cover/monitor.h"
#include "figure/data/focus.h"
#include "figure/view/view.h"

/* The box of the result's last slice at a point of the page, or FOCUS_NONE. Of several, the one
 * whose centre is nearest. */
guint box_lookup_at(const Result *result, const Plot *plot, Point page);

/* The pieces of one cell. Finding them means cutting the cell again, so they are worth keeping. */
typedef struct {
    Result *result; /* held; NULL if there are none */
    guint cell;
    Range *ranges;
} Pieces;

void pieces_clear(Pieces *pieces);

/* Completes a focus that has a result with a slice. If it names a box, finds its cell and piece.
 * If not, finds the box whose piece is nearest to the point `start` of B₀. It blocks, and leaves no
 * box in the focus if it is cancelled. Where cells share their boxes, the piece is the whole cell,
 * and a point of B₀ has no box. */
void box_lookup_complete(Focus *focus, const double *start, Pieces *pieces, Monitor *monitor);

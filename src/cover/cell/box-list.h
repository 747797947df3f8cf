/* A list of boxes. */
#pragma once

#include "cover/cell/piece.h"
#include "cover/job.h"
#include "model/problem.h"
#include "number/interval.h"

/* Boxes, and if wanted the piece of B₀ whose image lies in the interior of each. */
typedef struct {
    gsize count, capacity;
    Interval *boxes;
    Extent *pieces;
} BoxList;

/* The most boxes that a slice may have, or 0 for no limit. Large boxes meet a limit on memory
 * first. */
guint64 box_list_limit(const Job *job, guint n) PER_PRECISION(box_list_limit);

/* Makes room for `more` boxes. Returns false if there is not enough memory. */
bool box_list_reserve(BoxList *list, guint n, gsize more, bool with_pieces)
    PER_PRECISION(box_list_reserve);

/* Adds boxes that have no pieces, likewise. */
bool box_list_append(BoxList *list, guint n, const Interval *boxes, gsize count)
    PER_PRECISION(box_list_append);

/* The least box around `count` ≥ 1 boxes, which may be written over the first. */
void box_list_find_hull(guint n, Interval *hull, const Interval *boxes, gsize count)
    PER_PRECISION(box_list_find_hull);

void box_list_clear(BoxList *list) PER_PRECISION(box_list_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BoxList, box_list_clear)

/* A list of boxes. */
#pragma once

#include "cover/job.h"
#include "cover/piece.h"
#include "model/problem.h"
#include "number/interval.h"

/* Boxes, and if wanted the piece of B₀ whose image lies in the interior of each. */
typedef struct {
    gsize count, capacity;
    Interval *boxes;
    Extent *pieces;
} Cuts;

/* The most boxes that a slice may have, or 0 for no limit. Large boxes meet a limit on memory
 * first. */
guint64 cuts_limit(const Job *job, guint n) PER_PRECISION(cuts_limit);

/* Makes room for `more` boxes. Returns false if there is not enough memory. */
bool cuts_reserve(Cuts *cuts, guint n, gsize more, bool with_pieces) PER_PRECISION(cuts_reserve);

/* Adds boxes that have no pieces, likewise. */
bool cuts_append(Cuts *cuts, guint n, const Interval *boxes, gsize count)
    PER_PRECISION(cuts_append);

void cuts_clear(Cuts *cuts) PER_PRECISION(cuts_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cuts, cuts_clear)

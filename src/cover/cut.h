/* Cuts a cell's state into boxes narrower than ε. */
#pragma once

#include <stdatomic.h>

#include "cover/job.h"
#include "cover/setup.h"

/* Boxes, and if wanted the piece of B₀ whose image lies in the interior of each. */
typedef struct {
    gsize count, capacity;
    Interval *boxes;
    Extent *pieces;
} Cuts;

/* What the cuts of one slice share. */
typedef struct {
    const Setup *setup;
    const Job *job;
    bool wants_pieces;
    _Atomic guint64 count; /* of boxes, in all cells */
} Cutting;

/* Appends boxes to `cuts` whose pieces tile `piece`. Returns CAUSE_NONE, or why it could not. */
Cause cut_state(Cuts *cuts, Cutting *cutting, const State *state, const Extent *piece)
    PER_PRECISION(cut_state);

/* Roughly how many boxes that would give. */
double cut_estimate(const Setup *setup, const State *state) PER_PRECISION(cut_estimate);

/* The most boxes that a slice may have, or 0 for no limit. Large boxes meet a limit on memory
 * first. */
guint64 cuts_limit(const Job *job, guint n) PER_PRECISION(cuts_limit);

/* Makes room for `more` boxes. Returns false if there is not enough memory. */
bool cuts_reserve(Cuts *cuts, guint n, gsize more, bool with_pieces) PER_PRECISION(cuts_reserve);
void cuts_clear(Cuts *cuts) PER_PRECISION(cuts_clear);

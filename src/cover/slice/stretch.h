/* A bundle's cells between two elapsed times within its reach, or at the one time `to`. */
#pragma once

#include "cover/integrate/bundle.h"
#include "flow/segment/walk.h"

typedef struct {
    const Bundle *bundle;
    Interval from, to;
    bool is_instant;
} Stretch;

typedef Cause (*WalkTaker)(Walk *walk, gpointer data);

/* Hands on walks that together hold cell c over the stretch, for as long as the answer is
 * CAUSE_NONE. Returns that, or why it stopped. */
Cause stretch_walk_cell(const Stretch *stretch, guint c, const Job *job, WalkTaker take,
                        gpointer data) PER_PRECISION(stretch_walk_cell);

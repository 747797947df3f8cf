/* The filler of BoundaryCover: what the boundary boxes leave free of the end set. */
#pragma once

#include "cover/cell/box-list.h"

/* The pieces of `boundary` must tile the faces of B₀, and the end map must exist on all of B₀. Sets
 * `filler` to boxes inside the end set that cover it together with `boundary`, and `holes` to what
 * `boundary` surrounds of the outside. Returns CAUSE_NONE, or why it could not. Clear both either
 * way. */
Cause filler_make(BoxList *filler, BoxList *holes, const BoxList *boundary, guint n, const Job *job)
    PER_PRECISION(filler_make);

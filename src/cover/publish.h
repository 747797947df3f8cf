/* Boxes in the form that results hold. */
#pragma once

#include "cover/cuts.h"

/* Empties the cuts. A range that does not fit a double is infinite. */
Boxes publish_boxes(Cuts *cuts, guint n) PER_PRECISION(publish_boxes);

/* Boxes in the form that results hold. */
#pragma once

#include "cover/boxes.h"
#include "cover/cell/box-list.h"

/* Empties the cuts. A range that does not fit a double is infinite. */
Boxes publish_boxes(BoxList *list, guint n) PER_PRECISION(publish_boxes);

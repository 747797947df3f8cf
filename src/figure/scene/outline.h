/* The outline of a region of the page that is known only point by point. */
#pragma once

#include "figure/scene/scene.h"

typedef bool (*PageRegion)(Point at, gpointer data);

/* Adds closed lines that bound what lies of the region in `bounds`, by the non-zero rule. A part
 * narrower than a few units may be missed. */
void outline_trace(PageRegion is_inside, gpointer data, Rect bounds, Mark *lines);

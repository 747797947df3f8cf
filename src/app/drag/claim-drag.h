/* Drawing, moving and resizing a forbidden box, as edits of its claim. It needs no GTK. */
#pragma once

#include "app/drag/box-drag.h"

#define NO_CLAIM G_MAXUINT

/* The last claim whose box the pointer holds, or NO_CLAIM. A box with no end is held by its sides
 * alone. */
guint claim_grip_at(const Problem *problem, const Plot *plot, Point pointer, Grip *grip);

/* The last claim that is a box on those axes, or NO_CLAIM. */
guint claim_find_last_box(const Problem *problem, Axes axes);

/* The problem's text after a drag between two points of the page, as for drag_box(). With NO_CLAIM
 * it gets a new claim. The caller frees the result. */
char *drag_claim(const Problem *problem, const Plot *plot, guint claim, Grip grip, Point from,
                 Point to);

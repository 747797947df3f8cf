/* Cuts a part of a sheet's segment down to about what the sheet owns. The pieces hold all of that,
 * but some of their points are no solution's. So they serve pictures, and no ε-cover. */
#pragma once

#include "flow/segment/segment.h"

/* It gets a polynomial for each of the n variables, in the segment's basis, and returns whether to
 * go on. */
typedef bool (*PieceTaker)(const Real *image, gpointer data);

/* For the part between two shares of a segment that has a sheet. About 2^bits pieces lie along
 * the surface of a condition. */
bool clip_part(const Segment *segment, double from, double to, guint bits, PieceTaker take,
               gpointer data) PER_PRECISION(clip_part);

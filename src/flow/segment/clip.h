/* Cuts a part of a sheet's segment down to about what the sheet owns. The pieces hold all of that,
 * but some of their points are no solution's. So they serve pictures and claims, and no
 * ε-cover. */
#pragma once

#include "flow/segment/segment.h"

/* It gets a polynomial for each of the n variables, in the segment's basis, and returns whether to
 * go on. */
typedef bool (*PieceTaker)(const Real *image, gpointer data);

/* The variables that the calls below need, if those are wanted: a guard may read any. */
static inline guint64 clip_choose_variables(const Segment *segment, guint64 wanted)
{
    return segment->sheet != NULL ? G_MAXUINT64 : wanted;
}

/* `image` is a sheet's part between two shares, from segment_restrict(). Returns a run of `count`
 * polynomials, which the caller frees: its n variables, and then conditions. None of those is
 * negative at a point that the sheet owns. */
Real *clip_add_conditions(const Segment *segment, double from, double to, const Real *image,
                          guint *count) PER_PRECISION(clip_add_conditions);

/* Gives the pieces of such a part to `take`. About 2^bits pieces lie along
 * the surface of a condition. If the segment has no sheet, the part is the one piece. */
bool clip_part(const Segment *segment, double from, double to, const Real *image, guint bits,
               PieceTaker take, gpointer data) PER_PRECISION(clip_part);

/* Parts of the initial box, in exact coordinates. A piece is an array of one extent for each
 * variable, where 0 stands for the low end of B₀ and PIECE_UNIT for the high end. */
#pragma once

#include <glib.h>

#define PIECE_UNIT (G_GUINT64_CONSTANT(1) << 62)

typedef struct {
    guint64 lo, hi;
} Extent;

static inline guint64 extent_length(Extent extent)
{
    return extent.hi - extent.lo;
}

/* The lower half for 0, the upper half for 1. */
static inline Extent extent_half(Extent extent, guint which)
{
    guint64 middle = extent.lo + extent_length(extent) / 2;
    return which == 0 ? (Extent){extent.lo, middle} : (Extent){middle, extent.hi};
}

/* Lists the variables along which a piece has length, and returns how many there are. Coordinate
 * s_j of the piece runs along variable sides[j]. */
static inline guint piece_list_sides(guint n, const Extent *piece, guint *sides)
{
    guint m = 0;
    for (guint i = 0; i < n; i++)
        if (extent_length(piece[i]) > 0)
            sides[m++] = i;
    return m;
}

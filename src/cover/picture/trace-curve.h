/* Curves of a planar flow as polygons in a picture's pixels: see lattice/contour.h. Each function
 * returns false, and leaves the polygon unfinished, if it fails. */
#pragma once

#include "cover/cell/exits.h"
#include "cover/slice/raster.h"
#include "cover/slice/stretch.h"

typedef struct {
    const Stretch *stretch; /* from time 0 */
    const Raster *picture;
    const Job *job;
} Tracing;

/* The ways of all solutions from a tiny piece of B₀. */
bool trace_trajectory(GArray *polygon, const Tracing *tracing, const Extent *piece)
    PER_PRECISION(trace_trajectory);

/* The image of an exit at the stretch's end. */
bool trace_image(GArray *polygon, const Tracing *tracing, const Exit *exit)
    PER_PRECISION(trace_image);

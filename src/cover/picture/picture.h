/* Pictures of a bundle's solutions, at a resolution of the caller's. They are sound as far as the
 * bundle reaches, and as tight as its errors allow, with no claim about ε. Times are elapsed times.
 * Each returns CAUSE_NONE, or why it could not. */
#pragma once

#include "cover/integrate/bundle.h"
#include "cover/screen.h"

/* Sets `count` boxes, of which box k holds those variables from edges[k] to edges[k + 1]. Its other
 * sides are empty, and so is a box beyond the bundle's reach. */
Cause picture_find_band(const Bundle *bundle, const Job *job, const double *edges, guint count,
                        guint64 variables, Range *boxes) PER_PRECISION(picture_find_band);

/* Appends boxes of two ranges, which with B₀ hold what the screen shows of the solutions from 0
 * to `until`. */
Cause picture_find_swept(const Bundle *bundle, const Job *job, double until, const Screen *screen,
                         GArray *boxes) PER_PRECISION(picture_find_swept);

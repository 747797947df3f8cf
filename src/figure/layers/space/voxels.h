/* Turns any number of boxes in space into a bounded number whose surface surrounds them all. */
#pragma once

#include "cover/result.h"

/* Lays a grid over `hull` on three of the n variables. Of the grid's cubes that a box touches,
 * returns those that can be seen from outside, as three ranges each. */
GArray *voxels_around(const Boxes *boxes, guint n, const int *variables, const Range *hull);

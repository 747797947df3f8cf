/* Half of a whole trajectory, followed for as long as it shows something new. */
#pragma once

#include "figure/simulate/trajectory.h"

/* Follows a solution forward if `direction` is 1, and backward if it is −1, until it settles on a
 * point or a cycle, goes well beyond the plot, or has used its steps. Returns its points on the two
 * axes, a few units of the page apart. The steps of a layer are shared among its `n_orbits`. */
GArray *orbit_follow(Problem *problem, const Plot *plot, Particle start, int direction,
                     guint n_orbits);

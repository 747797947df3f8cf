/* Sample trajectories in plain doubles. They guide the eye and prove nothing. */
#pragma once

#include "figure/view.h"

typedef struct {
    GArray *points;   /* of Point: coordinates on the two axes */
    bool is_complete; /* false if it blew up, left the field's domain or took too many steps */
} Trajectory;

/* The trajectories up to `time` from the corners of the initial box, as the axes see it. Variables
 * on neither axis start in the middle of their range. Returns an array of Trajectory. */
GArray *trajectories_from_corners(Problem *problem, Axes axes, double time);

/* Writes the middle of the initial box to `point`. */
void initial_centre(const Problem *problem, double *point);

/* Sample trajectories in plain doubles. They guide the eye and prove nothing. */
#pragma once

#include "figure/view/view.h"
#include "model/simulator.h"

/* Where a solution is at one time. */
typedef struct {
    double time;
    double x[MAX_VARIABLES];
} Particle;

/* At time 0, in the middle of the initial box. */
Particle particle_at_centre(const Problem *problem);

/* The same, but at a point on two axes, one of which may be time. */
Particle particle_at(const Problem *problem, Axes axes, Point point);
Point particle_shadow(const Particle *particle, Axes axes);

/* Moves a particle on to `time`. Returns false if it blew up, left the field's domain or took too
 * many steps. */
bool particle_advance(Particle *particle, const Problem *problem, Simulator *simulator,
                      double time);

typedef struct {
    GArray *points;   /* of Point: coordinates on the two axes */
    bool is_complete; /* as for particle_advance() */
} Trajectory;

Trajectory trajectory_follow(Problem *problem, Axes axes, Particle start, double time);
void trajectory_clear(Trajectory *trajectory);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trajectory, trajectory_clear)

/* The trajectories up to `time` from the corners of `box`. Returns an array of Trajectory. */
GArray *trajectories_from_corners(Problem *problem, View box, double time);

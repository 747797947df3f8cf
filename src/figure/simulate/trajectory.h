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

/* Its velocity on the page. Returns false where the field is undefined. */
bool particle_velocity(const Particle *particle, Simulator *simulator, const Plot *plot,
                       Point *velocity);

/* Moves a particle on to `time`. Returns false if it blew up, left the field's domain, slid along
 * a jump or took too many steps. */
bool particle_advance(Particle *particle, const Problem *problem, Simulator *simulator,
                      double time);

/* The same for several moves that share one budget of steps. */
guint particle_budget(const Problem *problem);
bool particle_advance_within(Particle *particle, const Problem *problem, Simulator *simulator,
                             double time, guint *budget);

#define CORNER_SIDES 3U
#define MAX_CORNERS (1U << CORNER_SIDES)

/* Writes the corners of a box of initial values, and returns their number. Two sides vary freely,
 * or three if there is an uncertain parameter. The rest follow the last of them, which keeps the
 * curves few. */
guint particles_at_corners(const Problem *problem, const Range *box, Axes axes, Particle *corners);

typedef struct {
    GArray *points;   /* of Point: coordinates on the two axes */
    bool is_complete; /* as for particle_advance() */
} Trajectory;

Trajectory trajectory_follow(Problem *problem, Axes axes, Particle start, double time);
void trajectory_clear(Trajectory *trajectory);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trajectory, trajectory_clear)

/* The trajectories up to `time` from those corners of `box`. Returns an array of Trajectory. */
GArray *trajectories_from_corners(Problem *problem, const Range *box, Axes axes, double time);

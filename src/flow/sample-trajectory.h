/* Sample trajectories, which tell a problem with no answer from one that needs more work.
 * They prove nothing: they only decide when to give up, and what to say. */
#pragma once

#include "flow/stepper.h"

typedef struct {
    bool ends;            /* the trajectory appears to end before the time asked for */
    bool overflows;       /* or else to near the largest double */
    Real time;            /* where it ends, or how far it was followed */
    guint obstacle;       /* the node whose domain it leaves; NO_NODE if it blows up */
    bool is_out_of_range; /* it ends only because a node is too large or small for the precision */
} SampleOutcome;

/* Follows the trajectory from the midpoint of `start` up to the time `until`. It gives up, with no
 * finding, when it has taken `max_steps` or is interrupted. `size` is taken for that of a point at
 * the origin. */
SampleOutcome sample_trajectory_follow(const Tape *tape, const Interval *start, Real size,
                                       Real until, guint64 max_steps, Interruption interruption)
    PER_PRECISION(sample_trajectory_follow);

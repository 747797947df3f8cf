/* Checking a cover by simulation. This can raise doubt, but it proves nothing either way. */
#pragma once

#include "cover/result.h"
#include "figure/simulate/trajectory.h"

#define N_SAMPLES 200

typedef struct {
    guint count;  /* of the solutions that reached the slice's time */
    guint inside; /* of those, in a box or the filler, up to the simulation's usual error */
    Particle ends[N_SAMPLES];
} Samples;

/* Follows solutions from points of the initial box, the same on every call. The caller frees it. */
Samples *samples_take(const Result *result, const Slice *slice);

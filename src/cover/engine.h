/* What the engine of one precision offers, in terms that are the same for all. Times are elapsed
 * times in the bundle's direction, so they are never negative. */
#pragma once

#include "cover/job.h"
#include "model/constants.h"

/* Why some work stopped. */
typedef struct {
    Cause cause;
    /* For a blow-up or a domain: the solution from `start` appears to end at about `time`. */
    double start[MAX_VARIABLES];
    double time;
    guint operation; /* whose domain it leaves */
    double boxes;    /* for the box limit: about how many are needed, or 0 if that is unknown */
} Stop;

/* The part of a bundle that can be seen from outside. */
typedef struct {
    Stop stop;    /* CAUSE_NONE if it reached its horizon */
    double reach; /* if not, it holds up to this time */
    Stats stats;
    const Stages **scaffolds; /* one for each of stats.cells */
} Summary;

typedef struct {
    guint bits;

    Summary *(*integrate)(const Job *job, const Constants *constants, mpfi_srcptr horizon,
                          bool backward);
    void (*free)(Summary *bundle);

    /* Fills in the boxes, filler, hull and cells of a slice, or leaves it empty and returns why. */
    Cause (*slice)(const Summary *bundle, const Job *job, mpfi_srcptr time, Slice *slice);

    /* Roughly how many boxes that slice would have. */
    double (*estimate)(const Summary *bundle, double time);
} Engine;

const Engine *engine_53(void);
const Engine *engine_128(void);

/* What is asked of a bundle and what can be seen of it, the same at every precision. Times are
 * elapsed times in the bundle's direction, so they are never negative. */
#pragma once

#include "cover/boxes.h"
#include "cover/job.h"
#include "model/constants.h"

/* This many halvings toward p₀ stand for p₀ alone. */
#define SHRINK_TO_POINT 100000

typedef struct BundleSummary BundleSummary;

/* One bundle that is wanted. */
typedef struct {
    const Constants *constants;
    mpfi_srcptr horizon;
    bool backward;
    guint shrinks;              /* how often B₀ is first halved toward p₀ */
    const BundleSummary *guide; /* of a similar problem at this precision, or NULL */
} BundleRequest;

/* Why some work stopped. */
typedef struct {
    Cause cause;
    /* For a blow-up or a domain: the solution from `start` appears to end at about `time`. */
    double start[MAX_VARIABLES];
    double time;
    guint operation; /* whose domain it leaves */
    double boxes;    /* for the box limit: about how many are needed, or 0 if that is unknown */
    bool is_out_of_range; /* for the precision: a number is too large or too small, not too long */
    bool is_on_edge;      /* for a domain: the solution goes on, but this method can't follow it */
    int tolerance_bits;   /* for the precision: log₂ of the step tolerance that is needed, or 0 */
} Stop;

typedef struct {
    CellInfo info;
    const Stages *stages;
} CellSummary;

/* The part of a bundle that can be seen from outside. */
struct BundleSummary {
    Stop stop;      /* CAUSE_NONE if it reached its horizon */
    double reach;   /* if not, it holds up to this time */
    guint laggard;  /* and this cell got least far; NO_CELL if none of them is at fault */
    guint shrinks;  /* in all */
    bool is_guided; /* it began with other cells than it would by itself */
    Stats stats;
    CellSummary *cells; /* one for each of stats.cells */
};

/* What the engine of one precision offers, in terms that are the same for all. Times are elapsed
 * times in the bundle's direction, so they are never negative. */
#pragma once

#include "cover/job.h"
#include "model/constants.h"

/* This many halvings toward p₀ stand for p₀ alone. */
#define SHRINK_TO_POINT 100000

/* One bundle that is wanted. */
typedef struct {
    const Constants *constants;
    mpfi_srcptr horizon;
    bool backward;
    guint shrinks; /* how often B₀ is first halved toward p₀ */
} Request;

/* Why some work stopped. */
typedef struct {
    Cause cause;
    /* For a blow-up or a domain: the solution from `start` appears to end at about `time`. */
    double start[MAX_VARIABLES];
    double time;
    guint operation; /* whose domain it leaves */
    double boxes;    /* for the box limit: about how many are needed, or 0 if that is unknown */
} Stop;

typedef struct {
    CellInfo info;
    const Stages *stages;
} CellSummary;

/* The part of a bundle that can be seen from outside. */
typedef struct {
    Stop stop;     /* CAUSE_NONE if it reached its horizon */
    double reach;  /* if not, it holds up to this time */
    guint laggard; /* and this cell got least far; NO_CELL if none of them is at fault */
    guint shrinks; /* in all */
    Stats stats;
    CellSummary *cells; /* one for each of stats.cells */
} Summary;

typedef struct {
    guint bits;

    Summary *(*integrate)(const Job *job, const Request *request);
    void (*free)(Summary *bundle);

    /* Fills in the boxes, filler, hull and cells of a slice, or leaves it empty and returns why. */
    Cause (*slice)(const Summary *bundle, const Job *job, mpfi_srcptr time, Slice *slice);

    /* Roughly how many boxes that slice would have. */
    double (*estimate)(const Summary *bundle, double time);

    /* The pieces of B₀ behind one cell's boxes in that slice; none if the job was interrupted. */
    Boxes (*pieces)(const Summary *bundle, const Job *job, mpfi_srcptr time, guint cell);

    /* B₀ as it was shrunk, with its ends rounded to nearest. */
    Boxes (*initial)(const Summary *bundle);
} Engine;

/* The engine of the least precision that has at least `bits`, or else of the greatest. */
const Engine *engine_for(guint bits);

/* Each precision defines its own. */
#define ENGINE_OF(bits) G_PASTE(engine_, bits)
extern const Engine engine_53, engine_128, engine_256, engine_1024, engine_4096, engine_16384;

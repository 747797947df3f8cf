/* What the engine of one precision offers, in terms that are the same for all. Times are elapsed
 * times in the bundle's direction, so they are never negative. */
#pragma once

#include "cover/cell/bundle-summary.h"
#include "cover/claims/inquiry.h"
#include "cover/screen.h"

/* A bundle between two times, or at the time `to` if `from` is NULL. */
typedef struct {
    const BundleSummary *bundle;
    mpfi_srcptr from, to;
} Leg;

typedef struct {
    guint bits;

    BundleSummary *(*integrate)(const Job *job, const BundleRequest *request);
    void (*free)(BundleSummary *bundle);

    /* Fills in the boxes, filler, hull and cells of a slice whose `variables` are set, or leaves it
     * empty and returns why. There is one leg; or two from time 0, the forward one first. */
    Cause (*slice)(const Leg *legs, guint count, const Job *job, Slice *slice);

    /* Roughly how many boxes a slice at that time would have. */
    double (*estimate)(const BundleSummary *bundle, double time);

    /* As in picture/picture.h. */
    Cause (*band)(const BundleSummary *bundle, const Job *job, const double *edges, guint count,
                  guint64 variables, Range *boxes);
    Cause (*swept)(const BundleSummary *bundle, const Job *job, double until, const Screen *screen,
                   GArray *boxes);

    /* The pieces of B₀ behind one cell's boxes in that slice; none if the job was interrupted. */
    Boxes (*pieces)(const BundleSummary *bundle, const Job *job, mpfi_srcptr time, guint cell);

    /* B₀ as it was shrunk, with its ends rounded to nearest. */
    Boxes (*initial)(const BundleSummary *bundle);

    /* As search_run() in claims/. */
    void (*check)(const Job *job, Direction direction, Inquiry *inquiries, guint count,
                  Stats *stats);
} Engine;

/* Each precision defines its own. */
#define ENGINE_OF(bits) G_PASTE(engine_, bits)
extern const Engine engine_53, engine_128, engine_256, engine_1024, engine_4096, engine_16384;

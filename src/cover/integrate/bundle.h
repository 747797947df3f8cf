/* The trajectory bundle of B₀ or of its faces: cells that tile it, each with its scaffold.
 * Once integrated, a bundle is immutable. */
#pragma once

#include "cover/cell/cell.h"

typedef struct {
    BundleSummary summary; /* first, so that the engine's callers can hold a bundle by it */
    Setup *setup;
    bool has_filler;      /* the cells tile the faces, and not B₀ */
    GPtrArray *cells;     /* in an order that does not depend on the threads; no witnesses */
    bool arrived;         /* at the horizon */
    Real reach;           /* if not, the elapsed time up to which all of B₀ is proved to flow */
    guint unguided_cells; /* its own count; if it was guided, that of the last run that was not */
} Bundle;

Bundle *bundle_integrate(const Job *job, const BundleRequest *request)
    PER_PRECISION(bundle_integrate);
void bundle_free(Bundle *bundle) PER_PRECISION(bundle_free);

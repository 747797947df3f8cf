/* EndCover's queue: integrates cells, and replaces each that falls short by its halves. */
#pragma once

#include "cover/cell/cell.h"

/* Refines `cells` until each has passed the elapsed time `goal` or reached the horizon. Returns
 * whether they did; if not, `summary` says why. Either way the cells still tile what they tiled,
 * all of them hold up to `*reach`, and the summary counts the integrations. */
bool queue_run(GPtrArray *cells, const Setup *setup, const Job *job, Real goal,
               BundleSummary *summary, Real *reach) PER_PRECISION(queue_run);

/* While a heavy run goes on, computes covers of the same problem with a larger ε, each finer than
 * the last. Emits "covered" with each one that is certified, as a Result. It needs no GTK. */
#pragma once

#include <gio/gio.h>

#include "cover/cover.h"

#define EC_TYPE_COARSE_RUNS ec_coarse_runs_get_type()
G_DECLARE_FINAL_TYPE(EcCoarseRuns, ec_coarse_runs, EC, COARSE_RUNS, GObject)

/* Begins after a pause, in which most runs end. `time` is NULL for the total time. */
void ec_coarse_runs_start(EcCoarseRuns *self, Problem *problem, const char *time);

/* Nothing is emitted after this. */
void ec_coarse_runs_stop(EcCoarseRuns *self);

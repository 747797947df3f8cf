/* While a heavy run goes on, computes covers of the same problem with a larger ε, each finer than
 * the last. Emits "sketched" with each one that is certified, as a Result. It needs no GTK. */
#pragma once

#include <gio/gio.h>

#include "cover/cover.h"

#define EC_TYPE_SKETCHER ec_sketcher_get_type()
G_DECLARE_FINAL_TYPE(EcSketcher, ec_sketcher, EC, SKETCHER, GObject)

/* Begins after a pause, in which most runs end. `time` is NULL for the total time. */
void ec_sketcher_start(EcSketcher *self, Problem *problem, const char *time);

/* Nothing is emitted after this. */
void ec_sketcher_stop(EcSketcher *self);

/* What the user has picked in the result on the screen, or is pointing at. A picked box is
 * remembered by its place in B₀, so it is found again in each later result. Emits "changed".
 * It needs no GTK. */
#pragma once

#include <gio/gio.h>

#include "figure/data/focus.h"

#define EC_TYPE_PROBE ec_probe_get_type()
G_DECLARE_FINAL_TYPE(EcProbe, ec_probe, EC, PROBE, GObject)

/* The result to pick from, or NULL. It emits nothing. */
void ec_probe_set_result(EcProbe *self, Result *result);

/* What is picked. It has that result even if nothing is. */
const Focus *ec_probe_get_picked(EcProbe *self);

/* What to highlight: what is pointed at, or else what is picked. NULL if neither is. */
const Focus *ec_probe_get_focus(EcProbe *self);

/* `box` may be FOCUS_NONE. */
void ec_probe_point_at(EcProbe *self, guint box);
void ec_probe_pick_box(EcProbe *self, guint box);

/* Picks the box that comes from the piece of B₀ nearest to a point. */
void ec_probe_pick_start(EcProbe *self, const double *start);

/* Picks the box that is so many places further in the cover. */
void ec_probe_step(EcProbe *self, int places);

void ec_probe_pick_stage(EcProbe *self, guint cell, guint stage);

/* Shows the run as it stood after an event of its trace; FOCUS_NONE ends the replay. */
void ec_probe_replay(EcProbe *self, guint event);

/* Returns whether anything was picked. */
bool ec_probe_clear(EcProbe *self);

/* Takes the box that is being looked up, if it comes at once: see errand_await(). */
void ec_probe_await(EcProbe *self);

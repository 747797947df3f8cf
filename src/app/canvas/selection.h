/* What the user has picked in the result on the screen, or is pointing at. A picked box is
 * remembered by its place in B₀, so it is found again in each later result. Emits "changed".
 * It needs no GTK. */
#pragma once

#include <gio/gio.h>

#include "figure/data/focus.h"

#define EC_TYPE_SELECTION ec_selection_get_type()
G_DECLARE_FINAL_TYPE(EcSelection, ec_selection, EC, SELECTION, GObject)

/* The result to pick from, or NULL. It emits nothing. */
void ec_selection_set_result(EcSelection *self, Result *result);

/* What is picked. It has that result even if nothing is. */
const Focus *ec_selection_get_picked(EcSelection *self);

/* What to highlight: what is pointed at, or else what is picked. NULL if neither is. */
const Focus *ec_selection_get_focus(EcSelection *self);

/* `box` may be FOCUS_NONE. */
void ec_selection_point_at(EcSelection *self, guint box);
void ec_selection_pick_box(EcSelection *self, guint box);

/* Picks the box that comes from the piece of B₀ nearest to a point. */
void ec_selection_pick_start(EcSelection *self, const double *start);

/* Picks the box that is so many places further in the cover. */
void ec_selection_step(EcSelection *self, int places);

void ec_selection_pick_stage(EcSelection *self, guint cell, guint stage);

/* Shows the run as it stood after an event of its trace; FOCUS_NONE ends the replay. */
void ec_selection_replay(EcSelection *self, guint event);

/* Returns whether anything was picked. */
bool ec_selection_clear(EcSelection *self);

/* Takes the box that is being looked up, if it comes at once: see background_task_await(). */
void ec_selection_await(EcSelection *self);

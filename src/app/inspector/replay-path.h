/* The steps that a replay goes through: all of a trace, or those that made one cell. It needs no
 * GTK. */
#pragma once

#include "figure/data/focus.h"

/* All zero is an empty one. */
typedef struct {
    GArray *events; /* of guint: indices into the trace, rising */
    guint start;    /* the first step of the cell itself; those before are its ancestors' */
} ReplayPath;

/* `cell` is an id, or NO_CELL for the whole run. A truncated trace may give no step. */
ReplayPath replay_path_new(const Trace *trace, guint cell);
void replay_path_clear(ReplayPath *path);

guint replay_path_count(const ReplayPath *path);
guint replay_path_get_event(const ReplayPath *path, guint step);

/* The step that is this event. Like the next, it may return FOCUS_NONE. */
guint replay_path_find(const ReplayPath *path, guint event);

/* The first step after `step` that splits or shrinks a cell, going on from the start if need be.
 * `step` may be FOCUS_NONE. */
guint replay_path_next_split(const ReplayPath *path, const Trace *trace, guint step);

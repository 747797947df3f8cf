/* Watches and cancels a computation from another thread. Every call is thread-safe. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    PHASE_INTEGRATING,
    PHASE_CUTTING,
    PHASE_FILLING,
} Phase;

typedef struct {
    Phase phase;
    double fraction; /* of this phase: an estimate from 0 to 1 */
    guint64 cells;   /* so far */
    guint64 boxes;   /* so far */
} Progress;

typedef struct Monitor Monitor;

Monitor *monitor_new(void);
void monitor_free(Monitor *monitor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Monitor, monitor_free)

/* Also safe in a signal handler. */
void monitor_cancel(Monitor *monitor);
bool monitor_is_cancelled(const Monitor *monitor);

/* The watcher polls, so a fast computation never floods it with notices. */
Progress monitor_get_progress(Monitor *monitor);
void monitor_set_progress(Monitor *monitor, Progress progress);

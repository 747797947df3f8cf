/* Work that is done on another thread, and handed back on the main one. It needs no GTK. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct BackgroundTask BackgroundTask;

typedef void (*BackgroundWork)(gpointer data);
typedef void (*BackgroundDone)(gpointer owner, gpointer data);

/* The task keeps `owner`, a GObject, alive, and is valid until `done` is called. */
BackgroundTask *background_task_start(gpointer owner, BackgroundWork work, BackgroundDone done,
                                      gpointer data);

/* Gives a task that is likely to end soon a moment to end, and if it does, calls `done` at once.
 * So quick work makes the next frame, and slow work holds up no more than one. `task` may be
 * NULL. Returns whether `done` was called. */
bool background_task_await(BackgroundTask *task);

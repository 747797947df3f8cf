/* Work that is done on another thread, and handed back on the main one. It needs no GTK. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct Errand Errand;

typedef void (*ErrandWork)(gpointer data);
typedef void (*ErrandDone)(gpointer owner, gpointer data);

/* The errand keeps `owner`, a GObject, alive, and is valid until `done` is called. */
Errand *errand_start(gpointer owner, ErrandWork work, ErrandDone done, gpointer data);

/* Gives an errand that has only just begun a moment to end, and if it does, calls `done` at once.
 * So quick work makes the next frame, and slow work holds up no more than one. `errand` may be
 * NULL. Returns whether `done` was called. */
bool errand_await(Errand *errand);

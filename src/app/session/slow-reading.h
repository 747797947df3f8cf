/* Reads on another thread the rare model that takes more than a few frames to read. */
#pragma once

#include <gio/gio.h>

#include "model/problem.h"

typedef struct SlowReading SlowReading;

/* `finished` is called with `owner` whenever a reading ends. The owner frees this. */
SlowReading *slow_reading_new(gpointer owner, void (*finished)(gpointer owner));
void slow_reading_free(SlowReading *self);

/* The text's problem, or its error, if that is quick to find or was the last to be found slowly.
 * Otherwise the error says that it is being read: ask again when `finished` is called. */
Problem *slow_reading_get(SlowReading *self, const char *text, GError **error);

/* Whether the last answer was that. */
bool slow_reading_is_awaited(const SlowReading *self);

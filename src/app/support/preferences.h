/* What the program remembers between runs, in GSettings. Without its schema, or with one that lacks
 * a key, it remembers only until it ends. For the main thread; it needs no GTK. */
#pragma once

#include <gio/gio.h>

/* As g_settings_get(), but leaves the variables as they are if nothing is known. */
void preferences_get(const char *key, const char *format, ...);

/* As g_settings_set(). */
void preferences_set(const char *key, const char *format, ...);

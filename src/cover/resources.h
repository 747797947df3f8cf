/* What this process may use of the machine, within its own limits and those of its container. */
#pragma once

#include <glib.h>

/* How many more bytes it can have. */
double resources_free_memory(void);

/* How many threads can run at once. */
guint resources_count_processors(void);

/* The parts of those that the control groups set, or infinity. `root` is "/" except in tests. */
double resources_group_memory(const char *root);
double resources_group_processors(const char *root);

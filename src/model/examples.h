/* The models of the `models` folder, built into both programs. */
#pragma once

#include <glib.h>

/* The examples' names, such as "lotka-volterra", group by group in the order of teaching.
 * NULL-terminated. */
const char *const *example_names(void);

/* An example's model, or NULL if there is none of that name. The caller frees it. */
char *example_text(const char *name);

/* These take one of those names, and are translated. */
const char *example_group(const char *name);
const char *example_title(const char *name);
const char *example_lesson(const char *name);

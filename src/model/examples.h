/* The models of the `models` folder, built into both programs. */
#pragma once

#include <glib.h>

/* The examples' names, such as "lotka-volterra", with the paper's eight first. NULL-terminated. */
const char *const *example_names(void);

/* An example's model, or NULL if there is none of that name. The caller frees it. */
char *example_text(const char *name);

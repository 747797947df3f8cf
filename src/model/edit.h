/* Rewriting one value in a model's text, keeping its comments and layout. These work line by line,
 * so they also serve a text with errors elsewhere. The caller frees each result. */
#pragma once

#include <glib.h>

/* Sets the initial range of a variable or of an uncertain parameter to `range`, written as in a
 * model: "1", "[0.9, 1.1]" or "1 ± 0.1". Adds the line if there is none. */
char *model_set_initial(const char *text, const char *name, const char *range);

/* The range as written, or NULL if the model gives none. */
char *model_get_initial(const char *text, const char *name);

/* Sets `@ key=value`, adding it if need be. */
char *model_set_option(const char *text, const char *key, const char *value);

/* The value of `@ key=…` as written, or NULL. */
char *model_get_option(const char *text, const char *key);

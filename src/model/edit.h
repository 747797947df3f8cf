/* Rewriting one value in a model's text, keeping its comments and layout. These work line by line,
 * so they also serve a text with errors elsewhere. The caller frees each result. */
#pragma once

#include "model/problem.h"

/* Sets the initial range of a variable or of an uncertain parameter to `range`, written as in a
 * model: "1", "[0.9, 1.1]" or "1 ± 0.1". Adds the line if there is none. */
char *model_set_initial(const char *text, const char *name, const char *range);

/* The range as written, but for any pasted spellings, or NULL if the model gives none. */
char *model_get_initial(const char *text, const char *name);

/* A name that a line gives a value, and that value as model_get_initial() gives it. */
typedef struct {
    char *name, *value;
} NamedValue;

/* The NamedValue of each parameter and helper, in the model's order. */
GArray *model_list_values(const char *text);

/* Sets `@ key=value`, adding it if need be. */
char *model_set_option(const char *text, const char *key, const char *value);

/* The value of `@ key=…` as written, or NULL. */
char *model_get_option(const char *text, const char *key);

/* The text that a warning came from, with its mend, which must not be NULL. */
char *model_apply_mend(const char *text, const Warning *warning);

/* The text without other programs' spellings, and with one definition on each line. */
char *model_without_pastes(const char *text);

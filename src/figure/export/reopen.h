/* Turns an SVG's record into one model text that says it all. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Whether `path` ends in .svg, in any letter case. */
bool reopen_is_svg(const char *path);

/* The document that one of our SVGs holds, with its overrides, times, algorithm, layers and view
 * written into the text. Fails as model_load_text() does. The caller frees it. */
char *reopen_load_model(const char *path, GError **error);

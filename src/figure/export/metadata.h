/* What an SVG records of the document that it was made from. docs/figures.md defines the format.
 * Later releases must read it: add elements and attributes, but change the meaning of none. */
#pragma once

#include "figure/figure.h"

void metadata_append(GString *svg, const Figure *figure, const Plot *plot);

/* Whether `path` ends in .svg, in any letter case. */
bool metadata_is_svg(const char *path);

/* The document that one of our SVGs holds, with its overrides, times, algorithm, layers and view
 * written into the text. Fails as model_load_text() does. The caller frees it. */
char *metadata_load_model(const char *path, GError **error);

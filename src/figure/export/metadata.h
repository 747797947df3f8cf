/* What an SVG records of the document that it was made from. docs/figures.md defines the format.
 * Later releases must read it: add elements and attributes, but change the meaning of none. */
#pragma once

#include "figure/figure.h"

void metadata_append(GString *svg, const Figure *figure, const Plot *plot);

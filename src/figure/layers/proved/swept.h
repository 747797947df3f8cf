/* The swept region: all that the solutions have passed. Against time, it is the band around them.
 */
#pragma once

#include "figure/layers/drawing.h"

void draw_swept(const Drawing *drawing);
void list_swept_keys(const Figure *figure, GArray *keys);

/* The band of the figure's result between two times, on a plot that has time as an axis. */
void draw_band(const Drawing *drawing, Layer layer, Style style, Range times);

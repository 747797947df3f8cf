/* The legend: one group for what was given, one for what is proved, one for what is simulated. */
#pragma once

#include "figure/layers/drawing.h"

/* What is left of `room` beside the legend. */
Rect legend_take_room(const Figure *figure, Rect room);

/* Inside the plot, it avoids what the scene holds so far. */
void draw_legend(const Drawing *drawing);

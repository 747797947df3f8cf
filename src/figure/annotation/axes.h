/* The paper, the grid, the frame, its ticks and the names of the variables. */
#pragma once

#include "figure/layers/drawing.h"

/* The frame that leaves room for the ticks and the names within `room`. */
Rect axes_fit_frame(const Figure *figure, Rect room);

void draw_paper(const Drawing *drawing);
void draw_axes(const Drawing *drawing);

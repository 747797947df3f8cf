/* The paper, the grid, the frame, its ticks and the names of the variables. */
#pragma once

#include "figure/layers/drawing.h"

/* What the ticks and the name take below the frame. */
double axes_height(const Figure *figure);

/* The frame that leaves room for the ticks and the names within `room`. */
Rect axes_fit_frame(const Figure *figure, Rect room);

/* The grid, the frame and its ticks, without names. Only those sides get labels that are asked for.
 */
void draw_grid(const Drawing *drawing);
void draw_scales(const Drawing *drawing, bool labels_x, bool labels_y);

/* The room that the labels of a vertical axis need. */
double axes_label_width(Range range, Rect frame);

void draw_axes(const Drawing *drawing);

/* Three variables in a cube that can be turned. The figure's space is mapped onto [−1, 1]³, whose
 * shadow is plotted like any plane. Boxes are opaque, and painted from the back to the front. */
#pragma once

#include "figure/layers/drawing.h"

void draw_paper_3d(const Drawing *drawing);
void draw_trajectories_3d(const Drawing *drawing);
void draw_filler_3d(const Drawing *drawing);
void draw_boxes_3d(const Drawing *drawing);
void draw_initial_3d(const Drawing *drawing);
void draw_axes_3d(const Drawing *drawing);

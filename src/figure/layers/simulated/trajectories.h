/* Solutions from the corners of the initial box, and through the points that were clicked. */
#pragma once

#include "figure/layers/drawing.h"

void draw_trajectories(const Drawing *drawing);

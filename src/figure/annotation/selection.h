/* Draws a figure's focus: a box with its piece of B₀ and its scaffold, or a moment of a replay. */
#pragma once

#include "figure/layers/drawing.h"

void draw_focus(const Drawing *drawing);

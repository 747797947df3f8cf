/* The curves on which the field jumps or has a kink. */
#pragma once

#include "figure/layers/drawing.h"

bool can_draw_switches(const Figure *figure);
void draw_switches(const Drawing *drawing);

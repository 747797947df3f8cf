/* The proved equilibria and the places left undecided; for one variable, the phase line. */
#pragma once

#include "figure/layers/drawing.h"

bool can_draw_equilibria(const Figure *figure);
void draw_equilibria(const Drawing *drawing);

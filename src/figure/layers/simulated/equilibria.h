/* The equilibria in view of a planar field that does not depend on time. They are found by
 * Newton's method in doubles, which proves nothing. */
#pragma once

#include "figure/layers/drawing.h"

bool can_draw_equilibria(const Figure *figure);
void draw_equilibria(const Drawing *drawing);

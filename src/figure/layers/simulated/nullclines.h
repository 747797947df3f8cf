/* The curves on which the variable of an axis stands still. */
#pragma once

#include "figure/layers/drawing.h"

void draw_nullclines(const Drawing *drawing);
void list_nullcline_keys(const Figure *figure, GArray *keys);

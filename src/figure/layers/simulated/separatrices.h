/* The solutions that run into a saddle or out of it. */
#pragma once

#include "figure/layers/drawing.h"

bool can_draw_separatrices(const Figure *figure);
void draw_separatrices(const Drawing *drawing);

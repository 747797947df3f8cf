/* The initial box, coloured by what is proved of each pixel's solutions. */
#pragma once

#include "figure/layers/drawing.h"

void draw_outcomes(const Drawing *drawing);
void list_outcome_keys(const Figure *figure, GArray *keys);

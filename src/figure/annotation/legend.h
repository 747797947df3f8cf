/* The legend: one group for what was given, one for what is proved, one for what is simulated. */
#pragma once

#include "figure/layers/drawing.h"

/* It lies just above the frame. */
double legend_height(const Figure *figure);
void draw_legend(const Drawing *drawing);

/* Where sample solutions end, and how many of them the cover holds. */
#pragma once

#include "figure/layers/drawing.h"

void draw_samples(const Drawing *drawing);

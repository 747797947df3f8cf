/* Evenly spaced curves along the direction field. */
#pragma once

#include "figure/layers/drawing.h"

void draw_streamlines(const Drawing *drawing);

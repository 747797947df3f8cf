/* The region that the rim of the initial box sweeps, from sample solutions. */
#pragma once

#include "figure/layers/drawing.h"

void draw_swept(const Drawing *drawing);

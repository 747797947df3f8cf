/* A figure as SVG: page coordinates, a group for each layer, text as text, the model inside. */
#pragma once

#include "figure/figure.h"

GBytes *svg_write(const Figure *figure);

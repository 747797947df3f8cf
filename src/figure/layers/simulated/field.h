/* The direction field: its velocity on the page, and a grid of arrows. */
#pragma once

#include "figure/layers/drawing.h"
#include "model/simulator.h"

/* Half an arrow's length. */
#define ARROW_REACH 8.0

bool depends_on_time(const Problem *problem);

/* Variables on neither axis are held at B₀'s centre. */
bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity);

void draw_field(const Drawing *drawing);
void list_field_keys(const Figure *figure, GArray *keys);

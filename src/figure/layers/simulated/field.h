/* The direction field: its velocity on the page, and a grid of arrows. */
#pragma once

#include "figure/layers/drawing.h"
#include "model/simulator.h"

/* Half an arrow's length. */
#define ARROW_REACH 8.0

/* Variables on neither axis are held at B₀'s centre. */
bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity);

/* Not in a projection, where the curves would cross its arrows. */
bool can_draw_field(const Figure *figure);

/* Whether a scene of LAYERS_FLOW for one figure will do for the other, on the same plot. Only its
 * labels might have been placed otherwise. */
bool figures_have_same_flow(const Figure *a, const Figure *b);

void draw_field(const Drawing *drawing);
void list_field_keys(const Figure *figure, GArray *keys);

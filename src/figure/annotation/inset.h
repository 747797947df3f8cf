/* The magnifier: a panel that shows the cover again, at a larger scale. */
#pragma once

#include "figure/layers/drawing.h"

/* Where the magnifier shows its picture, and where it takes it from. */
Rect figure_inset_panel(const Figure *figure, const Plot *plot);
Rect figure_inset_lens(const Figure *figure, const Plot *plot);

/* The corner where the panel hides least, as `inset_at`, for a lens at a point of the page. */
Point figure_inset_corner(const Figure *figure, const Plot *plot, Point lens);

void draw_inset(const Drawing *drawing);

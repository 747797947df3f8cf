/* Solutions from the corners of the initial box, and through the points that were clicked. */
#pragma once

#include "figure/layers/drawing.h"

/* Curves, and their arrowheads. */
typedef struct {
    Mark *lines, *heads;
} HeadedLines;

HeadedLines headed_lines_new(const Drawing *drawing, Layer layer, Style style);

/* Adds what orbit_follow() gives from a point on the two axes. */
void headed_lines_add_orbit(HeadedLines curves, const Drawing *drawing, Point start, int direction,
                            guint n_orbits);

void draw_trajectories(const Drawing *drawing);

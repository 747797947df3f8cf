/* Drags that change only how a figure looks: the magnifier, and the turn of a view in space. Like
 * all drags they are edits of the model's text. It needs no GTK. */
#pragma once

#include "figure/figure.h"

typedef enum {
    PART_NONE,
    PART_LENS,
    PART_PANEL,
    PART_CUBE,
} DisplayPart;

DisplayPart display_part_at(const Figure *figure, const Plot *plot, Point pointer);

/* The figure's settings, but a panel that goes to the freest corner is held where it is now. */
DisplaySettings display_with_fixed_panel(const Figure *figure, const Plot *plot);

/* The text after dragging by `shift` on the page. The caller frees each result. */
char *drag_display_part(const Figure *figure, const Plot *plot, DisplayPart part, Point shift);

/* The text with the magnifier so many times stronger. */
char *strengthen_lens(const Figure *figure, const Plot *plot, double factor);

/* The text with a magnifier on the edge of the cover, in the corner furthest from what is drawn. */
char *add_lens(const Figure *figure, const Plot *plot);

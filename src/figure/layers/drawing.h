/* A scene on its way, and the shapes that several layers add to it. */
#pragma once

#include "figure/description.h"
#include "figure/layers/key.h"
#include "figure/scene/merge.h"

/* Shapes are cut this far outside the frame, so that the cut is never seen as an edge. */
#define BLEED 3.0

typedef struct {
    const Figure *figure;
    const Plot *plot;
    Scene *scene;
} Drawing;

typedef void (*DrawLayer)(const Drawing *drawing);

void draw_paper(const Drawing *drawing);

/* Each clips to the frame. */
void draw_rect(const Drawing *drawing, Layer layer, Style style, Rect rect);
void draw_ring_if_tiny(const Drawing *drawing, Layer layer, Color color, Rect rect);
Mark *draw_lines(const Drawing *drawing, Layer layer); /* an empty mark in the layer's style */
void mark_add_curve(Mark *lines, const Plot *plot, const GArray *values);

/* For any number of rectangles: gather them in a merger, and then draw that. */
Merger *drawing_new_merger(const Drawing *drawing);
void draw_merged(const Drawing *drawing, Layer layer, Style style, Merger *merger);
void draw_hatched(const Drawing *drawing, Layer layer, Style style, Merger *merger);

/* Lines of text on a panel, with one corner at `at`, lying toward the frame's centre from there. */
void draw_note(const Drawing *drawing, Layer layer, const char *text, Point at);

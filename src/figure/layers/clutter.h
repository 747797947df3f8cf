/* Which parts of a plot are taken, so that labels and panels can go where they hide least. */
#pragma once

#include "figure/layers/drawing.h"

#define CLUTTER_SIDE 96

typedef struct {
    Rect frame;
    float weights[CLUTTER_SIDE][CLUTTER_SIDE]; /* of the squares of a grid over the frame */
} Clutter;

/* How much it matters to keep something in sight. */
#define WEIGHT_CURVE 1
#define WEIGHT_BOX 8
#define WEIGHT_LABEL 1000

/* Holds the figure's initial box and covers. The caller frees it with g_free(). */
Clutter *clutter_new(const Figure *figure, const Plot *plot);
void clutter_add(Clutter *clutter, Rect rect, float weight);

/* Adds the curves and labels that the scene has so far, but not the direction field. */
void clutter_add_scene(Clutter *clutter, const Scene *scene);

/* Leaving the frame counts as hiding a label. */
double clutter_under(const Clutter *clutter, Rect rect);

/* The corner of `room` where a panel of `size` hides least, as rect_place() takes it. */
Point clutter_find_corner(const Clutter *clutter, Rect room, Point size);

/* Writes a label beside the best of `count` points, or nowhere if it would hide another. */
void draw_label(const Drawing *drawing, Layer layer, Clutter *clutter, const char *label,
                guint32 rgb, const Point *points, guint count);

/* Reads an exported figure back, knowing only the format that docs/figures.md defines. */
#pragma once

#include "cover/result.h"
#include "figure/scene/geometry.h"

typedef struct Svg Svg;

/* Fails the test unless the file is well-formed. */
Svg *svg_load(const char *path);
void svg_free(Svg *svg);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Svg, svg_free)

/* The text inside the first element of a name, or NULL; and one of its attributes. */
const char *svg_text(const Svg *svg, const char *element);
const char *svg_attribute(const Svg *svg, const char *element, const char *attribute);
guint svg_count(const Svg *svg, const char *element);

/* The model from the metadata. The caller frees it. */
char *svg_model(const Svg *svg);

bool svg_has_layer(const Svg *svg, const char *layer);

/* Whether one of a layer's text elements contains `words`. */
bool svg_says(const Svg *svg, const char *layer, const char *words);

/* A layer's rectangles, as an array of Rect that the caller frees. */
GArray *svg_rects(const Svg *svg, const char *layer);

/* Where a point of the plot lies on the page, by the metadata's view. */
Point svg_place(const Svg *svg, double x, double y);

/* The furthest that any coordinate of any path lies outside the page. */
double svg_overshoot(const Svg *svg);

bool rects_hold(const GArray *rects, Point point);

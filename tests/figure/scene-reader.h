/* What the tests of layers and pages share. */
#pragma once

#include "cover/cover.h"
#include "figure/figure.h"

/* Fails the test unless the model is valid. */
Result *compute(const char *text, Options options);

/* Of all layers. */
Scene *scene_of(const Figure *figure, Plot *plot);

/* How many of a layer's texts contain `words`. */
guint count_saying(const Scene *scene, Layer layer, const char *words);

/* Where the vertices of one of a layer's marks lie on the two axes. There must be some. */
GArray *vertices_of(const Scene *scene, const Plot *plot, Layer layer, guint index);

Rect extent_of_text(const Text *text);

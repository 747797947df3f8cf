/* One description of each layer. A new layer is a module, a row in table.c, and a place in
 * scene/layer.h. */
#pragma once

#include "figure/layers/drawing.h"

/* The name in files, such as "stage_ends". People's files hold these: never change one. */
const char *layer_name(Layer layer);

/* The name for people, translated. */
const char *layer_label(Layer layer);

/* Whether a plotted layer is shown unless the model says otherwise. */
bool layer_is_default(Layer layer);

/* Whether a plotted layer can be drawn for the figure's problem, in its kind of view. */
bool layer_is_drawable(Layer layer, const Figure *figure);

/* Appends a plotted layer's keys for the legend. */
void layer_list_keys(Layer layer, const Figure *figure, GArray *keys);

/* Draws those of `layers` that are plotted. */
void layers_draw(const Drawing *drawing, Layers layers);

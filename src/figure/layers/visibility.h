/* The settings that show or hide a plotted layer: `@ show_NAME=yes|no`. */
#pragma once

#include "figure/scene/layer.h"

Layers settings_get_layers(const char *text);

/* These return a new text, which the caller frees. */
char *settings_set_layer(const char *text, Layer layer, bool shown);
char *settings_set_layers(const char *text, Layers shown); /* of all that are plotted */

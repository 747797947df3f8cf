/* What a layer says of itself in the legend. */
#pragma once

#include "figure/scene/scene.h"

typedef enum {
    SWATCH_BOX,
    SWATCH_HATCHING,
    SWATCH_ARROW,
    SWATCH_LINE,
    SWATCH_HEADED_LINE,
    SWATCH_DASHES,
    SWATCH_DOT,
    SWATCH_SPECK,
} Swatch;

typedef struct {
    char *label;
    Swatch swatch;
    Style style;
} Key;

/* An array of Key that owns their labels. */
GArray *keys_new(void);

/* Copies the label. */
void keys_add(GArray *keys, const char *label, Swatch swatch, Style style);

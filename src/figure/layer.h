/* The layers of a figure. */
#pragma once

#include <glib.h>

/* From the bottom up. */
typedef enum {
    LAYER_PAPER, /* the background and the grid */
    LAYER_FIELD,
    LAYER_TRAJECTORIES,
    LAYER_STAGE_FULL, /* F_i */
    LAYER_STAGE_ENDS, /* E_i */
    LAYER_FILLER,
    LAYER_BOXES,
    LAYER_INITIAL,
    LAYER_AXES,
    LAYER_LEGEND,
    LAYER_CAPTION, /* the title and the guarantee */
    N_LAYERS,
} Layer;

/* A set of layers. */
typedef guint Layers;

#define LAYER_BIT(layer) (1U << (layer))
#define LAYERS_ALL (LAYER_BIT(N_LAYERS) - 1)
#define LAYERS_SIMULATED (LAYER_BIT(LAYER_FIELD) | LAYER_BIT(LAYER_TRAJECTORIES))
#define LAYERS_STAGES (LAYER_BIT(LAYER_STAGE_FULL) | LAYER_BIT(LAYER_STAGE_ENDS))
#define LAYERS_PROVED (LAYERS_STAGES | LAYER_BIT(LAYER_FILLER) | LAYER_BIT(LAYER_BOXES))

/* The layers that show data: they are clipped to the frame, and a model can hide them. */
#define LAYERS_PLOTTED (LAYERS_SIMULATED | LAYERS_PROVED | LAYER_BIT(LAYER_INITIAL))

/* The name in files, such as "stage_ends". People's files hold these: never change one. */
const char *layer_name(Layer layer);

/* The name for people, translated. */
const char *layer_label(Layer layer);

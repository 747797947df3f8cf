/* The layers of a figure, in their order and their groups. layers/table.c describes each. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* From the bottom up. */
typedef enum {
    LAYER_PAPER,    /* the background and the grid */
    LAYER_OUTCOMES, /* B₀ coloured by what its solutions do about the claims */
    LAYER_CLAIMS,   /* what they forbid */
    LAYER_FIELD,
    LAYER_STREAMLINES,
    LAYER_NULLCLINES,
    LAYER_SWITCHES,
    LAYER_SEPARATRICES,
    LAYER_EQUILIBRIA,
    LAYER_SWEPT,
    LAYER_TRAJECTORIES,
    LAYER_STAGE_FULL, /* F_i */
    LAYER_STAGE_ENDS, /* E_i */
    LAYER_HOLES,
    LAYER_FILLER,
    LAYER_BOXES,
    LAYER_CELLS, /* how B₀ was subdivided */
    LAYER_SAMPLES,
    LAYER_INITIAL,
    LAYER_COUNTEREXAMPLES,
    LAYER_FOCUS, /* what the user has picked */
    LAYER_INSET,
    LAYER_AXES,
    LAYER_LEGEND,
    LAYER_CAPTION, /* the title and the guarantee */
    N_LAYERS,
} Layer;

/* A set of layers. */
typedef guint Layers;

#define LAYER_BIT(layer) (1U << (layer))
#define LAYERS_ALL (LAYER_BIT(N_LAYERS) - 1)
#define LAYERS_FLOW                                                                                \
    (LAYER_BIT(LAYER_FIELD) | LAYER_BIT(LAYER_STREAMLINES) | LAYER_BIT(LAYER_NULLCLINES) |         \
     LAYER_BIT(LAYER_SWITCHES) | LAYER_BIT(LAYER_SEPARATRICES) | LAYER_BIT(LAYER_EQUILIBRIA))
#define LAYERS_WAYS LAYER_BIT(LAYER_TRAJECTORIES)
#define LAYERS_SIMULATED                                                                           \
    ((LAYERS_FLOW & ~LAYER_BIT(LAYER_EQUILIBRIA)) | LAYERS_WAYS | LAYER_BIT(LAYER_SAMPLES))
#define LAYERS_STAGES (LAYER_BIT(LAYER_STAGE_FULL) | LAYER_BIT(LAYER_STAGE_ENDS))
#define LAYERS_COVER (LAYER_BIT(LAYER_HOLES) | LAYER_BIT(LAYER_FILLER) | LAYER_BIT(LAYER_BOXES))

/* What a result proves. Equilibria are proved too, but need none. */
#define LAYERS_PROVED                                                                              \
    (LAYERS_STAGES | LAYERS_COVER | LAYER_BIT(LAYER_SWEPT) | LAYER_BIT(LAYER_CELLS))
#define LAYERS_OF_CLAIMS                                                                           \
    (LAYER_BIT(LAYER_OUTCOMES) | LAYER_BIT(LAYER_CLAIMS) | LAYER_BIT(LAYER_COUNTEREXAMPLES))
#define LAYERS_OVERLAY (LAYER_BIT(LAYER_FOCUS) | LAYER_BIT(LAYER_INSET))

/* The layers that show data, which a model can show or hide. */
#define LAYERS_PLOTTED                                                                             \
    (LAYERS_FLOW | LAYERS_SIMULATED | LAYERS_PROVED | LAYERS_OF_CLAIMS | LAYER_BIT(LAYER_INITIAL))

/* Those that are clipped to the frame. */
#define LAYERS_CLIPPED (LAYERS_PLOTTED | LAYERS_OVERLAY)

#include "figure/scene/layer.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name, *label;
} layers[N_LAYERS] = {
    [LAYER_PAPER] = {"paper", N_("Paper")},
    [LAYER_FIELD] = {"field", N_("Direction field")},
    [LAYER_STREAMLINES] = {"streamlines", N_("Streamlines")},
    [LAYER_NULLCLINES] = {"nullclines", N_("Nullclines")},
    [LAYER_EQUILIBRIA] = {"equilibria", N_("Equilibria")},
    [LAYER_SWEPT] = {"swept", N_("Swept region")},
    [LAYER_TRAJECTORIES] = {"trajectories", N_("Trajectories")},
    [LAYER_STAGE_FULL] = {"stage_enclosures", N_("Full enclosures Fᵢ")},
    [LAYER_STAGE_ENDS] = {"stage_ends", N_("Stage ends Eᵢ")},
    [LAYER_HOLES] = {"holes", N_("Holes, outside the set")},
    [LAYER_FILLER] = {"filler", N_("Filler")},
    [LAYER_BOXES] = {"boxes", N_("Cover boxes")},
    [LAYER_CELLS] = {"cells", N_("Cells")},
    [LAYER_SAMPLES] = {"samples", N_("Samples")},
    [LAYER_INITIAL] = {"initial", N_("Initial box")},
    [LAYER_FOCUS] = {"selection", N_("Selection")},
    [LAYER_INSET] = {"inset", N_("Magnifier")},
    [LAYER_AXES] = {"axes", N_("Axes")},
    [LAYER_LEGEND] = {"legend", N_("Legend")},
    [LAYER_CAPTION] = {"caption", N_("Caption")},
};

const char *layer_name(Layer layer)
{
    return layers[layer].name;
}

const char *layer_label(Layer layer)
{
    return _(layers[layer].label);
}

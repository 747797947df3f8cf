/* The table of layers. */
#include "figure/layers/table.h"

#include <glib/gi18n-lib.h>

#include "figure/layers/proved/boxes.h"
#include "figure/layers/proved/claims.h"
#include "figure/layers/proved/equilibria.h"
#include "figure/layers/proved/outcomes.h"
#include "figure/layers/proved/swept.h"
#include "figure/layers/simulated/field.h"
#include "figure/layers/simulated/nullclines.h"
#include "figure/layers/simulated/sample-ends.h"
#include "figure/layers/simulated/separatrices.h"
#include "figure/layers/simulated/streamlines.h"
#include "figure/layers/simulated/switches.h"
#include "figure/layers/simulated/trajectories.h"
#include "figure/layers/space/view-3d.h"

typedef struct {
    const char *name, *label;
    DrawLayer draw, draw_3d; /* NULL where it has no place; figure.c draws what is not plotted */
    bool (*can_draw)(const Figure *figure);                /* NULL: always */
    void (*list_keys)(const Figure *figure, GArray *keys); /* NULL: its label, with `swatch` */
    Swatch swatch;
    bool is_default;
    bool has_labels; /* it is drawn last, so that they can avoid the other layers */
} LayerInfo;

static const LayerInfo table[N_LAYERS] = {
    [LAYER_PAPER] = {.name = "paper", N_("Paper")},
    [LAYER_OUTCOMES] = {"outcomes", N_("Outcomes"), draw_outcomes, .can_draw = can_draw_claims,
                        .list_keys = list_outcome_keys},
    [LAYER_CLAIMS] = {"claims", N_("Forbidden regions"), draw_claims, .can_draw = can_draw_claims,
                      .list_keys = list_claim_keys, .is_default = true},
    [LAYER_FIELD] = {"field", N_("Direction field"), draw_field, .can_draw = can_draw_field,
                     .list_keys = list_field_keys, .is_default = true},
    [LAYER_STREAMLINES] = {"streamlines", N_("Streamlines"), draw_streamlines,
                           .can_draw = can_draw_field, .swatch = SWATCH_ARROW},
    [LAYER_NULLCLINES] = {"nullclines", N_("Nullclines"), draw_nullclines,
                          .list_keys = list_nullcline_keys, .has_labels = true},
    [LAYER_SWITCHES] = {"switches", N_("Switching curves"), draw_switches,
                        .can_draw = can_draw_switches, .swatch = SWATCH_DASHES},
    [LAYER_SEPARATRICES] = {"separatrices", N_("Separatrices"), draw_separatrices,
                            .can_draw = can_draw_separatrices, .swatch = SWATCH_HEADED_LINE},
    [LAYER_EQUILIBRIA] = {"equilibria", N_("Equilibria"), draw_equilibria,
                          .can_draw = can_draw_equilibria, .swatch = SWATCH_DOT,
                          .has_labels = true},
    [LAYER_SWEPT] = {"swept", N_("Swept region"), draw_swept, .list_keys = list_swept_keys},
    [LAYER_TRAJECTORIES] = {"trajectories", N_("Trajectories"), draw_trajectories,
                            draw_trajectories_3d, .swatch = SWATCH_LINE, .is_default = true},
    [LAYER_STAGE_FULL] = {"stage_enclosures", N_("Full enclosures Fᵢ"), .draw = draw_stage_full},
    [LAYER_STAGE_ENDS] = {"stage_ends", N_("Stage ends Eᵢ"), .draw = draw_stage_ends},
    [LAYER_HOLES] = {"holes", N_("Holes, outside the set"), draw_holes,
                     .list_keys = list_hole_keys},
    [LAYER_FILLER] = {"filler", N_("Filler"), draw_filler, draw_filler_3d,
                      .list_keys = list_filler_keys, .is_default = true},
    [LAYER_BOXES] = {"boxes", N_("Cover boxes"), draw_boxes, draw_boxes_3d,
                     .list_keys = list_box_keys, .is_default = true},
    [LAYER_CELLS] = {"cells", N_("Cells"), .draw = draw_cells},
    [LAYER_SAMPLES] = {"samples", N_("Samples"), draw_samples, .swatch = SWATCH_SPECK},
    [LAYER_INITIAL] = {"initial", N_("Initial box"), draw_initial, draw_initial_3d,
                       .list_keys = list_initial_keys, .is_default = true},
    [LAYER_COUNTEREXAMPLES] = {"counterexamples", N_("Counterexamples"), draw_counterexamples,
                               .can_draw = can_draw_claims, .is_default = true},
    [LAYER_FOCUS] = {.name = "selection", N_("Selection")},
    [LAYER_INSET] = {.name = "inset", N_("Magnifier")},
    [LAYER_AXES] = {.name = "axes", N_("Axes")},
    [LAYER_LEGEND] = {.name = "legend", N_("Legend")},
    [LAYER_CAPTION] = {.name = "caption", N_("Caption")},
};

const char *layer_name(Layer layer)
{
    return table[layer].name;
}

const char *layer_label(Layer layer)
{
    return _(table[layer].label);
}

bool layer_is_default(Layer layer)
{
    return table[layer].is_default;
}

static DrawLayer find_draw(Layer layer, const Figure *figure)
{
    return figure->view.display.is_3d ? table[layer].draw_3d : table[layer].draw;
}

bool layer_is_drawable(Layer layer, const Figure *figure)
{
    return find_draw(layer, figure) && (!table[layer].can_draw || table[layer].can_draw(figure));
}

void layer_list_keys(Layer layer, const Figure *figure, GArray *keys)
{
    if (table[layer].list_keys)
        table[layer].list_keys(figure, keys);
    else
        keys_add(keys, layer_label(layer), table[layer].swatch,
                 palette_style(figure->page.palette, layer, 0));
}

void layers_draw(const Drawing *drawing, Layers layers)
{
    for (int pass = 0; pass < 2; pass++)
        for (Layer layer = 0; layer < N_LAYERS; layer++)
            if (layers & LAYER_BIT(layer) && table[layer].has_labels == pass &&
                layer_is_drawable(layer, drawing->figure))
                find_draw(layer, drawing->figure)(drawing);
}

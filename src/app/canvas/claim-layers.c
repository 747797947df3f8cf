/* Chooses the grid of outcomes, and what each layer of claims is told. */
#include "app/canvas/claim-layers.h"

#include "figure/data/claims.h"

void claim_layers_supply(Figure *figure, const Plot *plot, EcVerdicts *verdicts, bool leads)
{
    PixelGrid grid;
    bool shows_map = figure->view.layers & LAYER_BIT(LAYER_OUTCOMES) &&
                     outcomes_choose_grid(figure->data.problem, plot, 1, &grid);
    if (leads)
        ec_verdicts_want_map(verdicts, shows_map ? &grid : NULL);
    figure->data.check = ec_verdicts_get_check(verdicts);
    figure->data.outcomes = ec_verdicts_get_map(verdicts);
}

Figure claim_layers_strip(const Figure *figure)
{
    Figure rest = *figure;
    rest.data.check = NULL;
    rest.data.outcomes = NULL;
    return rest;
}

Figure claim_layers_isolate(const Figure *figure, Layer layer)
{
    Figure own = *figure;
    own.view.layers &= LAYER_BIT(layer);
    own.data = (FigureData){.problem = figure->data.problem, .focus = focus_on(NULL)};
    if (layer == LAYER_CLAIMS)
        own.data.times = figure->data.times;
    if (layer == LAYER_COUNTEREXAMPLES)
        own.data.check = figure->data.check;
    if (layer == LAYER_OUTCOMES && figure->data.outcomes) {
        own.data.outcomes = figure->data.outcomes;
        own.data.problem = own.data.outcomes->problem;
    }
    return own;
}

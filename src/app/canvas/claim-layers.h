/* Gives a canvas's figure what the layers of claims show, and keeps that apart from the other
 * layers, so that neither has the other painted again. */
#pragma once

#include "app/session/verdicts.h"
#include "figure/figure.h"

/* Sets the figure's check and outcomes. If it `leads`, its plot decides which map is wanted. */
void claim_layers_supply(Figure *figure, const Plot *plot, EcVerdicts *verdicts, bool leads);

/* The figure without them. */
Figure claim_layers_strip(const Figure *figure);

/* The figure with only what one layer of claims depends on. */
Figure claim_layers_isolate(const Figure *figure, Layer layer);

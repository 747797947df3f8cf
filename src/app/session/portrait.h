/* A model with no initial values is shown as a phase portrait, until a box is drawn. */
#pragma once

#include "figure/scene/layer.h"
#include "figure/view/view.h"

/* Whether the model gives no initial value, and the solution from the origin is not worth showing:
 * no time is asked for, or the field is 0 or undefined there. */
bool portrait_suits(Problem *problem);

/* As settings_get_layers(), with a portrait's defaults. */
Layers portrait_get_layers(const char *text);

/* The region that a portrait should show. */
View portrait_get_content(Problem *problem, Axes axes);

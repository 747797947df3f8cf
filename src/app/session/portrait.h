/* A model with no initial values is shown as a phase portrait, until a box is drawn. */
#pragma once

#include "figure/scene/layer.h"
#include "figure/view/view.h"

/* Whether the model gives no initial value, and the solution from the origin is not worth showing:
 * no time is asked for, or the field is 0 or undefined there. */
bool portrait_suits(Problem *problem);

/* As settings_get_layers(), with a portrait's defaults. */
Layers portrait_get_layers(const char *text);

/* For the edit that ends a portrait: `text`, set to go on showing the equilibria and separatrices
 * if they are among `shown`. The caller frees it. */
char *portrait_keep_landmarks(const char *text, Layers shown);

/* The region that a portrait should show: around the equilibria nearest to the origin. */
View portrait_get_content(const Problem *problem, Axes axes);

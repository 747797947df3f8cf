/* The pointer, touch and keys on a canvas: they move the view, pick boxes, or edit the model. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

/* What this sets up lives as long as the canvas. */
void canvas_input_attach(EcCanvas *canvas, EcDocument *document);

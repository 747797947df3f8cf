/* The pointer, touch and keys on a canvas: they move the view, or edit the initial box. */
#pragma once

#include "app/canvas.h"

/* What this sets up lives as long as the canvas. */
void canvas_input_attach(EcCanvas *canvas, EcDocument *document);

/* The limits of the axes, to be typed. They are written into the model. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

#define EC_TYPE_AXES_POPOVER ec_axes_popover_get_type()
G_DECLARE_FINAL_TYPE(EcAxesPopover, ec_axes_popover, EC, AXES_POPOVER, GtkPopover)

/* Whether the canvas has a view that limits can describe. */
bool axes_popover_suits(EcCanvas *canvas, EcDocument *document);

/* Opens one at the corner of the plot. */
void axes_popover_show(EcCanvas *canvas, EcDocument *document);

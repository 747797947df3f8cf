/* The canvas, and beside it a second one while the model asks for a comparison. Each then has a
 * heading with its own status, costs and area. The plots against time are here too. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

#define EC_TYPE_PANES ec_panes_get_type()
G_DECLARE_FINAL_TYPE(EcPanes, ec_panes, EC, PANES, GtkBox)

void ec_panes_set_document(EcPanes *self, EcDocument *document);

/* The one that shows the document's own session. */
EcCanvas *ec_panes_get_canvas(EcPanes *self);

/* The least width at which all its plots can be read. */
int ec_panes_get_wanted_width(EcPanes *self);

void ec_panes_set_magnification(EcPanes *self, double magnification);

/* Stops the runs of both. Returns whether there was one. */
bool ec_panes_stop(EcPanes *self);

/* The controls under the editor: parameters, the initial box, ε, the algorithm and the axes. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_CONTROLS ec_controls_get_type()
G_DECLARE_FINAL_TYPE(EcControls, ec_controls, EC, CONTROLS, GtkBox)

void ec_controls_set_document(EcControls *self, EcDocument *document);

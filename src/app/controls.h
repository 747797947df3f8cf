/* The controls under the editor: the initial box, ε, the algorithm, the axes and the layers. */
#pragma once

#include "app/document.h"

#define EC_TYPE_CONTROLS ec_controls_get_type()
G_DECLARE_FINAL_TYPE(EcControls, ec_controls, EC, CONTROLS, GtkBox)

void ec_controls_set_document(EcControls *self, EcDocument *document);

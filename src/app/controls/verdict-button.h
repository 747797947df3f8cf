/* The claims' verdict in the status line. A click goes to the time of a counterexample, or says why
 * a claim is undecided. It is hidden while the model has no claims. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

#define EC_TYPE_VERDICT_BUTTON ec_verdict_button_get_type()
G_DECLARE_FINAL_TYPE(EcVerdictButton, ec_verdict_button, EC, VERDICT_BUTTON, GtkButton)

void ec_verdict_button_set_document(EcVerdictButton *self, EcDocument *document, EcCanvas *canvas);

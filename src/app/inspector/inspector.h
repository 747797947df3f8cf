/* Says why a cover looks as it does. Runs are traced only while it is visible. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

#define EC_TYPE_INSPECTOR ec_inspector_get_type()
G_DECLARE_FINAL_TYPE(EcInspector, ec_inspector, EC, INSPECTOR, GtkBox)

void ec_inspector_set_document(EcInspector *self, EcDocument *document, EcCanvas *canvas);

/* Opens it at "stages", "replay" or "run". */
void ec_inspector_show_page(EcInspector *self, const char *name);

/* The status line: the guarantee, or why there is none; a long run's progress; the pointer. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

#define EC_TYPE_STATUS_BAR ec_status_bar_get_type()
G_DECLARE_FINAL_TYPE(EcStatusBar, ec_status_bar, EC, STATUS_BAR, GtkBox)

/* The line speaks of what `canvas` shows. */
void ec_status_bar_set_document(EcStatusBar *self, EcDocument *document, EcCanvas *canvas);

/* As a click on the claims' verdict. */
void ec_status_bar_show_verdict(EcStatusBar *self);

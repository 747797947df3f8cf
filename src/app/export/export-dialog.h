/* Shows the canvas's figure as a page, and writes it to files or to the clipboard. */
#pragma once

#include <adwaita.h>

#include "app/canvas/canvas.h"

#define EC_TYPE_EXPORT_DIALOG ec_export_dialog_get_type()
G_DECLARE_FINAL_TYPE(EcExportDialog, ec_export_dialog, EC, EXPORT_DIALOG, AdwWindow)

/* It takes the first figure that is settled, with both panes of a comparison. `folder` and `stem`
 * suggest where to write it. */
void ec_export_dialog_present(GtkWindow *parent, EcCanvas *canvas, const char *folder,
                              const char *stem);

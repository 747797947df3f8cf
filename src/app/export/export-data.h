/* Writes the boxes or the stages of the cover on the screen, as JSON or CSV. */
#pragma once

#include <gtk/gtk.h>

#include "app/session/session.h"

/* Asks for a file, and writes it in the background. `kind` is "boxes" or "stages", a dot, and
 * "json" or "csv"; an extension typed in the file's name overrules the latter. `folder` and `stem`
 * suggest where to write. */
void export_data(GtkWindow *window, EcSession *session, const char *kind, const char *folder,
                 const char *stem);

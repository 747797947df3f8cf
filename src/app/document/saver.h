/* Saving a document, and asking the user where that would lose something: another program's change
 * to the file, or a character that its encoding lacks. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_SAVER ec_saver_get_type()
G_DECLARE_FINAL_TYPE(EcSaver, ec_saver, EC, SAVER, GObject)

/* It also asks as soon as the file changes under unsaved work. */
EcSaver *ec_saver_new(GtkWindow *window, EcDocument *document);

/* Emits "done" if and when the document is saved. */
void ec_saver_save(EcSaver *self, const char *path);

/* The actions named "file.…": new, example, open, open-uri, save, save-as and export. Those that
 * would lose unsaved work ask first, as does dropping a file on the window. */
#pragma once

#include "app/canvas.h"
#include "app/document.h"
#include "app/recovery.h"

#define EC_TYPE_FILES ec_files_get_type()
G_DECLARE_FINAL_TYPE(EcFiles, ec_files, EC, FILES, GSimpleActionGroup)

EcFiles *ec_files_new(GtkWindow *window, EcDocument *document, EcCanvas *canvas);

/* Opens a file, or says in a dialog why it can't. It asks nothing. */
void ec_files_open(EcFiles *self, const char *path);

/* Shows what recovery_adopt() gave, and takes `recovery`. */
void ec_files_recover(EcFiles *self, Recovery *recovery, const char *text, const char *path);

/* Stops watching the document. Call it before that is freed. */
void ec_files_let_go(EcFiles *self);

/* Destroys the window, unless the user wants to keep unsaved work. */
void ec_files_close_window(EcFiles *self);

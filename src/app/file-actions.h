/* The actions named "file.…": new, example, open, open-uri, save, save-as, export and
 * export-data. Those that
 * would lose unsaved work ask first, as does dropping a file on the window. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"
#include "app/document/recovery.h"

#define EC_TYPE_FILE_ACTIONS ec_file_actions_get_type()
G_DECLARE_FINAL_TYPE(EcFileActions, ec_file_actions, EC, FILE_ACTIONS, GSimpleActionGroup)

EcFileActions *ec_file_actions_new(GtkWindow *window, EcDocument *document, EcCanvas *canvas);

/* Opens a file, or says in a dialog why it can't. It asks nothing. */
void ec_file_actions_open(EcFileActions *self, const char *path);

/* Shows what recovery_adopt() gave, and takes `recovery`. */
void ec_file_actions_recover(EcFileActions *self, Recovery *recovery, const char *text,
                             const char *path);

/* Stops watching the document. Call it before that is freed. */
void ec_file_actions_let_go(EcFileActions *self);

/* Destroys the window, unless the user wants to keep unsaved work. */
void ec_file_actions_close_window(EcFileActions *self);

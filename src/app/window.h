/* The application's window. It puts the widgets together around one document. */
#pragma once

#include <adwaita.h>

#include "app/document/document.h"

#define EC_TYPE_WINDOW ec_window_get_type()
G_DECLARE_FINAL_TYPE(EcWindow, ec_window, EC, WINDOW, AdwApplicationWindow)

/* `model` is a file or an example's name. With NULL the window shows a model to start from. */
EcWindow *ec_window_new(GtkApplication *application, const char *model);

/* Opens a window for each draft that a crash left behind, and returns their number. */
guint ec_window_recover_all(GtkApplication *application);

EcDocument *ec_window_get_document(EcWindow *self);

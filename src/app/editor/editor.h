/* The model's text, with its error underlined and explained, or else how it was read. */
#pragma once

#include <adwaita.h>

#include "app/document/document.h"

#define EC_TYPE_EDITOR ec_editor_get_type()
G_DECLARE_FINAL_TYPE(EcEditor, ec_editor, EC, EDITOR, GtkBox)

/* The document must outlive the widget. So it is for all the widgets in this folder. */
void ec_editor_set_document(EcEditor *self, EcDocument *document);

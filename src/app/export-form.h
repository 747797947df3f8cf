/* The choices of an export, other than its layers. It starts with those that were last remembered,
 * and emits "changed". */
#pragma once

#include <gtk/gtk.h>

#include "figure/export/export.h"

#define EC_TYPE_EXPORT_FORM ec_export_form_get_type()
G_DECLARE_FINAL_TYPE(EcExportForm, ec_export_form, EC, EXPORT_FORM, GtkBox)

Page ec_export_form_get_page(EcExportForm *self);

/* "svg", "pdf" or "png". */
const char *ec_export_form_get_format(EcExportForm *self);

/* 0 for a single figure. */
guint ec_export_form_get_frames(EcExportForm *self);
void ec_export_form_allow_frames(EcExportForm *self, bool allowed);

/* Takes in numbers that are still being typed, and remembers the choices. */
void ec_export_form_commit(EcExportForm *self);

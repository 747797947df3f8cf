/* The choices of an export, other than its layers. It starts with those that were last remembered,
 * and emits "changed". */
#pragma once

#include <gtk/gtk.h>

#include "figure/export/export.h"

#define EC_TYPE_EXPORT_OPTIONS ec_export_options_get_type()
G_DECLARE_FINAL_TYPE(EcExportOptions, ec_export_options, EC, EXPORT_OPTIONS, GtkBox)

PageSetup ec_export_options_get_page(EcExportOptions *self);

/* "svg", "pdf" or "png". */
const char *ec_export_options_get_format(EcExportOptions *self);

/* 0 for a single figure. */
guint ec_export_options_get_frames(EcExportOptions *self);

/* Offers what this figure allows, and starts from what it shows. */
void ec_export_options_suit(EcExportOptions *self, const Figure *figure, bool allows_frames);

/* Takes in numbers that are still being typed, and remembers the choices. */
void ec_export_options_commit(EcExportOptions *self);

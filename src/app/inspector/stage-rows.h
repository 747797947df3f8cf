/* The numbers from 0 up to a count, as a list for GTK. A scaffold can have a million stages, so a
 * row is made only when it is asked for. */
#pragma once

#include <gio/gio.h>

#define EC_TYPE_STAGE_ROWS ec_stage_rows_get_type()
G_DECLARE_FINAL_TYPE(EcStageRows, ec_stage_rows, EC, STAGE_ROWS, GObject)

/* Replaces all the rows. */
void ec_stage_rows_set_count(EcStageRows *self, guint count);

/* The number in an item of such a list. */
guint stage_of_row(gconstpointer row);

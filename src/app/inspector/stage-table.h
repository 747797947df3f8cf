/* The inspector's page of stages: a chart and a table that can be sorted, both linked to the
 * canvas. */
#pragma once

#include "app/canvas/canvas.h"

#define EC_TYPE_STAGE_TABLE ec_stage_table_get_type()
G_DECLARE_FINAL_TYPE(EcStageTable, ec_stage_table, EC, STAGE_TABLE, GtkBox)

void ec_stage_table_set_selection(EcStageTable *self, EcSelection *selection);

/* Shows the stages of the cell in focus, or none if the focus has no cell. */
void ec_stage_table_show(EcStageTable *self, const Focus *focus);

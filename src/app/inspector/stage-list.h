/* The inspector's page of stages: a chart and a list, both linked to the canvas. */
#pragma once

#include "app/canvas/canvas.h"

#define EC_TYPE_STAGE_LIST ec_stage_list_get_type()
G_DECLARE_FINAL_TYPE(EcStageList, ec_stage_list, EC, STAGE_LIST, GtkBox)

void ec_stage_list_set_selection(EcStageList *self, EcSelection *selection);

/* Shows the stages of the cell in focus, or none if the focus has no cell. */
void ec_stage_list_show(EcStageList *self, const Focus *focus);

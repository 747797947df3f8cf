/* The inspector's page that steps through a run's trace, or through the part that made the picked
 * cell. It ends the replay when it is hidden. */
#pragma once

#include "app/canvas/canvas.h"

#define EC_TYPE_REPLAY ec_replay_get_type()
G_DECLARE_FINAL_TYPE(EcReplay, ec_replay, EC, REPLAY, GtkBox)

void ec_replay_set_selection(EcReplay *self, EcSelection *selection);

/* `focus` may lack a result, a trace or a cell. */
void ec_replay_show(EcReplay *self, const Focus *focus);

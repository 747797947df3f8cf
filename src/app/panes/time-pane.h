/* The variables against time, for the figure on a canvas. A line marks the time shown, and a click
 * or a drag moves it. */
#pragma once

#include "app/canvas/canvas.h"

#define EC_TYPE_TIME_PANE ec_time_pane_get_type()
G_DECLARE_FINAL_TYPE(EcTimePane, ec_time_pane, EC, TIME_PANE, GtkDrawingArea)

void ec_time_pane_set_canvas(EcTimePane *self, EcCanvas *canvas);

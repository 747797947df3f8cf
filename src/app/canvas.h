/* Shows a document's figure. Emits "result-drawn" when it has begun to show another result, and
 * "pointer-moved" with the pointer's coordinates as text. */
#pragma once

#include "app/camera.h"
#include "app/document.h"

#define EC_TYPE_CANVAS ec_canvas_get_type()
G_DECLARE_FINAL_TYPE(EcCanvas, ec_canvas, EC, CANVAS, GtkDrawingArea)

void ec_canvas_set_document(EcCanvas *self, EcDocument *document);

/* What is being shown, valid until the session or the view changes. NULL without a problem. */
const Figure *ec_canvas_get_figure(EcCanvas *self);
const Plot *ec_canvas_get_plot(EcCanvas *self);

/* The result whose boxes are on the screen, which may lag behind the figure's; or NULL. */
const Result *ec_canvas_get_drawn_result(EcCanvas *self);

void ec_canvas_set_view(EcCanvas *self, View view);
void ec_canvas_fit(EcCanvas *self, CameraMode mode);

/* Magnifies about the middle. */
void ec_canvas_zoom(EcCanvas *self, double factor);

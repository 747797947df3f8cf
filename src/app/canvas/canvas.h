/* Shows a session's figure. It emits
 * - "frame" just before it paints a change, when all that will be in that frame is known;
 * - "laid-out" when its figure may differ;
 * - "pointer-moved" with the pointer's coordinates as text. */
#pragma once

#include <gtk/gtk.h>

#include "app/canvas/camera.h"
#include "app/canvas/selection.h"

#define EC_TYPE_CANVAS ec_canvas_get_type()
G_DECLARE_FINAL_TYPE(EcCanvas, ec_canvas, EC, CANVAS, GtkDrawingArea)

void ec_canvas_set_session(EcCanvas *self, EcSession *session);

/* Forgets the view, the pictures and what was picked, before another document is shown. */
void ec_canvas_forget(EcCanvas *self);

/* From now on both have the view of `leader`, which makes room for the covers of both. */
void ec_canvas_link(EcCanvas *self, EcCanvas *leader);

/* Draws everything so many times larger. Plots and figures are in units of that many pixels. */
void ec_canvas_set_magnification(EcCanvas *self, double magnification);
double ec_canvas_get_magnification(EcCanvas *self);

EcSession *ec_canvas_get_session(EcCanvas *self);
EcSelection *ec_canvas_get_selection(EcCanvas *self);

/* The canvas that is linked to this one, while it has a model to show; otherwise NULL. */
EcCanvas *ec_canvas_get_follower(EcCanvas *self);

/* Whether the cover is outdated, and has been for long enough to be drawn faint. */
bool ec_canvas_is_dimmed(EcCanvas *self);

/* The colours of the application's style, light or dark. */
const Palette *current_palette(void);

/* What is being shown, valid until the session or the view changes. NULL without a problem. */
const Figure *ec_canvas_get_figure(EcCanvas *self);
const Plot *ec_canvas_get_plot(EcCanvas *self);

/* The result whose boxes are on the screen, which may lag behind the figure's; or NULL. */
const Result *ec_canvas_get_drawn_result(EcCanvas *self);

/* Whether some layer is still being painted. */
bool ec_canvas_is_painting(EcCanvas *self);

const Camera *ec_canvas_get_camera(EcCanvas *self);
void ec_canvas_set_view(EcCanvas *self, View view);
void ec_canvas_fit(EcCanvas *self, CameraMode mode);

/* Magnifies about the middle. */
void ec_canvas_zoom(EcCanvas *self, double factor);

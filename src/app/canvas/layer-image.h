/* Some of a figure's plotted layers, painted off the main thread and kept until they change.
 * Emits "painted" when a new image is ready. It needs no GTK. */
#pragma once

#include <cairo.h>
#include <gio/gio.h>

#include "figure/figure.h"

#define EC_TYPE_LAYER_IMAGE ec_layer_image_get_type()
G_DECLARE_FINAL_TYPE(EcLayerImage, ec_layer_image, EC, LAYER_IMAGE, GObject)

/* Asks for an image of those of the figure's layers that are in `wanted`. Of the requests that come
 * while one is being painted, only the last is served. */
void ec_layer_image_request(EcLayerImage *self, const Figure *figure, const Plot *plot,
                            Layers wanted);

/* Takes the image that is on its way, if it comes at once: see background_task_await(). */
void ec_layer_image_await(EcLayerImage *self);

/* Forgets the image, and any that is on its way. */
void ec_layer_image_clear(EcLayerImage *self);

/* Whether a newer image is on its way. */
bool ec_layer_image_is_outdated(EcLayerImage *self);

/* The result that the image shows, or NULL. */
Result *ec_layer_image_get_result(EcLayerImage *self);

/* Draws the image where it belongs in `plot`, stretched if it was painted for another view.
 * `cr` must draw on an image of the figure's page, with its pixels. */
void ec_layer_image_draw(EcLayerImage *self, cairo_t *cr, const Figure *figure, const Plot *plot,
                         double opacity);

/* Holding results and images on the main thread. Freeing a large one takes long, so it is done
 * elsewhere or later. */
#pragma once

#include <cairo.h>

#include "figure/figure.h"

/* Makes a slot hold `result`, which may be NULL, and lets go of what it held. */
void result_hold(Result **slot, Result *result);

/* The same for MAX_PINS slots. `pinned` may be NULL. */
void pins_hold(Result **slots, Result *const *pinned);

/* A copy of a figure that has references of its own, so that it can go to another thread. */
Figure figure_hold(const Figure *figure);
void figure_release(Figure *figure);

/* Destroys an image once the frame that is being made is done. Until then GTK keeps its record of
 * the last frame, for which Cairo would first copy the image. */
void surface_release(cairo_surface_t *surface);

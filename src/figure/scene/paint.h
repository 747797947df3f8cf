/* Painting a scene with Cairo, and measuring text as it will be painted. */
#pragma once

#include <cairo.h>

#include "figure/scene/scene.h"

void scene_paint(const Scene *scene, cairo_t *cr);

/* The same for an image whose pixels have that side on the page, and a corner at the page's. It is
 * quicker, and differs only in its smoothing. */
void scene_paint_pixels(const Scene *scene, cairo_t *cr, double pixel);

void paint_set_color(cairo_t *cr, Color color);

double text_width(const char *string, Font font);

/* Breaks a string into lines of at most `width`. The caller frees them with g_strfreev(). */
char **text_wrap(const char *string, Font font, double width);

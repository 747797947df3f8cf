/* Painting a scene with Cairo, and measuring text as it will be painted. */
#pragma once

#include <cairo.h>

#include "figure/scene/scene.h"

void scene_paint(const Scene *scene, cairo_t *cr);
void mark_paint(const Mark *mark, cairo_t *cr);

void paint_set_color(cairo_t *cr, Color color);

double text_width(const char *string, Font font);

/* Breaks a string into lines of at most `width`. The caller frees them with g_strfreev(). */
char **text_wrap(const char *string, Font font, double width);

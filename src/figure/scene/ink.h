/* A scene in pixels, of which only those that it colours are kept. Most layers leave most of the
 * page bare, so this is several times as quick to make and to lay on as an image of each. It
 * differs from scene_paint() only in its smoothing. */
#pragma once

#include <cairo.h>

#include "figure/scene/scene.h"

typedef struct Ink Ink;

/* Pixels have the side `pixel`, and a corner at the page's. */
Ink *ink_new(const Scene *scene, double pixel);
void ink_free(Ink *ink);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ink, ink_free)

/* Lays it over an image of the page that has the same pixels, of four bytes each. */
void ink_apply(const Ink *ink, cairo_surface_t *page);

/* An image of it alone, as a source at the page's corner; NULL if it colours nothing. The caller
 * destroys it. */
cairo_surface_t *ink_render(const Ink *ink);

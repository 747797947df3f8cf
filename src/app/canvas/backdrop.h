/* The paper, the axes and the legend. They must keep up with the pointer, so they are painted on
 * the main thread, but only when they change. It needs no GTK. */
#pragma once

#include <cairo.h>

#include "figure/figure.h"

/* All zero is one that has painted nothing. */
typedef struct {
    Scene *scene;
    double pixel;
    cairo_surface_t *surface;
    cairo_surface_t *page; /* the same with the layers on it */
} Backdrop;

/* Draws on an image of the page that has only the backdrop. The caller destroys the context. */
cairo_t *backdrop_begin_page(Backdrop *backdrop, const Figure *figure, const Plot *plot);

/* Paints that image. A recording of this shows the image as it is when that is replayed. */
void backdrop_show_page(const Backdrop *backdrop, cairo_t *cr);

void backdrop_clear(Backdrop *backdrop);

/* An opaque image of a whole scene, which the caller destroys. Any thread may make one. */
cairo_surface_t *backdrop_render(const Scene *scene, double pixel);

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
} Backdrop;

void backdrop_draw(Backdrop *backdrop, cairo_t *cr, const Figure *figure, const Plot *plot);
void backdrop_clear(Backdrop *backdrop);

/* An opaque image of a whole scene, which the caller destroys. Any thread may make one. */
cairo_surface_t *backdrop_render(const Scene *scene, double pixel);

/* How much of each pixel some lines or rectangles cover. For many small ones this is several times
 * as quick as Cairo, which first finds their outlines and where those cross. */
#pragma once

#include <cairo.h>
#include <glib.h>

#include "figure/scene/geometry.h"

/* Rows are padded with zeros to a multiple of this many pixels. */
#define COVERAGE_BLOCK 8

typedef struct {
    double pixel;
    Point corner; /* in pixels from the page's */
    Rect bounds;  /* in pixels from that */
    guint8 *shades;
    gsize stride;
} Coverage;

/* For a part of the page. Pixels have the side `pixel`, and a corner at the page's. */
Coverage *coverage_new(Rect extent, double pixel);
void coverage_free(Coverage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Coverage, coverage_free)

/* Where strokes cross, they do not darken. A line has round ends. */
void coverage_stroke_line(Coverage *self, Point from, Point to, double width);
void coverage_stroke_rect(Coverage *self, Rect rect, double width);

/* Where rectangles touch, no seam shows. */
void coverage_fill_rect(Coverage *self, Rect rect);

/* For other shapes: what Cairo paints on the page with it is covered. The caller destroys it. */
cairo_t *coverage_open_cairo(Coverage *self);

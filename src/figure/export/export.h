/* Writing figures to files. A file's extension chooses the format: .svg, .pdf or .png. */
#pragma once

#include <cairo.h>

#include "figure/export/page.h"
#include "figure/figure.h"

/* Whether `path` ends in the extension of a figure format, in any letter case. */
bool export_knows_format(const char *path);

/* On failure the error names the file, and the file is as it was. */
bool export_figure(const Figure *figure, const char *path, GError **error);

/* The same on a page of the caller's choice. The figure's layers say what is plotted. */
bool export_page(const Figure *figure, const PageSetup *page, const char *path, GError **error);

/* An image of that page, `scale` times as large as its PNG, or less if that is past the limit.
 * The caller destroys it. */
cairo_surface_t *export_render(const Figure *figure, const PageSetup *page, double scale);

GBytes *export_svg_bytes(const Figure *figure, const PageSetup *page);

/* The path of one of `count` frames: cover.png gives cover-007.png for index 7. The caller frees
 * it. */
char *export_frame_path(const char *path, guint index, guint count);

/* Writing figures to files. A file's extension chooses the format: .svg, .pdf or .png. */
#pragma once

#include "cover/result.h"
#include "model/model.h"

typedef struct Figure Figure;

/* Whether `path` ends in the extension of a figure format, in any letter case. */
bool export_knows_format(const char *path);

/* Frames all of a result's slices in one plot and writes it. The model's `@` settings choose the
 * axes, the view and the layers. `overrides` are those the model was read with, or NULL: an SVG
 * records them beside the model. On failure the error names the file, and the file is as it was. */
bool export_result(Result *result, const Overrides *overrides, const char *path, GError **error);

/* The same for a figure that the caller has framed. */
bool export_figure(const Figure *figure, const char *path, GError **error);

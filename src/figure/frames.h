/* The numbered frames of an animation. */
#pragma once

#include "figure/figure.h"

/* Writes `count` figures, at least two, at even steps through the times that the figure's result
 * spans. All have its view. `*is_proved` becomes false if a frame could not be certified. */
bool frames_export(const Figure *figure, guint count, const char *path, bool *is_proved,
                   GError **error);

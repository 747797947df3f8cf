/* The numbered frames of an animation. */
#pragma once

#include "figure/figure.h"

/* The time of one of `count` frames at even steps through `times`: an exact decimal that rounding
 * has not carried past the run's end. The caller frees it. */
char *animation_get_time(const Result *run, Range times, guint index, guint count);

/* Where all frames have their plot. Captions and legends differ between them, and must not move it.
 */
Rect animation_fix_plot(const Figure *figure);

/* Writes `count` figures, at least two, at even steps through the times that the figure's result
 * spans. All have its view. `*is_proved` becomes false if a frame could not be certified. */
bool animation_export(const Figure *figure, guint count, const char *path, bool *is_proved,
                      GError **error);

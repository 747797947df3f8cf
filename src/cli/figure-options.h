/* The options that shape figures. What a model can say too becomes a setting in its text, so that
 * the window shows an SVG as the command line drew it. Each function fails with a G_OPTION_ERROR.
 */
#pragma once

#include "model/problem.h"

/* As they were typed, or NULL. */
typedef struct {
    char *size, *dpi, *legend, *equations, *guarantee, *frames;
    char *axes, *view, *color_by, *inset, *inset_at;
    char *type_size, *line_width, *x_label, *y_label, *time_plots;
    char *equal_scales, *compare;
    GStrv show, hide;
} FigureOptions;

void figure_options_add(FigureOptions *options, GOptionGroup *group);
void figure_options_clear(FigureOptions *options);

/* The name of one that was given, such as "--size", or NULL. */
const char *figure_options_find_given(const FigureOptions *options);

/* Writes the settings into `*text`, a model with the variables of `problem`. */
bool figure_options_apply(const FigureOptions *options, const Problem *problem, char **text,
                          GError **error);

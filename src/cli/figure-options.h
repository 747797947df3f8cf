/* The options that shape figures. What a model can say too becomes a setting in its text, so that
 * the window shows an SVG as the command line drew it. Each function fails with a G_OPTION_ERROR.
 */
#pragma once

#include "figure/export/page.h"
#include "model/problem.h"

/* As they were typed, or NULL. */
typedef struct {
    char *size, *dpi, *legend, *equations, *guarantee, *frames;
    char *axes, *view, *color_by, *inset, *inset_at;
    GStrv show, hide;
} FigureOptions;

void figure_options_add(FigureOptions *options, GOptionGroup *group);
void figure_options_clear(FigureOptions *options);

/* The name of one that was given, such as "--size", or NULL. */
const char *figure_options_find_given(const FigureOptions *options);

/* What is written, besides what the model says. */
typedef struct {
    PageSetup page;
    bool has_usual_size; /* then `dpi` holds for pixels too */
    guint frames;        /* 0: one figure */
} Output;

/* `page` is what the options change. */
bool figure_options_get_output(const FigureOptions *options, PageSetup page, Output *output,
                               GError **error);

/* Writes the settings into `*text`, a model with the variables of `problem`. */
bool figure_options_apply(const FigureOptions *options, const Problem *problem, char **text,
                          GError **error);

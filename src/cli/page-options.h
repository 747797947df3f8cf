/* Those options for figures that shape the page, of which a model says nothing. */
#pragma once

#include "cli/figure-options.h"
#include "figure/export/page.h"

/* What is written, besides what the model says. */
typedef struct {
    PageSetup page;
    bool has_usual_size; /* then `dpi` holds for pixels too */
    guint frames;        /* 0: one figure */
} Output;

/* `page` is what the options change. Fails with a G_OPTION_ERROR. */
bool page_options_get_output(const FigureOptions *options, PageSetup page, Output *output,
                             GError **error);

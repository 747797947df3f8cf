/* Checks the options for the page, and writes them into its setup. */
#include "cli/page-options.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "cli/values.h"

#define USUAL_DPI 192
#define MIN_DPI 10
#define MAX_DPI 2400
#define MAX_FRAMES 100000

static bool read_whole(const char *option, const char *value, guint least, guint most, guint *whole,
                       GError **error)
{
    double amount;
    if (!value)
        return true;
    if (!read_amount(value, &amount) || amount != floor(amount) || amount < least || amount > most)
        return refuse(error, _("%s takes a whole number from %u to %u, not “%s”"), option, least,
                      most, value);
    *whole = (guint)amount;
    return true;
}

static bool read_size(const char *value, PageSetup *page, GError **error)
{
    page->in_mm = g_str_has_suffix(value, "mm");
    bool has_unit = page->in_mm || g_str_has_suffix(value, "px");
    g_autofree char *numbers = g_strndup(value, strlen(value) - (has_unit ? 2 : 0));
    double sides[2];
    if (strchr(numbers, ',') || !read_decimals(g_strdelimit(numbers, "x", ','), sides, 2) ||
        (!page->in_mm && (sides[0] != floor(sides[0]) || sides[1] != floor(sides[1]))))
        return refuse(
            error, _("--size takes pixels as in 800x640, or millimetres as in 85x70mm, not “%s”"),
            value);
    page->width = sides[0];
    page->height = sides[1];
    return true;
}

static bool check_sides(const PageSetup *page, GError **error)
{
    double units = page->in_mm ? UNITS_PER_MM : 1;
    double least = ceil(PAGE_MIN_SIDE / units), most = floor(PAGE_MAX_SIDE / units);
    return (page->width >= least && page->width <= most && page->height >= least &&
            page->height <= most) ||
           refuse(error, _("a figure's sides must be from %.0f to %.0f %s"), least, most,
                  page->in_mm ? "mm" : "px");
}

static bool read_points(const char *option, const char *value, double least, double most,
                        double *points, GError **error)
{
    if (!value)
        return true;
    g_autofree char *number =
        g_strndup(value, strlen(value) - (g_str_has_suffix(value, "pt") ? 2 : 0));
    *points = 0;
    if (g_str_equal(value, "auto") ||
        (read_amount(number, points) && *points >= least && *points <= most))
        return true;
    return refuse(error, _("%s takes auto, or from %g to %g points, not “%s”"), option, least, most,
                  value);
}

static bool read_label(const char *option, const char *value, char *label, GError **error)
{
    if (!value)
        return true;
    if (!g_utf8_validate(value, -1, NULL) || strlen(value) >= LABEL_SIZE)
        return refuse(error, _("%s takes at most %d bytes of UTF-8"), option, LABEL_SIZE - 1);
    page_set_label(label, value);
    return true;
}

static bool read_legend(const char *value, PageSetup *page, GError **error)
{
    const char *names[N_LEGEND_PLACES + 3] = {"on", "off"};
    for (LegendPlace place = 0; place < N_LEGEND_PLACES; place++)
        names[2 + place] = legend_place_name(place);
    guint index = page->legend ? 0 : 1;
    if (value && !choose("--legend", value, names, 0, &index, error))
        return false;
    page->legend = index != 1;
    if (index >= 2)
        page->legend_place = index - 2;
    return true;
}

static bool read_contents(const FigureOptions *options, PageSetup *page, GError **error)
{
    return read_legend(options->legend, page, error) &&
           read_switch("--equations", options->equations, &page->equations, error) &&
           read_switch("--guarantee", options->guarantee, &page->guarantee, error) &&
           read_switch("--time-plots", options->time_plots, &page->time_plots, error) &&
           read_points("--type-size", options->type_size, MIN_TYPE_SIZE, MAX_TYPE_SIZE,
                       &page->type_size, error) &&
           read_points("--line-width", options->line_width, MIN_LINE_WIDTH, MAX_LINE_WIDTH,
                       &page->line_width, error) &&
           read_label("--x-label", options->x_label, page->x_label, error) &&
           read_label("--y-label", options->y_label, page->y_label, error);
}

bool page_options_get_output(const FigureOptions *options, PageSetup page, Output *output,
                             GError **error)
{
    bool is_usual = !options->size && !page.in_mm && page.width == PAGE_DEFAULT.width &&
                    page.height == PAGE_DEFAULT.height;
    guint dpi = is_usual ? USUAL_DPI : (guint)page.dpi;
    guint frames = 0;
    if ((options->size && !read_size(options->size, &page, error)) || !check_sides(&page, error) ||
        !read_whole("--dpi", options->dpi, MIN_DPI, MAX_DPI, &dpi, error) ||
        !read_whole("--frames", options->frames, 2, MAX_FRAMES, &frames, error) ||
        !read_contents(options, &page, error))
        return false;
    if (options->dpi && !is_usual && !page.in_mm)
        return refuse(error, _("--dpi has no effect on a size in pixels"));
    page.dpi = dpi;
    *output = (Output){page, is_usual, frames};
    return true;
}

/* Checks the options for figures, and writes them into a page and a model's settings. */
#include "cli/figure-options.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "cli/values.h"
#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/view/display-settings.h"
#include "figure/view/settings.h"

#define USUAL_DPI 192
#define MIN_DPI 10
#define MAX_DPI 2400
#define MAX_FRAMES 100000

static const char *const view_keys[] = {"xlo", "xhi", "ylo", "yhi"};

void figure_options_add(FigureOptions *options, GOptionGroup *group)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME, texts = G_OPTION_ARG_FILENAME_ARRAY;
    const GOptionEntry entries[] = {
        {"size", 0, 0, text, &options->size, _("A figure's size, as in 800x640 or 85x70mm"),
         "WxH[mm]"},
        {"dpi", 0, 0, text, &options->dpi, _("The resolution of a PNG"), "N"},
        {"axes", 0, 0, text, &options->axes, _("The variables to plot, or t"), "X,Y[,Z]"},
        {"view", 0, 0, text, &options->view, _("The ranges of the axes, or fit"), "X0,X1,Y0,Y1"},
        {"show", 0, 0, texts, &options->show, _("Layers to draw"), _("LAYER,…")},
        {"hide", 0, 0, texts, &options->hide, _("Layers to leave out"), _("LAYER,…")},
        {"color-by", 0, 0, text, &options->color_by, _("time, cell, face, depth or width"),
         _("NAME")},
        {"inset", 0, 0, text, &options->inset, _("Magnify around a point, or none"), "X,Y,ZOOM"},
        {"inset-at", 0, 0, text, &options->inset_at, _("Where the inset lies, from 0,0 to 1,1"),
         "X,Y"},
        {"legend", 0, 0, text, &options->legend, _("The legend; default: on"), "on|off"},
        {"equations", 0, 0, text, &options->equations, _("The equations; default: off"), "on|off"},
        {"guarantee", 0, 0, text, &options->guarantee, _("The guarantee line; default: on"),
         "on|off"},
        {"frames", 0, 0, text, &options->frames, _("Write each figure as numbered frames"), "N"},
        G_OPTION_ENTRY_NULL,
    };
    g_option_group_add_entries(group, entries);
}

void figure_options_clear(FigureOptions *options)
{
    char *texts[] = {options->size,      options->dpi,    options->legend,  options->equations,
                     options->guarantee, options->frames, options->axes,    options->view,
                     options->color_by,  options->inset,  options->inset_at};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(options->show);
    g_strfreev(options->hide);
}

const char *figure_options_find_given(const FigureOptions *options)
{
    const struct {
        const char *name;
        const void *value;
    } all[] = {
        {"--size", options->size},           {"--dpi", options->dpi},
        {"--axes", options->axes},           {"--view", options->view},
        {"--show", options->show},           {"--hide", options->hide},
        {"--color-by", options->color_by},   {"--inset", options->inset},
        {"--inset-at", options->inset_at},   {"--legend", options->legend},
        {"--equations", options->equations}, {"--guarantee", options->guarantee},
        {"--frames", options->frames},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(all); i++)
        if (all[i].value)
            return all[i].name;
    return NULL;
}

/* ---- The page ---- */

static bool read_switch(const char *option, const char *value, bool *is_on, GError **error)
{
    const char *names[] = {"on", "off", NULL};
    guint index = *is_on ? 0 : 1;
    if (value && !choose(option, value, names, 0, &index, error))
        return false;
    *is_on = index == 0;
    return true;
}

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

bool figure_options_get_output(const FigureOptions *options, PageSetup page, Output *output,
                               GError **error)
{
    bool is_usual = !options->size && !page.in_mm && page.width == PAGE_DEFAULT.width &&
                    page.height == PAGE_DEFAULT.height;
    guint dpi = is_usual ? USUAL_DPI : (guint)page.dpi;
    guint frames = 0;
    if ((options->size && !read_size(options->size, &page, error)) || !check_sides(&page, error) ||
        !read_whole("--dpi", options->dpi, MIN_DPI, MAX_DPI, &dpi, error) ||
        !read_whole("--frames", options->frames, 2, MAX_FRAMES, &frames, error) ||
        !read_switch("--legend", options->legend, &page.legend, error) ||
        !read_switch("--equations", options->equations, &page.equations, error) ||
        !read_switch("--guarantee", options->guarantee, &page.guarantee, error))
        return false;
    if (options->dpi && !is_usual && !page.in_mm)
        return refuse(error, _("--dpi has no effect on a size in pixels"));
    page.dpi = dpi;
    *output = (Output){page, is_usual, frames};
    return true;
}

/* ---- The settings ---- */

static void forget(char **text, const char *key, const char *nothing)
{
    g_autofree char *old = settings_get(*text, key);
    if (old)
        settings_put(text, key, nothing);
}

static void forget_view(char **text)
{
    for (gsize i = 0; i < G_N_ELEMENTS(view_keys); i++)
        forget(text, view_keys[i], "fit");
}

static bool apply_axes(const char *value, const Problem *problem, char **text, GError **error)
{
    static const char *const keys[] = {"xp", "yp", "zp"};
    g_auto(GStrv) names = split_list(value);
    guint count = g_strv_length(names);
    if (count < 2 || count > G_N_ELEMENTS(keys))
        return refuse(error, _("--axes takes two or three different names, not “%s”"), value);

    /* Time can't be an axis in three dimensions. */
    const char *choices[MAX_VARIABLES + 2] = {0};
    for (int axis = AXIS_TIME; axis < (int)problem->n_variables; axis++)
        choices[axis - AXIS_TIME] = axis_name(problem, axis);
    guint chosen[G_N_ELEMENTS(keys)] = {0};
    for (guint i = 0; i < count; i++) {
        if (g_strv_contains((const char *const *)names + i + 1, names[i]))
            return refuse(error, _("--axes takes two or three different names, not “%s”"), value);
        if (!choose("--axes", names[i], choices, count == 3, &chosen[i], error))
            return false;
        settings_put(text, keys[i], names[i]);
    }
    if (count == 3)
        settings_put(text, "axes", "3");
    else
        forget(text, "axes", "2");

    Axes axes = {(int)chosen[0] + AXIS_TIME, (int)chosen[1] + AXIS_TIME};
    if (!axes_equal(axes, settings_get_axes(problem))) {
        forget_view(text);
        forget(text, "inset", "none");
        forget(text, "through", "none");
    }
    return true;
}

static bool apply_view(const char *value, char **text, GError **error)
{
    double ends[G_N_ELEMENTS(view_keys)];
    if (g_str_equal(value, "fit")) {
        forget_view(text);
        return true;
    }
    if (!read_decimals(value, ends, G_N_ELEMENTS(ends)) || ends[0] >= ends[1] || ends[2] >= ends[3])
        return refuse(
            error,
            _("--view takes fit, or the low and high end of each axis as in -1,1,0,2, not “%s”"),
            value);
    if (!view_is_drawable((View){{0, 1}, {ends[0], ends[1]}, {ends[2], ends[3]}}))
        return refuse(error, _("the view “%s” is too narrow or too wide to draw"), value);
    g_auto(GStrv) parts = split_list(value);
    for (gsize i = 0; i < G_N_ELEMENTS(view_keys); i++)
        settings_put(text, view_keys[i], parts[i]);
    return true;
}

static bool read_layers(const char *option, char *const *lists, Layers *layers, GError **error)
{
    const char *names[N_LAYERS + 1] = {0};
    Layer plotted[N_LAYERS] = {0};
    guint count = 0;
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (LAYER_BIT(layer) & LAYERS_PLOTTED) {
            names[count] = layer_name(layer);
            plotted[count++] = layer;
        }
    }
    for (; lists && *lists; lists++) {
        g_auto(GStrv) parts = split_list(*lists);
        for (guint i = 0, index = 0; parts[i]; i++) {
            if (!choose(option, parts[i], names, 0, &index, error))
                return false;
            *layers |= LAYER_BIT(plotted[index]);
        }
    }
    return true;
}

static bool apply_layers(const FigureOptions *options, char **text, GError **error)
{
    Layers shown = 0, hidden = 0;
    if (!read_layers("--show", options->show, &shown, error) ||
        !read_layers("--hide", options->hide, &hidden, error))
        return false;
    if (shown & hidden)
        return refuse(error, _("--show and --hide both name “%s”"),
                      layer_name(g_bit_nth_lsf(shown & hidden, -1)));
    g_autofree char *old = *text;
    *text = settings_set_layers(old, (settings_get_layers(old) | shown) & ~hidden);
    return true;
}

static bool apply_coloring(const char *value, char **text, GError **error)
{
    const char *names[N_COLORINGS + 1] = {0};
    for (Coloring coloring = 0; coloring < N_COLORINGS; coloring++)
        names[coloring] = coloring_name(coloring);
    guint index;
    if (!choose("--color-by", value, names, 0, &index, error))
        return false;
    settings_put(text, "color_by", value);
    return true;
}

static void put_list(char **text, const char *key, const char *value)
{
    g_auto(GStrv) parts = split_list(value);
    g_autofree char *list = g_strjoinv(":", parts);
    settings_put(text, key, list);
}

static bool apply_inset(const char *value, char **text, GError **error)
{
    double numbers[3];
    if (!g_str_equal(value, "none") &&
        !(read_decimals(value, numbers, 3) && numbers[2] >= 1 && numbers[2] <= MAX_ZOOM))
        return refuse(
            error, _("--inset takes none, or X,Y,ZOOM with a zoom from 1 to a million, not “%s”"),
            value);
    put_list(text, "inset", value);
    return true;
}

static bool apply_inset_at(const char *value, char **text, GError **error)
{
    double at[2];
    if (!read_decimals(value, at, 2) || fmin(at[0], at[1]) < 0 || fmax(at[0], at[1]) > 1)
        return refuse(error, _("--inset-at takes two numbers from 0 to 1, not “%s”"), value);
    g_autofree char *inset = settings_get(*text, "inset");
    if (!inset || g_str_equal(inset, "none"))
        return refuse(error, _("--inset-at needs --inset"));
    put_list(text, "inset_at", value);
    return true;
}

bool figure_options_apply(const FigureOptions *options, const Problem *problem, char **text,
                          GError **error)
{
    if (options->axes && !apply_axes(options->axes, problem, text, error))
        return false;
    g_autofree char *dimensions = settings_get(*text, "axes");
    if (g_strcmp0(dimensions, "3") == 0 && (options->view || options->inset))
        return refuse(error, _("%s needs a figure with two axes"),
                      options->view ? "--view" : "--inset");
    return (!options->view || apply_view(options->view, text, error)) &&
           apply_layers(options, text, error) &&
           (!options->color_by || apply_coloring(options->color_by, text, error)) &&
           (!options->inset || apply_inset(options->inset, text, error)) &&
           (!options->inset_at || apply_inset_at(options->inset_at, text, error));
}

/* Lists the options for figures, and writes those that a model can say into its settings. */
#include "cli/figure-options.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "cli/values.h"
#include "cover/options.h"
#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/view/display-settings.h"
#include "figure/view/settings.h"

static const char *const view_keys[] = {"xlo", "xhi", "ylo", "yhi"};

typedef struct {
    const char *option;
    gsize offset; /* of its text in FigureOptions */
    const char *help, *value;
    bool is_list; /* it may be repeated, and has a GStrv there */
} Row;

#define AT(field) offsetof(FigureOptions, field)

static const Row rows[] = {
    {"--size", AT(size), N_("A figure's size, as in 800x640 or 85x70mm"), "WxH[mm]", false},
    {"--dpi", AT(dpi), N_("The resolution of a PNG"), "N", false},
    {"--axes", AT(axes), N_("The variables to plot, or t"), "X,Y[,Z]", false},
    {"--view", AT(view), N_("The ranges of the axes, or fit"), "X0,X1,Y0,Y1", false},
    {"--equal-scales", AT(equal_scales), N_("One scale on both axes"), "on|off", false},
    {"--show", AT(show), N_("Layers to draw"), N_("LAYER,…"), true},
    {"--hide", AT(hide), N_("Layers to leave out"), N_("LAYER,…"), true},
    {"--color-by", AT(color_by), N_("time, cell, face, depth or width"), N_("NAME"), false},
    {"--inset", AT(inset), N_("Magnify around a point, or none"), "X,Y,ZOOM", false},
    {"--inset-at", AT(inset_at), N_("Where the inset lies, from 0,0 to 1,1"), "X,Y", false},
    {"--compare", AT(compare), N_("An algorithm or a method to show alongside"), N_("NAME"), false},
    {"--time-plots", AT(time_plots), N_("The variables against time, alongside"), "on|off", false},
    {"--legend", AT(legend), N_("on, off, or a place such as below or inside"), N_("PLACE"), false},
    {"--equations", AT(equations), N_("The equations; default: off"), "on|off", false},
    {"--guarantee", AT(guarantee), N_("The guarantee line; default: on"), "on|off", false},
    {"--x-label", AT(x_label), N_("The label of the horizontal axis"), N_("TEXT"), false},
    {"--y-label", AT(y_label), N_("The label of the vertical axis"), N_("TEXT"), false},
    {"--type-size", AT(type_size), N_("The size of labels, in points"), "PT", false},
    {"--line-width", AT(line_width), N_("The width of a plain line, in points"), "PT", false},
    {"--frames", AT(frames), N_("Write each figure as numbered frames"), "N", false},
};

void figure_options_add(FigureOptions *options, GOptionGroup *group)
{
    GOptionEntry entries[G_N_ELEMENTS(rows) + 1] = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        entries[i] = (GOptionEntry){
            .long_name = rows[i].option + strlen("--"),
            .arg = rows[i].is_list ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_FILENAME,
            .arg_data = G_STRUCT_MEMBER_P(options, rows[i].offset),
            .description = _(rows[i].help),
            .arg_description = _(rows[i].value),
        };
    g_option_group_add_entries(group, entries);
}

void figure_options_clear(FigureOptions *options)
{
    for (const Row *row = rows; row < rows + G_N_ELEMENTS(rows); row++) {
        if (row->is_list)
            g_strfreev(G_STRUCT_MEMBER(GStrv, options, row->offset));
        else
            g_free(G_STRUCT_MEMBER(char *, options, row->offset));
    }
}

const char *figure_options_find_given(const FigureOptions *options)
{
    for (const Row *row = rows; row < rows + G_N_ELEMENTS(rows); row++)
        if (row->is_list ? G_STRUCT_MEMBER(GStrv, options, row->offset) != NULL
                         : G_STRUCT_MEMBER(char *, options, row->offset) != NULL)
            return row->option;
    return NULL;
}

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
        int axis = (int)chosen[i] + AXIS_TIME;
        if (axis != AXIS_TIME && !(problem_get_projection(problem) >> axis & 1))
            return refuse(error, _("--axes names “%s”, which the projection leaves out"), names[i]);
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
    g_autofree char *place = settings_get(*text, "inset_at");
    if (!place && !g_str_equal(value, "none"))
        settings_put(text, "inset_at", "auto");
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

static bool apply_equal_scales(const char *value, char **text, GError **error)
{
    bool is_on = false;
    if (!read_switch("--equal-scales", value, &is_on, error))
        return false;
    settings_put(text, "equal_scales", is_on ? "yes" : "no");
    return true;
}

static bool apply_compare(const char *value, char **text, GError **error)
{
    const char *names[N_ALGORITHMS + N_METHODS + 1] = {"none"};
    guint count = 1, index;
    for (Algorithm algorithm = FIRST_ALGORITHM; algorithm < N_ALGORITHMS; algorithm++)
        names[count++] = algorithm_name(algorithm);
    for (Method method = 0; method < N_METHODS; method++)
        names[count++] = method_name(method);
    if (!choose("--compare", value, names, 0, &index, error))
        return false;
    settings_put(text, "compare", value);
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
           (!options->equal_scales || apply_equal_scales(options->equal_scales, text, error)) &&
           (!options->compare || apply_compare(options->compare, text, error)) &&
           (!options->color_by || apply_coloring(options->color_by, text, error)) &&
           (!options->inset || apply_inset(options->inset, text, error)) &&
           (!options->inset_at || apply_inset_at(options->inset_at, text, error));
}

#include "figure/settings.h"

#include "model/edit.h"

static const char *const view_keys[] = {"xp", "yp", "xlo", "xhi", "ylo", "yhi"};

static bool find_axis(const Problem *problem, const char *name, GCompareFunc compare, int *axis)
{
    for (int i = AXIS_TIME; i < (int)problem->n_variables; i++) {
        if (compare(name, axis_name(problem, i)) == 0) {
            *axis = i;
            return true;
        }
    }
    return false;
}

static bool read_axis(const Problem *problem, const char *key, int *axis)
{
    g_autofree char *name = model_get_option(problem->text, key);
    return name && (find_axis(problem, name, (GCompareFunc)g_strcmp0, axis) ||
                    find_axis(problem, name, (GCompareFunc)g_ascii_strcasecmp, axis));
}

Axes settings_get_axes(const Problem *problem)
{
    bool is_planar = problem->n_variables > 1 && !problem->variables[1].is_parameter;
    Axes usual = is_planar ? (Axes){0, 1} : (Axes){AXIS_TIME, 0};
    Axes axes = usual;
    bool has_x = read_axis(problem, "xp", &axes.x);
    read_axis(problem, "yp", &axes.y);

    if (axes.x != axes.y)
        return axes;
    if (has_x)
        return (Axes){axes.x, axes.x == usual.x ? usual.y : usual.x};
    return (Axes){AXIS_TIME, axes.y == AXIS_TIME ? 0 : axes.y};
}

static void read_bound(const char *text, const char *key, double *bound)
{
    g_autofree char *value = model_get_option(text, key);
    char *end = NULL;
    double number = value ? g_ascii_strtod(value, &end) : 0;
    if (value && end != value && *end == '\0')
        *bound = number;
}

View settings_limit_view(const char *text, View view)
{
    View limited = view;
    read_bound(text, "xlo", &limited.x.lo);
    read_bound(text, "xhi", &limited.x.hi);
    read_bound(text, "ylo", &limited.y.lo);
    read_bound(text, "yhi", &limited.y.hi);
    return view_is_drawable(limited) ? limited : view;
}

static char *layer_key(Layer layer)
{
    return g_strconcat("show_", layer_name(layer), NULL);
}

Layers settings_get_layers(const char *text)
{
    Layers layers = LAYERS_ALL & ~LAYERS_STAGES;
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (!(LAYER_BIT(layer) & LAYERS_PLOTTED))
            continue;
        g_autofree char *key = layer_key(layer);
        g_autofree char *value = model_get_option(text, key);
        if (value && g_ascii_strcasecmp(value, "yes") == 0)
            layers |= LAYER_BIT(layer);
        else if (value && g_ascii_strcasecmp(value, "no") == 0)
            layers &= ~LAYER_BIT(layer);
    }
    return layers;
}

char *settings_set_axes(const char *text, const char *x, const char *y)
{
    g_autofree char *with_x = model_set_option(text, "xp", x);
    return model_set_option(with_x, "yp", y);
}

char *settings_set_layer(const char *text, Layer layer, bool shown)
{
    g_autofree char *key = layer_key(layer);
    return model_set_option(text, key, shown ? "yes" : "no");
}

static void copy_option(char **text, const char *source, const char *key)
{
    g_autofree char *value = model_get_option(source, key);
    if (value) {
        g_autofree char *old = *text;
        *text = model_set_option(old, key, value);
    }
}

static bool settings_turn_into(const char *from, const char *to)
{
    g_autofree char *text = g_strdup(from);
    for (gsize i = 0; i < G_N_ELEMENTS(view_keys); i++)
        copy_option(&text, to, view_keys[i]);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        g_autofree char *key = layer_key(layer);
        copy_option(&text, to, key);
    }
    return g_str_equal(text, to);
}

bool settings_alone_differ(const char *a, const char *b)
{
    return settings_turn_into(a, b) || settings_turn_into(b, a);
}

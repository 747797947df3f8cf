/* Reads and writes a model's axes and their limits. */
#include "figure/view/settings.h"

#include <string.h>

#include "model/edit.h"

static const char *const view_keys[] = {
    "xp",    "yp",       "xlo",     "xhi",      "ylo",          "yhi",
    "zp",    "axes",     "turn",    "color_by", "pins",         "through",
    "inset", "inset_at", "compare", "sliders",  "equal_scales", "time_plots"};

char *settings_get(const char *text, const char *key)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    return strstr(lower, key) ? model_get_option(text, key) : NULL;
}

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
    g_autofree char *name = settings_get(problem->text, key);
    return name && (find_axis(problem, name, (GCompareFunc)g_strcmp0, axis) ||
                    find_axis(problem, name, (GCompareFunc)g_ascii_strcasecmp, axis));
}

/* A projection has nothing to show along its other variables. */
static bool read_shown_axis(const Problem *problem, const char *key, int *axis)
{
    int named;
    if (!read_axis(problem, key, &named) ||
        (named != AXIS_TIME && !(problem_get_projection(problem) >> named & 1)))
        return false;
    *axis = named;
    return true;
}

bool settings_leave_projection(const Problem *problem)
{
    static const char *const keys[] = {"xp", "yp", "zp"};
    int axis;
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (read_axis(problem, keys[i], &axis) && !read_shown_axis(problem, keys[i], &axis))
            return true;
    g_autofree char *count = settings_get(problem->text, "axes");
    return g_strcmp0(count, "3") == 0 && problem->n_projected < 3;
}

Axes settings_get_axes(const Problem *problem)
{
    int first = (int)problem->projected[0], second = (int)problem->projected[1];
    bool is_planar = problem->n_projected > 1 &&
                     (problem_is_projected(problem) || !problem->variables[second].is_parameter);
    Axes usual = is_planar ? (Axes){first, second} : (Axes){AXIS_TIME, first};
    Axes axes = usual;
    bool has_x = read_shown_axis(problem, "xp", &axes.x);
    read_shown_axis(problem, "yp", &axes.y);

    if (axes.x != axes.y)
        return axes;
    if (has_x)
        return (Axes){axes.x, axes.x == usual.x ? usual.y : usual.x};
    return (Axes){axes.y == AXIS_TIME ? first : AXIS_TIME, axes.y};
}

bool settings_get_third_axis(const Problem *problem, int *axis)
{
    Axes axes = settings_get_axes(problem);
    if (axes_have_time(axes))
        return false;
    if (!read_shown_axis(problem, "zp", axis))
        *axis = AXIS_TIME;
    for (guint next = 0; *axis == AXIS_TIME || *axis == axes.x || *axis == axes.y; next++) {
        if (next == problem->n_projected)
            return false;
        *axis = (int)problem->projected[next];
    }
    return true;
}

static void read_bound(const char *text, const char *key, double *bound)
{
    g_autofree char *value = settings_get(text, key);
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

char *settings_set_axes(const char *text, const char *x, const char *y)
{
    g_autofree char *with_x = model_set_option(text, "xp", x);
    return model_set_option(with_x, "yp", y);
}

void settings_put(char **text, const char *key, const char *value)
{
    g_autofree char *old = *text;
    *text = model_set_option(old, key, value);
}

/* Where a key is last written, and not just as the start of a longer one. */
static const char *find_key(const char *text, const char *key)
{
    g_autofree char *assignment = g_strconcat(key, "=", NULL);
    const char *place = g_strrstr(text, assignment);
    return place ? place : g_strrstr(text, key);
}

static int compare_places(gconstpointer a, gconstpointer b, gpointer text)
{
    const char *first = find_key(text, *(char *const *)a);
    const char *second = find_key(text, *(char *const *)b);
    return (first > second) - (first < second);
}

/* The keys of these settings that occur in `text`, in the order in which they were added to it. */
static GPtrArray *keys_in(const char *text)
{
    GPtrArray *keys = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < G_N_ELEMENTS(view_keys); i++)
        if (strstr(text, view_keys[i]))
            g_ptr_array_add(keys, g_strdup(view_keys[i]));
    for (const char *key = text; (key = strstr(key, SHOW_PREFIX)); key++)
        g_ptr_array_add(keys, g_strndup(key, strspn(key, G_CSET_a_2_z "_")));
    g_ptr_array_sort_with_data(keys, compare_places, (gpointer)text);
    return keys;
}

/* A kept result rests on this answer, so it holds only if making the change gives the very text. */
static bool settings_turn_into(const char *from, const char *to)
{
    g_autoptr(GPtrArray) keys = keys_in(to);
    g_autofree char *text = g_strdup(from);
    for (guint i = 0; i < keys->len; i++) {
        g_autofree char *value = settings_get(to, keys->pdata[i]);
        if (value) {
            g_autofree char *old = text;
            text = model_set_option(old, keys->pdata[i], value);
        }
    }
    return g_str_equal(text, to);
}

/* The lines but for their indents, less the statements with an @, which may go on after a
 * backslash. */
static char *leave_out_options(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *rest = g_string_new(NULL);
    bool is_option = false;
    for (char **line = lines; *line; line++) {
        is_option |= strchr(g_strstrip(*line), '@') != NULL;
        if (!is_option)
            g_string_append(rest, *line);
        is_option &= g_str_has_suffix(*line, "\\");
    }
    return g_string_free(rest, FALSE);
}

/* Most edits change something else, which is far quicker to see. */
bool settings_alone_differ(const char *a, const char *b)
{
    g_autofree char *rest_of_a = leave_out_options(a);
    g_autofree char *rest_of_b = leave_out_options(b);
    if (!g_str_equal(rest_of_a, rest_of_b))
        return false;
    return settings_turn_into(a, b) || settings_turn_into(b, a);
}

/* Reads and writes the settings that add to a figure. */
#include "figure/view/display-settings.h"

#include <string.h>

#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit.h"
#include "number/rational.h"

const char *coloring_name(Coloring coloring)
{
    static const char *const names[N_COLORINGS] = {"time", "cell", "face", "depth", "width"};
    return names[coloring];
}

static bool is_decimal(const char *text)
{
    mpq_t number;
    mpq_init(number);
    bool is_exact = rational_from_decimal(number, text);
    mpq_clear(number);
    return is_exact && isfinite(g_ascii_strtod(text, NULL));
}

/* The first `most` entries, or none if one of them is no decimal. */
static GPtrArray *read_list(const char *text, const char *key, guint most)
{
    g_autofree char *value = settings_get(text, key);
    g_auto(GStrv) entries = g_strsplit(value ? value : "", ":", (int)most + 1);
    GPtrArray *list = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; i < most && entries[i]; i++) {
        if (!is_decimal(g_strstrip(entries[i]))) {
            g_ptr_array_set_size(list, 0);
            break;
        }
        g_ptr_array_add(list, g_strdup(entries[i]));
    }
    return list;
}

static char *write_list(const char *text, const char *key, GPtrArray *list, guint most)
{
    if (list->len > most)
        g_ptr_array_remove_range(list, 0, list->len - most);
    g_autofree char *value = g_strjoinv(":", (char **)list->pdata);
    return model_set_option(text, key, list->len > 0 ? value : "none");
}

static Point point_at(const GPtrArray *list, guint i)
{
    return (Point){g_ascii_strtod(list->pdata[i], NULL), g_ascii_strtod(list->pdata[i + 1], NULL)};
}

static Point read_pair(const char *text, const char *key, Point fallback)
{
    g_autoptr(GPtrArray) list = read_list(text, key, 2);
    return list->len == 2 ? point_at(list, 0) : fallback;
}

static bool says(const char *text, const char *key, const char *word)
{
    g_autofree char *value = settings_get(text, key);
    return value && g_ascii_strcasecmp(value, word) == 0;
}

static void read_magnifier(DisplaySettings *display, const char *text)
{
    g_autoptr(GPtrArray) list = read_list(text, "inset", 3);
    double zoom = list->len == 3 ? g_ascii_strtod(list->pdata[2], NULL) : 0;
    if (zoom < 1 || zoom > MAX_ZOOM)
        return;
    Point at = read_pair(text, "inset_at", (Point){1, 0});
    display->is_inset_free = says(text, "inset_at", "auto");
    display->lens = point_at(list, 0);
    display->zoom = zoom;
    display->inset = (Point){CLAMP(at.x, 0, 1), CLAMP(at.y, 0, 1)};
}

static void read_3d(DisplaySettings *display, const Problem *problem)
{
    g_autofree char *count = settings_get(problem->text, "axes");
    int z = 0;
    if (g_strcmp0(count, "3") != 0 || !settings_get_third_axis(problem, &z))
        return;
    display->is_3d = true;
    display->z = z;
    Point turn = read_pair(problem->text, "turn", (Point){30, 20});
    display->turn = (Point){remainder(turn.x, 360), CLAMP(turn.y, -90, 90)};
}

DisplaySettings display_read(const Problem *problem)
{
    DisplaySettings display = {.has_equal_scales = says(problem->text, "equal_scales", "yes"),
                               .has_time_plots = says(problem->text, "time_plots", "yes")};
    g_autofree char *name = settings_get(problem->text, "color_by");
    for (Coloring coloring = 0; name && coloring < N_COLORINGS; coloring++)
        if (g_ascii_strcasecmp(name, coloring_name(coloring)) == 0)
            display.coloring = coloring;

    g_autoptr(GPtrArray) seeds = read_list(problem->text, "through", 2 * MAX_SEEDS);
    for (; display.n_seeds < seeds->len / 2; display.n_seeds++)
        display.seeds[display.n_seeds] = point_at(seeds, 2 * display.n_seeds);
    read_magnifier(&display, problem->text);
    read_3d(&display, problem);
    return display;
}

bool display_equal(const DisplaySettings *a, const DisplaySettings *b)
{
    for (guint i = 0; i < MAX_SEEDS; i++)
        if (!point_equal(a->seeds[i], b->seeds[i]))
            return false;
    return a->coloring == b->coloring && a->has_equal_scales == b->has_equal_scales &&
           a->has_time_plots == b->has_time_plots && a->n_seeds == b->n_seeds &&
           point_equal(a->lens, b->lens) && a->zoom == b->zoom && point_equal(a->inset, b->inset) &&
           a->is_inset_free == b->is_inset_free && a->is_3d == b->is_3d && a->z == b->z &&
           point_equal(a->turn, b->turn);
}

char **display_get_pins(const char *text)
{
    return (char **)g_ptr_array_free(read_list(text, "pins", MAX_PINS), FALSE);
}

char *display_toggle_pin(const char *text, const char *time)
{
    g_autoptr(GPtrArray) pins = read_list(text, "pins", MAX_PINS);
    guint index = 0;
    if (g_ptr_array_find_with_equal_func(pins, time, g_str_equal, &index))
        g_ptr_array_remove_index(pins, index);
    else
        g_ptr_array_add(pins, g_strdup(time));
    return write_list(text, "pins", pins, MAX_PINS);
}

/* With as many digits as `fineness` steps to a pixel need. */
static void append_point(GPtrArray *list, const Plot *plot, Point page, double fineness)
{
    Point value = plot_from_page(plot, page);
    Point pixel = plot_pixel(plot);
    g_ptr_array_add(list, round_text(value.x, round_step(pixel.x / fineness)));
    g_ptr_array_add(list, round_text(value.y, round_step(pixel.y / fineness)));
}

char *display_add_seed(const char *text, const Plot *plot, Point page)
{
    g_autoptr(GPtrArray) seeds = read_list(text, "through", 2 * MAX_SEEDS);
    g_ptr_array_set_size(seeds, (int)seeds->len / 2 * 2);
    append_point(seeds, plot, page, 1);
    return write_list(text, "through", seeds, 2 * MAX_SEEDS);
}

char *display_set_lens(const char *text, const Plot *plot, Point page, double zoom)
{
    g_autoptr(GPtrArray) list = g_ptr_array_new_null_terminated(3, g_free, TRUE);
    zoom = CLAMP(zoom, 1.5, MAX_ZOOM);
    append_point(list, plot, page, zoom);
    g_ptr_array_add(list, round_text(zoom, round_step(zoom / 20)));
    return write_list(text, "inset", list, 3);
}

char *display_set_pair(const char *text, const char *key, Point pair, double step)
{
    g_autofree char *x = round_text(pair.x, step);
    g_autofree char *y = round_text(pair.y, step);
    g_autofree char *value = g_strjoin(":", x, y, NULL);
    return model_set_option(text, key, value);
}

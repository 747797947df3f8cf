/* Reads, writes and guesses the ends of sliders. */
#include "app/controls/slider-ends.h"

#include <math.h>
#include <string.h>

#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit.h"

/* An end is written to this share of its size. */
#define ACCURACY 1e-9

/* From so many zeros on, a power of ten is shorter, and fits beside the slider. */
#define MANY_ZEROS 4

Range slider_ends_guess(double value)
{
    double end = isnormal(value) ? round_step(2 * fabs(value)) : 1;
    return (Range){value > 0 ? 0 : -end, value < 0 ? 0 : end};
}

static char **split_setting(const char *text)
{
    g_autofree char *value = settings_get(text, "sliders");
    return g_strsplit(value ? value : "", ":", -1);
}

static bool read_end(const char *item, double *end)
{
    char *rest = NULL;
    *end = g_ascii_strtod(item, &rest);
    return rest != item && *rest == '\0';
}

bool slider_ends_get(const char *text, const char *name, Range *ends)
{
    g_auto(GStrv) items = split_setting(text);
    for (char **item = items; item[0] && item[1] && item[2]; item += 3) {
        Range read;
        if (g_str_equal(item[0], name) && read_end(item[1], &read.lo) &&
            read_end(item[2], &read.hi) && read.lo < read.hi && isnormal(read.hi - read.lo)) {
            *ends = read;
            return true;
        }
    }
    return false;
}

char *slider_end_text(double end)
{
    if (!isnormal(end * ACCURACY))
        return g_strdup("0");
    g_autofree char *plain = round_text(end, round_step(fabs(end) * ACCURACY));
    gsize digits = strlen(plain);
    while (plain[digits - 1] == '0')
        digits--;
    gsize zeros = strlen(plain) - digits;
    if (zeros < MANY_ZEROS || strpbrk(plain, ".e"))
        return g_steal_pointer(&plain);
    return g_strdup_printf("%.*se%zu", (int)digits, plain, zeros);
}

char *slider_ends_set(const char *text, const char *name, Range ends)
{
    g_auto(GStrv) items = split_setting(text);
    g_autoptr(GString) value = g_string_new(NULL);
    for (char **item = items; item[0] && item[1] && item[2]; item += 3)
        if (!g_str_equal(item[0], name))
            g_string_append_printf(value, "%s:%s:%s:", item[0], item[1], item[2]);

    g_autofree char *low = slider_end_text(ends.lo);
    g_autofree char *high = slider_end_text(ends.hi);
    g_string_append_printf(value, "%s:%s:%s", name, low, high);
    return model_set_option(text, "sliders", value->str);
}

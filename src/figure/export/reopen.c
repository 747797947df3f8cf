/* Writes an SVG's record into its model's text. */
#include "figure/export/reopen.h"

#include <string.h>

#include "figure/data/statement.h"
#include "figure/export/record.h"
#include "figure/view/display-settings.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "number/rational.h"

#define VIEW_STEPS 20000 /* across the view; rounding to them moves nothing that can be seen */

static bool is_decimal(const char *text)
{
    mpq_t number;
    mpq_init(number);
    bool is_exact = rational_from_decimal(number, text);
    mpq_clear(number);
    return is_exact;
}

/* The furthest time becomes the total, and the decimals on the way to it are pinned. */
static void set_times(char **text, const Problem *problem)
{
    const Constant *total = problem->times;
    if (problem->from.text) {
        g_autofree char *range = g_strdup_printf("[%s, %s]", problem->from.text, total->text);
        settings_put(text, "total", range);
        return;
    }
    for (guint i = 1; i < problem->n_times; i++)
        if (fabs(problem->times[i].nearest) > fabs(total->nearest))
            total = &problem->times[i];
    settings_put(text, "total", total->text);

    g_autoptr(GString) pins = g_string_new(NULL);
    for (guint i = 0, count = 0; i < problem->n_times && count < MAX_PINS; i++) {
        const Constant *time = &problem->times[i];
        if (time != total && time->nearest * total->nearest >= 0 && is_decimal(time->text))
            g_string_append_printf(pins, "%s%s", count++ > 0 ? ":" : "", time->text);
    }
    if (pins->len > 0)
        settings_put(text, "pins", pins->str);
}

static void set_choice(char **text, const char *key, const char *choice, const char *usual)
{
    g_autofree char *written = settings_get(*text, key);
    if (!g_str_equal(choice, written ? written : usual))
        settings_put(text, key, choice);
}

static void set_range(char **text, const char *low, const char *high, Range range)
{
    double step = round_step((range.hi - range.lo) / VIEW_STEPS);
    g_autofree char *lo = round_text(range.lo, step);
    g_autofree char *hi = round_text(range.hi, step);
    settings_put(text, low, lo);
    settings_put(text, high, hi);
}

bool reopen_is_svg(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && g_ascii_strcasecmp(extension, ".svg") == 0;
}

char *reopen_load_model(const char *path, GError **error)
{
    g_autoptr(Record) record = record_load(path, error);
    if (!record)
        return NULL;
    Overrides overrides = record_get_overrides(record);
    g_autoptr(Problem) problem = model_read(record->text, &overrides, error);
    if (!problem)
        return NULL;

    char *text = statement_with_values(record->text, &overrides);
    if (record->times)
        set_times(&text, problem);
    if (record->eps)
        settings_put(&text, "eps", record->eps);
    if (record->options.algorithm != ALGORITHM_AUTO)
        set_choice(&text, "algorithm", algorithm_name(record->options.algorithm),
                   algorithm_name(algorithm_resolve(ALGORITHM_AUTO, problem->n_variables)));
    set_choice(&text, "cover_method", method_name(record->options.method),
               method_name(METHOD_POLYNOMIAL));
    if (record->has_view) {
        set_range(&text, "xlo", "xhi", record->x);
        set_range(&text, "ylo", "yhi", record->y);
    }
    if (record->projection)
        settings_put(&text, "project", record->projection);
    if (record->point)
        settings_put(&text, "point", record->point);
    return text;
}

/* Reads the engine's options from a model's settings. */
#include "app/session/run-settings.h"

#include <glib/gi18n.h>
#include <math.h>

#include "figure/view/display-settings.h"
#include "figure/view/settings.h"
#include "model/edit.h"
#include "model/model.h"

#define MOST_UNPROJECTED 3
#define MOST_BITS 16384

/* Beyond any machine, and within an integer. */
#define MOST_OF_A_LIMIT 1e12

static bool option_is(const char *text, const char *key, const char *wanted)
{
    g_autofree char *value = settings_get(text, key);
    return value && g_ascii_strcasecmp(value, wanted) == 0;
}

/* ALGORITHM_AUTO if the setting names none. */
static Algorithm find_algorithm(const char *text, const char *key)
{
    for (Algorithm algorithm = FIRST_ALGORITHM; algorithm < N_ALGORITHMS; algorithm++)
        if (option_is(text, key, algorithm_name(algorithm)))
            return algorithm;
    return ALGORITHM_AUTO;
}

bool run_settings_read_amount(const char *value, double *amount)
{
    char *end = NULL;
    *amount = g_ascii_strtod(value, &end);
    return end != value && *end == '\0' && *amount >= 0 && *amount <= MOST_OF_A_LIMIT;
}

/* The names of the variables that a plot shows; or with `all`, of every one. */
static char *list_variables(const Problem *problem, bool all)
{
    Axes axes = settings_get_axes(problem);
    DisplaySettings display = display_read(problem);
    int shown[] = {axes.x, axes.y, display.is_3d ? display.z : AXIS_TIME};
    GString *names = g_string_new(NULL);
    for (guint k = 0; k < (all ? problem->n_variables : G_N_ELEMENTS(shown)); k++)
        if (all || shown[k] != AXIS_TIME)
            g_string_append_printf(names, "%s%s", names->len > 0 ? "," : "",
                                   problem->variables[all ? (int)k : shown[k]].name);
    return g_string_free(names, FALSE);
}

static Problem *read_projected(Problem *problem, Overrides overrides, bool all, GError **error)
{
    g_autoptr(Problem) old = problem;
    g_autofree char *names = list_variables(old, all);
    overrides.projection = names;
    return model_read(old->text, &overrides, error);
}

/* Above three variables, only those shown are covered. A projection that the model asks for holds
 * for as long as the axes keep to it. */
Problem *run_settings_read_with(const char *text, Overrides overrides, GError **error)
{
    Problem *problem = model_read(text, &overrides, error);
    g_autofree char *asked = settings_get(text, "project");
    if (!problem || (asked && !settings_leave_projection(problem)))
        return problem;
    if (asked)
        problem = read_projected(problem, overrides, true, error);
    bool splits = algorithm_info(find_algorithm(text, "algorithm"))->splits;
    return problem && splits && problem->n_variables > MOST_UNPROJECTED
               ? read_projected(problem, overrides, false, error)
               : problem;
}

static Problem *read_model(const char *text, bool is_hurried, GError **error)
{
    bool has_point = algorithm_info(find_algorithm(text, "algorithm"))->shrinks &&
                     !option_is(text, "point", "centre");
    g_autofree char *point = has_point ? model_get_option(text, "point") : NULL;
    return run_settings_read_with(text, (Overrides){.point = point, .is_hurried = is_hurried},
                                  error);
}

Problem *run_settings_read_model(const char *text, GError **error)
{
    return read_model(text, true, error);
}

Problem *run_settings_read_at_length(const char *text, GError **error)
{
    return read_model(text, false, error);
}

/* `fallback` unless the setting is a number from 0 to `most`. */
static double read_amount(const char *text, const char *key, double most, double fallback)
{
    g_autofree char *value = settings_get(text, key);
    double amount = 0;
    return value && run_settings_read_amount(value, &amount) && amount <= most ? amount : fallback;
}

Options run_settings_get_options(const Problem *problem)
{
    Options options = OPTIONS_DEFAULT;
    options.algorithm =
        algorithm_resolve(find_algorithm(problem->text, "algorithm"), problem->n_variables);
    for (Method method = 0; method < N_METHODS; method++)
        if (option_is(problem->text, "cover_method", method_name(method)))
            options.method = method;
    options.no_transform = option_is(problem->text, "transform", "no");
    options.precision = (guint)read_amount(problem->text, "precision", MOST_BITS, 0);
    options.max_seconds =
        read_amount(problem->text, "max_seconds", MOST_OF_A_LIMIT, options.max_seconds);
    options.max_boxes = (guint64)ceil(
        read_amount(problem->text, "max_boxes", MOST_OF_A_LIMIT, (double)options.max_boxes));
    return options;
}

char *run_settings_get_compared(const char *text)
{
    for (Algorithm algorithm = FIRST_ALGORITHM; algorithm < N_ALGORITHMS; algorithm++)
        if (option_is(text, "compare", algorithm_name(algorithm)))
            return model_set_option(text, "algorithm", algorithm_name(algorithm));
    for (Method method = 0; method < N_METHODS; method++)
        if (option_is(text, "compare", method_name(method)))
            return model_set_option(text, "cover_method", method_name(method));
    return NULL;
}

const char *algorithm_label(Algorithm algorithm)
{
    return _(algorithm_info(algorithm)->title);
}

const char *method_label(Method method)
{
    static const char *const labels[N_METHODS] = {
        [METHOD_POLYNOMIAL] = N_("Polynomial"),
        [METHOD_TUBE] = N_("Tube"),
        [METHOD_LOHNER] = N_("Lohner"),
        [METHOD_DIRECT] = N_("Direct"),
    };
    return _(labels[method]);
}

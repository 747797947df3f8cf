/* Reads the engine's options from a model's settings. */
#include "app/session/run-settings.h"

#include <glib/gi18n.h>

#include "figure/view/settings.h"
#include "model/edit.h"
#include "model/model.h"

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

Problem *run_settings_read_model(const char *text, GError **error)
{
    bool has_point = algorithm_info(find_algorithm(text, "algorithm"))->shrinks &&
                     !option_is(text, "point", "centre");
    g_autofree char *point = has_point ? model_get_option(text, "point") : NULL;
    return model_read(text, &(Overrides){.point = point}, error);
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

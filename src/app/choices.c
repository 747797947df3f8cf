#include "app/choices.h"

#include <glib/gi18n.h>

#include "figure/view/settings.h"
#include "model/edit.h"
#include "model/model.h"

static bool option_is(const char *text, const char *key, const char *wanted)
{
    g_autofree char *value = settings_get(text, key);
    return value && g_ascii_strcasecmp(value, wanted) == 0;
}

Problem *choices_read_model(const char *text, GError **error)
{
    bool has_point = option_is(text, "algorithm", algorithm_name(ALGORITHM_ENCLOSE)) &&
                     !option_is(text, "point", "centre");
    g_autofree char *point = has_point ? model_get_option(text, "point") : NULL;
    return model_read(text, &(Overrides){.point = point}, error);
}

Options choices_get_options(const Problem *problem)
{
    Options options = OPTIONS_DEFAULT;
    options.algorithm = problem->n_variables <= 3 ? ALGORITHM_BOUNDARY : ALGORITHM_END;
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm < N_ALGORITHMS; algorithm++)
        if (option_is(problem->text, "algorithm", algorithm_name(algorithm)))
            options.algorithm = algorithm;
    for (Method method = 0; method < N_METHODS; method++)
        if (option_is(problem->text, "cover_method", method_name(method)))
            options.method = method;
    options.no_transform = option_is(problem->text, "transform", "no");
    return options;
}

char *choices_get_rival(const char *text)
{
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm < N_ALGORITHMS; algorithm++)
        if (option_is(text, "compare", algorithm_name(algorithm)))
            return model_set_option(text, "algorithm", algorithm_name(algorithm));
    for (Method method = 0; method < N_METHODS; method++)
        if (option_is(text, "compare", method_name(method)))
            return model_set_option(text, "cover_method", method_name(method));
    return NULL;
}

const char *algorithm_label(Algorithm algorithm)
{
    static const char *const labels[N_ALGORITHMS] = {
        [ALGORITHM_BOUNDARY] = N_("BoundaryCover"),
        [ALGORITHM_END] = N_("EndCover"),
        [ALGORITHM_ENCLOSE] = N_("EndEncl"),
        [ALGORITHM_SINGLE] = N_("Single box"),
    };
    return _(labels[algorithm]);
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

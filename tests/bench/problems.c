#include "problems.h"

#include "model/model.h"

const Field paper_fields[9] = {
    [1] = {{"x", "y"}, {"2*x*(1-y)", "-y*(1-x)"}, {"0.9", "1.1", "2.9", "3.1"}},
    [2] = {{"x", "y"}, {"y", "(1-x^2)*y-x"}, {"-3.1", "-2.9", "2.9", "3.1"}},
    [3] = {{"x", "y"}, {"x^2", "-y^2+7*x"}, {"-1.51", "-1.49", "8.49", "8.51"}},
    [4] = {{"x", "y"}, {"y", "x^2"}, {"0.95", "1.05", "-1.05", "-0.95"}},
    [5] = {{"x", "y"}, {"x-x^3/3-y+0.5", "0.08*(x+0.7-0.8*y)"}, {"0.9", "1.1", "-0.1", "0.1"}},
    [6] = {{"x", "y"},
           {"-0.04*x+10000*y*(1-x-y)", "0.04*x-10000*y*(1-x-y)-30000000*y^2"},
           {"0.999999", "1.000001", "-0.000001", "0.000001"}},
    [7] = {{"x", "y", "z"},
           {"10*(y-x)", "x*(28-z)-y", "x*y-8*z/3"},
           {"14.999", "15.001", "14.999", "15.001", "35.999", "36.001"}},
    [8] = {{"x", "y", "z"},
           {"-y-z", "x+0.2*y", "0.2+z*(x-5.7)"},
           {"0.9", "1.1", "1.9", "2.1", "2.9", "3.1"}},
};

const Field pendulum = {{"x", "y"}, {"y", "-sin(x)"}, {"1.8", "2.2", "-0.2", "0.2"}};
const Field strong_shear = {
    {"x", "y"}, {"-100*y*(x^2+y^2-1)", "100*x*(x^2+y^2-1)"}, {"0.98", "1.02", "-0.01", "0.01"}};
const Field spiral = {{"x", "y"}, {"y", "-x^3"}, {"0.8", "1.2", "-0.2", "0.2"}};
const Field laub_loomis = {
    {"x1", "x2", "x3", "x4", "x5", "x6", "x7"},
    {"1.4*x3-0.9*x1", "2.5*x5-1.5*x2", "0.6*x7-0.8*x2*x3", "2-1.3*x3*x4", "0.7*x1-x4*x5",
     "0.3*x1-3.1*x6", "1.8*x6-1.5*x2*x7"},
    {"1.19", "1.21", "1.04", "1.06", "1.49", "1.51", "2.39", "2.41", "0.99", "1.01", "0.09", "0.11",
     "0.44", "0.46"},
};

char *field_write_model(const Field *field, const char *time, const char *eps)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; field->variables[i] != NULL; i++)
        g_string_append_printf(text, "%s' = %s\n%s(0) = [%s, %s]\n", field->variables[i],
                               field->rates[i], field->variables[i], field->box[2 * i],
                               field->box[2 * i + 1]);
    g_string_append_printf(text, "@ total=%s, eps=%s\n", time, eps);
    return g_string_free(text, FALSE);
}

Result *field_compute(const Field *field, const char *time, const char *eps, Options options)
{
    g_autofree char *text = field_write_model(field, time, eps);
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = model_read(text, NULL, &error);
    if (problem == NULL)
        g_error("%s", error->message);
    return cover_compute(problem, &options, NULL);
}

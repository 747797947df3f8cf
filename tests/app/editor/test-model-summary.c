/* What the editor shows of how a model was read. */
#include "app/editor/model-summary.h"
#include "model/model.h"

static void test_equations_are_read_back(void)
{
    static const char *const cases[][2] = {
        {"x' = -x^2 + (-x)^3", "x′ = −x^2 + (−x)^3"},
        {"x' = x - (x - 1) / (2x)", "x′ = x − (x − 1)/(2·x)"},
        {"x' = a r\nr = x + t\na = 8/3", "x′ = (8/3)·(x + t)"},
        {"x'' = max(x, 0.25) x^-2", "x′′ = max(x, 0.25)·x^(−2)"},
        {"x' = heav(t - 1) sign(x) + (x < t)", "x′ = (t ≥ 1)·sign(x) + (x < t)"},
        {"x' = if(x > 0)then(t)else(flr(t))", "x′ = if(x > 0)then(t)else(floor(t))"},
        {"x' = if(x < 0, 2, x > 0)", "x′ = if(x < 0)then(2)else((x > 0))"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Problem) problem = model_read(cases[i][0], NULL, NULL);
        g_autofree char *reading = model_summary_equations(problem);
        g_assert_cmpstr(reading, ==, cases[i][1]);
    }
}

static void test_only_plain_values_get_sliders(void)
{
    g_autoptr(Problem) problem = model_read(
        "x' = a b c r x # d = 1\na = 8/3\nb = [1, 2]\nc = -1e-3\nr = 2x\nx(0) = 1\n@ total=2", NULL,
        NULL);
    g_autoptr(GArray) parameters = model_summary_list_parameters(problem);
    g_assert_cmpuint(parameters->len, ==, 2);
    g_assert_cmpfloat(g_array_index(parameters, Parameter, 0).value, ==, 8.0 / 3);
    g_assert_cmpstr(g_array_index(parameters, Parameter, 1).name, ==, "c");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/model-summary/equations", test_equations_are_read_back);
    g_test_add_func("/model-summary/parameters", test_only_plain_values_get_sliders);
    return g_test_run();
}

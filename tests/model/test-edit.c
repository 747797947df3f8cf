/* Rewriting one value leaves the rest of the text as it was. */
#include "model/edit.h"

typedef struct {
    const char *before, *name, *old_value, *after;
} Case;

static void test_initial(void)
{
    static const Case cases[] = {
        {"x' = 1\nx(0)  =  1 ± 2  # start\n", "x", "1 ± 2", "x' = 1\nx(0)  =  7  # start\n"},
        {"x' = (\n?\nx(0) = 1", "x", "1", "x' = (\n?\nx(0) = 7"},
        {"x' = 1\nX(0) = 1", "x", "1", "x' = 1\nX(0) = 7"},
        {"x' = 1\nX' = 1\nX(0) = 1", "x", NULL, "x' = 1\nX' = 1\nX(0) = 1\nx(0) = 7"},
        {"x'' = 1\nx(0) = 1\nx′(0) = 2", "x'", "2", "x'' = 1\nx(0) = 1\nx′(0) = 7"},
        {"x' = a\na = [1, 2]", "a", "[1, 2]", "x' = a\na = 7"},
        {"x' = 1 # x(0) = 1\n\n", "x", NULL, "x' = 1 # x(0) = 1\nx(0) = 7\n\n"},
        {"y(0) = 1\r\n@ eps=1\r\n", "x", NULL, "y(0) = 1\r\nx(0) = 7\r\n@ eps=1\r\n"},
        {"init y=1 X=[1, 2] z=3", "x", "[1, 2]", "init y=1 X=7 z=3"},
        {"par a=1,\\\n b=2 pi # c", "b", "2 pi", "par a=1,\\\n b=7 # c"},
        {"par a,b", "a", "0", "par a=7,b"},
        {"init x\nx(0)=2", "x", "2", "init x\nx(0)=7"},
        {"!a=2*b", "a", "2*b", "!a=7"},
        {"init y=1\naux x=y\ndone\nx(0)=1", "x", NULL, "init y=1\nx(0) = 7\naux x=y\ndone\nx(0)=1"},
        {"d", "x", NULL, "x(0) = 7\nd"},
        {"", "x", NULL, "x(0) = 7\n"},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *old_value = model_get_initial(c->before, c->name);
        g_autofree char *after = model_set_initial(c->before, c->name, "7");
        g_assert_cmpstr(old_value, ==, c->old_value);
        g_assert_cmpstr(after, ==, c->after);
    }
}

static void test_option(void)
{
    static const Case cases[] = {
        {"@ total=2 pi, eps=1", "total", "2 pi", "@ total=7, eps=1"},
        {"@ TOTAL = max(1, 2) eps=1", "total", "max(1, 2)", "@ TOTAL = 7 eps=1"},
        {"@ total=1\n@ eps=0.1 # fine", "eps", "0.1", "@ total=1\n@ eps=7 # fine"},
        {"@ total=1 # eps=2\nx' = 1", "eps", NULL, "@ total=1, eps=7 # eps=2\nx' = 1"},
        {"@ total=1, x-axis=y'", "x-axis", "y'", "@ total=1, x-axis=7"},
        {"@ eps=, total=1", "eps", "", "@ eps=7, total=1"},
        {"@ total=1\n@ total=2, dt=1", "total", "2", "@ total=1\n@ total=7, dt=1"},
        {"@ subtotal=1", "total", NULL, "@ subtotal=1, total=7"},
        {"@ dt=.1, \\\n xplot=v", "xp", "v", "@ dt=.1, \\\n xplot=7"},
        {"set a {eps=1}\n\" eps=2\ndone\n@ eps=3", "eps", NULL,
         "set a {eps=1}\n\" eps=2\n@ eps=7\ndone\n@ eps=3"},
        {"eps = 1\n", "eps", NULL, "eps = 1\n@ eps=7\n"},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *old_value = model_get_option(c->before, c->name);
        g_autofree char *after = model_set_option(c->before, c->name, "7");
        g_assert_cmpstr(old_value, ==, c->old_value);
        g_assert_cmpstr(after, ==, c->after);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/initial", test_initial);
    g_test_add_func("/edit/option", test_option);
    return g_test_run();
}

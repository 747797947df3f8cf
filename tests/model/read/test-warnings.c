/* What has no effect, or is matched only loosely, gives one warning, and its mend removes that. */
#include <string.h>

#include "model/edit.h"
#include "support.h"

/* A model, a part of its warning, and the mended model if there is a mend. */
static const char *const mended[][3] = {
    {"x' = -x\nx0 = 2", "x(0) = …", "x' = -x\nx(0) = 2"},
    {"x' = -x\nx₀ = [1, 2]", "x(0) = …", "x' = -x\nx(0) = [1, 2]"},
    {"\\dot\\theta = -\\theta, \\theta_0 = 2", "θ(0) = …", "\\dot\\theta = -\\theta, θ(0) = 2"},
    {"x'' = -x\nv0 = 2", "x'(0) = …", "x'' = -x\nx'(0) = 2"},
    {"x' = -x\ntotal = 5 # long", "@ total=5", "x' = -x\n@ total=5 # long"},
    {"x' = -a x, t_end = 2pi, a = 2", "@ total=2pi", "x' = -a x, @ total=2pi\n a = 2"},
    {"x' = -x\nT = 5;", "@ total=5", "x' = -x\n@ total=5\n"},
    {"x' = -x\nε = 0.01", "@ eps=0.01", "x' = -x\n@ eps=0.01"},
    {"x' = -x\n@ tmax=5", "did you mean total", "x' = -x\n@ total=5"},
    {"x' = -x\nx(0) = 1\nx0 = 2", "nothing uses it", "x' = -x\nx(0) = 1\n# x0 = 2"},
    {"x' = -x\nf(u) = u", "nothing uses it", "x' = -x\n# f(u) = u"},
    {"x' = -x\na = 1, x(0) = 1", "nothing uses it", NULL},
    {"x' = a\na, T = 1, 2", "@ total=2", NULL},
    {"x'=-x\nx0=2\ndone", "x(0) = …", "x'=-x\nx(0)=2\ndone"},
    {"mv' = F\nm = 2\nF = 6", "write m v", "m v' = F\nm = 2\nF = 6"},
    {"N' = N/K - k N\nK = 10", "“k” is not defined", "N' = N/K - k N\nK = 10\nk = 1"},
    {"x' = -k x\nK = 10", "read as “K”", "x' = -K x\nK = 10"},
    {"% MATLAB\nx' = -X", "read as “x”", "% MATLAB\nx' = -x"},
    {"x' = -x\nX(0) = 1", "read as “x”", "x' = -x\nx(0) = 1"},
    {"x' = f(x)\nf(U) = u", "read as “U”", "x' = f(x)\nf(U) = U"},
    {"x' = T", "the time t", "x' = t"},
    {"x'=-x\nx(0) = -2\ndone", "loses the value", "x'=-x\nx(0)=-2\ndone"},
    {"par a= 2\nx'=a", "loses the value", "par a=2\nx'=a"},
    {"x'=1\n@ total = 5\ndone", "loses the value", "x'=1\n@ total=5\ndone"},
    {"x'=f(x,t)\nf(a, b)=a+b\ndone", "does not bind", "x'=f(x,t)\nf(a,b)=a+b\ndone"},
    {"x' = -x\n@ x0=5", "without the @", NULL},
    {"x' = a\na = 1\n@ a=5", "without the @", NULL},
    {NULL},
};

static void test_mended(void)
{
    for (gsize i = 0; mended[i][0]; i++) {
        g_autoptr(Problem) problem = read_valid(mended[i][0], NULL);
        if (problem->n_warnings != 1 || !strstr(problem->warnings[0].message, mended[i][1]))
            g_error("%s should have one warning, with “%s”", mended[i][0], mended[i][1]);
        const Warning *warning = &problem->warnings[0];
        g_autofree char *text = warning->mend ? model_apply_mend(problem->text, warning) : NULL;
        g_assert_cmpstr(text, ==, mended[i][2]);
        g_autoptr(Problem) after = text ? read_valid(text, NULL) : NULL;
        g_assert_true(!after || after->n_warnings == 0);
    }
}

static void test_quiet(void)
{
    static const char *const models[] = {
        "x' = -x\nx(0) = x0\nx0 = 2\n@ total=T\nT = 5",
        "x' = -x\nr = 2\nnever x > r",
        "x' = SIN(x) + Pi + E^x",
        "par a=1, unused=2\n!b=3\nr=X^2\naux q=R\nx'=-A*T",
        "kx' = -k kx\nk = 1",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Problem) problem = read_valid(models[i], NULL);
        g_assert_cmpstr(problem->n_warnings ? problem->warnings[0].message : NULL, ==, NULL);
    }
}

/* What the model's own values use is not unused just because the command line replaces them. */
static void test_overridden(void)
{
    Overrides overrides = {.times = "1",
                           .parameters = (const char *[]){"b=1", NULL},
                           .initials = (const char *[]){"x=1", NULL}};
    g_autoptr(Problem) problem =
        read_valid("x' = b\nb = 2a\na = 1\nx(0) = x0\nx0 = 2\n@ total=T\nT = 5", &overrides);
    g_assert_cmpuint(problem->n_warnings, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/warnings/mended", test_mended);
    g_test_add_func("/warnings/quiet", test_quiet);
    g_test_add_func("/warnings/overridden", test_overridden);
    return g_test_run();
}

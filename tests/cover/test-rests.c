/* Variables that rest at 0, under roots and real powers. */
#include <math.h>

#include "judge.h"

typedef struct {
    const char *model;
    double end; /* of the last variable */
} Known;

static void assert_all_known(const Known *cases, gsize count, guint64 most_stages)
{
    for (gsize i = 0; i < count; i++) {
        g_autofree char *model = g_strconcat(cases[i].model, "; @ eps=1e-5", NULL);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute_certified(model, (Options){0});
        Range hull = result->slices->hull[result->problem->n_variables - 1];
        g_assert_cmpfloat(hull.lo, <=, cases[i].end + 1e-13);
        g_assert_cmpfloat(hull.hi, >=, cases[i].end - 1e-13);
        g_assert_cmpuint(result->stats.stages, <, most_stages);
    }
}

/* A step on an edge is explicit, and crosses no jump. These are stiff or have one. */
static void test_resting(void)
{
    static const Known cases[] = {
        {"x' = -x; y' = -1e6 (y - 1 - sqrt(x)); @ total=100", 1},
        {"x' = x^2.5 y - x/(1 + y); y' = -1e6 (y - 1 - x^0.1); @ total=100", 1},
        {"x' = 0; z' = 1; y' = heav(z - 0.5) + max(x, 0)^0.5", 0.5},
        {"z' = 1; x' = heav(t - 1); y' = heav(z - 0.5) + sqrt(x); @ total=2", 1.5 + 2.0 / 3},
        {"z' = 1; x' = 1 - heav(2 - 2t); y' = heav(z - 0.5) + sqrt(x); @ total=2", 1.5 + 2.0 / 3},
        {"z' = -1; x' = -heav(-1 - t); y' = heav(z - 0.5) + sqrt(x); @ total=-2", -1.5 - 2.0 / 3},
        {"z' = 1; u' = heav(t - 1); x' = u; w' = 0 heav(t - 0.25) - w;"
         "y' = heav(z - 0.5) + sqrt(x + w) + w^0.5; @ total=2",
         1.5 + G_SQRT2 / 4},
    };
    assert_all_known(cases, G_N_ELEMENTS(cases), 1000);
}

/* Each x starts at 0, and does not stay there. */
static void test_waking(void)
{
    static const Known cases[] = {
        {"x' = heav(1 - t); y' = sqrt(x)", 2.0 / 3},
        {"x' = heav(t); y' = sqrt(x)", 2.0 / 3},
        {"x' = x + 1 - x; y' = sqrt(x)", 2.0 / 3},
        {"x' = u; u' = v; v' = 1; y' = (6x)^(1/3)", 0.5},
        {"x' = u^0; u' = 0; y' = sqrt(x)", 2.0 / 3},
        {"x' = cos(u); u' = 0; y' = sqrt(x)", 2.0 / 3},
        {"x' = max(u, 1); u' = 0; y' = sqrt(x)", 2.0 / 3},
        {"x' = if(z > 0.5) then(1) else(0); z' = 0; z(0) = 1; y' = sqrt(x)", 2.0 / 3},
        {"x' = 1.5 - max(heav(t - 5), 0)^1.5; y' = sqrt(x/1.5)", 2.0 / 3},
        {"x' = 0; y' = sqrt(x + t)", 2.0 / 3},
        {"x' = -heav(1 - t); y' = sqrt(x); @ total=-1", -2.0 / 3},
    };
    assert_all_known(cases, G_N_ELEMENTS(cases), G_MAXUINT64);
}

static void test_refusals(void)
{
    static const char *const models[] = {
        "x' = heav(1 - t) sqrt(x)",
        "x' = -heav(t - 1); y' = sqrt(x); @ total=2",
        "x' = heav(t - 1) - 2heav(t - 1.5); y' = sqrt(x); @ total=3",
        "u' = -heav(t - 1); x' = heav(t - 2); y' = sqrt(x + max(u, -1)^2 u); @ total=1.5",
        "x' = 2heav(t - 2) - heav(t - 1); y' = if(t > 2) then(x^1.5) else(0); @ total=2.25",
        "x' = 0; z' = -1; z(0) = 0.5; y' = sqrt(x log(z))",
        "x' = 0; x(0) = [-1, 0]; y' = sqrt(x)",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_test_message("%s", models[i]);
        g_autoptr(Result) result = compute(models[i], (Options){.precision = 53});
        g_assert_cmpint(result->cause, !=, CAUSE_NONE);
    }
}

/* x turns negative as its rest ends, though the guessed branch of the kink keeps it from falling.
 */
static void test_signs_at_the_end(void)
{
    g_autoptr(Result) result =
        compute("x' = heav(t - 1) min(0, z - 1e-30); z' = 2; z(0) = -2; w' = 0; w(0) = 1;"
                "y' = sqrt(w) + if(t > 2, sqrt(x), 0); @ total=3",
                (Options){.precision = 53});
    g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
}

/* The kink under the root makes a guard in time loose, so one step passes all three instants. */
static void test_signs_in_a_loose_step(void)
{
    g_autoptr(Result) result =
        compute("x' = heav(t - 1 - 1e-20) - heav(t - 1); w' = -w; y' = if(t > 2, x^1.5, 0);"
                "z' = heav(t - 1 + 1e-20) + sqrt(max(1, 1 + w)); @ total=3",
                (Options){.precision = 53});
    g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rests/resting", test_resting);
    g_test_add_func("/rests/waking", test_waking);
    g_test_add_func("/rests/refusals", test_refusals);
    g_test_add_func("/rests/signs-at-the-end", test_signs_at_the_end);
    g_test_add_func("/rests/signs-in-a-loose-step", test_signs_in_a_loose_step);
    return g_test_run();
}

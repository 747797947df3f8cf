/* One problem in other units has the same answer, at about the same cost. */
#include <math.h>
#include <string.h>

#include "judge.h"
#include "reference.h"

/* Fields in X and Y of about the size 1, on a box around (1, 0.5). */
static const char *const fields[][2] = {
    {"Y", "-X + (1 - X^2) Y"},
    {"X (1 - Y)", "Y (X - 1)/2"},
    {"Y", "-1/X^2 + 1/X^3"},
    {"-X/Y", "0"},
    {"1 - sqrt(X) Y", "X^1.5/(1 + X^1.5) - Y"},
    {"-X log(X/2)", "sin(X) - Y/(1 + exp(-4X))"},
    {"Y", "-(X - 1.1)/(1 - exp(1.1 - X))"},
};

/* The powers of ten in the units of x, y and the time. */
typedef struct {
    int x, y, time;
} Units;

/* ε is a hundredth of the larger unit. */
static Problem *pose(const char *const *field, Units units)
{
    g_autofree char *model = g_strdup_printf(
        "a = 1e%d; b = 1e%d; c = 1e%d; X = x/a; Y = y/b; x' = a/c*(%s); y' = b/c*(%s);"
        "x(0) = [0.98a, 1.01a]; y(0) = [0.49b, 0.52b]; @ total=1.5c, eps=max(a, b)/100",
        units.x, units.y, units.time, field[0], field[1]);
    return read_problem(model);
}

static Result *assert_same_answer(const char *const *field, Units units, GRand *rand)
{
    g_autoptr(Problem) plain = pose(field, (Units){0}), scaled = pose(field, units);
    g_test_message("%s", scaled->text);
    Result *result = cover_compute(scaled, &(Options){.algorithm = ALGORITHM_END}, NULL);
    g_assert_cmpstr(result->reason, ==, NULL);
    assert_well_formed(result, result->slices);

    double end[2], unit[] = {pow(10, units.x), pow(10, units.y)};
    reference_end_map(plain, (double[]){g_rand_boolean(rand), g_rand_boolean(rand)}, 1.5, end);
    bool is_held = false;
    for (gsize b = 0; b < result->slices->boxes.count; b++) {
        const Range *box = result->slices->boxes.ranges + 2 * b;
        is_held |= box[0].lo / unit[0] < end[0] + 1e-13 && end[0] - 1e-13 < box[0].hi / unit[0] &&
                   box[1].lo / unit[1] < end[1] + 1e-13 && end[1] - 1e-13 < box[1].hi / unit[1];
    }
    g_assert_true(is_held);
    return result;
}

static Units draw_units(GRand *rand, int most)
{
    return (Units){g_rand_int_range(rand, -most, most + 1), g_rand_int_range(rand, -most, most + 1),
                   g_rand_int_range(rand, -most, most + 1)};
}

/* Any precision may serve these. */
static void test_extreme_units(void)
{
    g_autoptr(GRand) rand =
        g_rand_new_with_seed(g_test_thorough() ? (guint32)g_test_rand_int() : 1);
    for (guint trial = 0; trial < G_N_ELEMENTS(fields) * (g_test_thorough() ? 20 : 2); trial++)
        result_unref(
            assert_same_answer(fields[trial % G_N_ELEMENTS(fields)], draw_units(rand, 100), rand));
}

static void test_cost_in_physical_units(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autoptr(Result) plain = assert_same_answer(fields[i], (Units){0}, rand);
        for (guint trial = 0; trial < 4; trial++) {
            g_autoptr(Result) scaled = assert_same_answer(fields[i], draw_units(rand, 30), rand);
            g_assert_cmpuint(scaled->precision, ==, 53);
            g_assert_cmpuint(scaled->stats.integrations, <=, 2 * plain->stats.integrations + 2);
            g_assert_cmpuint(scaled->stats.stages, <=, 3 * plain->stats.stages + 4);
        }
    }
}

/* The step errors of a small variable are seen only in its own unit. */
static void test_small_variable(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = 1e40 y; y' = -1e40 y^2; y(0) = 1e-40; @ total=3, eps=1", (Options){0});
    g_assert_true(boxes_hold(&result->slices->boxes, 2, (double[]){log(4), 0.25e-40}, 0));
    g_assert_cmpfloat(result->slices->hull[1].hi, <, 0.26e-40);
}

/* At the centre of the face y = 0, y is at rest or all but. It is no small variable for that. */
static void test_rest_at_the_centre(void)
{
    static const char *const models[] = {
        "x' = 0; y' = x^2; x(0) = [-1, 1]; y(0) = [0, 0.3]; @ total=2, eps=0.02",
        "x' = 0; y' = x^2 + 1e-90 - y^2; x(0) = [-1, 1]; y(0) = [0, 0.3]; @ total=2, eps=0.02",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result = compute_certified(models[i], (Options){.precision = 53});
        assert_sound(result, result->slices, reference_end_map, 4);
    }
}

static void test_logarithm(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = 0; y' = log(x); x(0) = [1e20, 1.1e20]; @ eps=1e21", (Options){0});
    g_assert_true(boxes_hold(&result->slices->boxes, 2, (double[]){1e20, 20 * G_LN10}, 0));
}

/* Each solution is far smaller than most of these ε, and near a pole by that measure. */
static void test_any_looser_eps(void)
{
    static const char *const models[] = {
        "x' = -x log(x); x(0) = 1e-20; @ total=5",
        "x' = 1e-60/x; x(0) = [1e-30, 2e-30]",
        "x' = -1e-3 sqrt(x); x(0) = 1e-6; @ total=1.9",
        "x' = 1e-19/m; m = 9.1e-31 +- 1e-33; @ total=1e-12",
        "x' = -x^3; x(0) = 1e30",
        "x' = -x; y' = log(x); x(0) = 1; @ total=100",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++)
        for (int power = -6; power <= 12; power += 3) {
            g_autofree char *model = g_strdup_printf("%s; @ eps=1e%d", models[i], power);
            g_test_message("%s", model);
            g_autoptr(Result) result = compute_certified(model, (Options){0});
            g_assert_cmpuint(result->precision, ==, 53);
        }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scale/extreme-units", test_extreme_units);
    g_test_add_func("/scale/cost-in-physical-units", test_cost_in_physical_units);
    g_test_add_func("/scale/small-variable", test_small_variable);
    g_test_add_func("/scale/rest-at-the-centre", test_rest_at_the_centre);
    g_test_add_func("/scale/logarithm", test_logarithm);
    g_test_add_func("/scale/any-looser-eps", test_any_looser_eps);
    return g_test_run();
}

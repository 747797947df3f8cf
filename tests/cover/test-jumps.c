/* Fields with jumps and kinks: random ones with a closed form, known values, and refusals. */
#include <math.h>
#include <string.h>

#include "judge.h"
#include "reference.h"
#include "two-springs.h"

#define RANDOM_PROBLEMS 24

static Springs springs;
static double unit;

static void springs_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    for (guint i = 0; i < 2; i++)
        end[i] /= unit;
    springs_advance(&springs, time, end);
    for (guint i = 0; i < 2; i++)
        end[i] *= unit;
}

/* The box may straddle the switch, and is too fast to graze it. */
static void cover_random_springs(guint round)
{
    bool is_kink = round % 3 == 0;
    int exponent = round % 4 == 1 ? g_test_rand_int_range(-100, 101) : 0;
    springs = springs_draw(is_kink);
    unit = pow(10, exponent);
    g_autofree char *field = springs_write(&springs, is_kink, exponent);
    g_autofree char *model = g_strdup_printf(
        "%s; x(0) = %.3fe%d ± 0.05e%d; y(0) = %.3fe%d ± 0.05e%d; @ total=%.3f, eps=0.02e%d", field,
        springs.c + g_test_rand_double_range(-0.1, 0.1), exponent, exponent,
        g_test_rand_double_range(1, 2), exponent, exponent, g_test_rand_double_range(-5, 5),
        exponent);
    g_test_message("%s", model);
    Options options = OPTIONS_DEFAULT;
    options.algorithm = round % 2 == 0 ? ALGORITHM_BOUNDARY : ALGORITHM_END;
    options.method = round % 5 == 4 ? METHOD_LOHNER : METHOD_POLYNOMIAL;
    options.precision = round == 2 ? 128 : 0;
    g_autoptr(Result) result = compute_certified(model, options);
    assert_well_formed(result, result->slices);
    assert_sound(result, result->slices, springs_end_map, 200);
    assert_tight(result, result->slices, springs_end_map, 5);
}

static void test_random_springs(void)
{
    for (guint round = 0; round < RANDOM_PROBLEMS; round++)
        cover_random_springs(round);
}

typedef struct {
    const char *model;
    double value; /* of the first variable */
    guint most_stages;
} Known;

static void assert_known(const Known *cases, gsize count)
{
    for (const Known *known = cases; known < cases + count; known++) {
        g_test_message("%s", known->model);
        g_autofree char *model = g_strconcat(
            known->model, strstr(known->model, "eps=") != NULL ? "" : "; @ eps=1e-8", NULL);
        g_autoptr(Result) result = compute_certified(model, OPTIONS_DEFAULT);
        g_assert_cmpfloat(result->slices->hull->lo, <=, known->value + 1e-14);
        g_assert_cmpfloat(result->slices->hull->hi, >=, known->value - 1e-14);
        g_assert_cmpuint(result->stats.stages, <=, known->most_stages);
    }
}

static void test_switches_in_time(void)
{
    const Known cases[] = {
        {"x' = -x + heav(t - 1) heav(2 - t); @ total=3", exp(-1) - exp(-2), 12},
        {"x' = heav(t + 1) + flr(t); @ total=-2.5", 3.5, 8},
        {"x' = heav(t^2 - 2); @ total=2, eps=1e-40", 2 - sqrt(2), 16},
        {"x' = heav(0.1 - mod(t, 0.3)); @ total=3", 1, 100},
        {"x' = sign(sin(t)) sign(sin(2t)) + sign(sin(3t)); @ total=pi", G_PI / 3, 60},
        {"x' = heav((t - 1)*(t - 1.5)*(t - 2)); x(0) = 1; @ total=3", 2.5, 40},
        {"x' = mod(flr(t), 2) + ceil(t); @ total=4", 12, 10},
        {"x' = sign((t - 1)^3) + heav(t^2); @ total=3, eps=1e-4", 4, 200},
        {"x' = flr(sin(t)); @ total=3, eps=1e-4", 0, 200},
        {"x' = if(t > 1)then(1/t)else(sqrt(2 - t)); @ total=2", log(2) + (sqrt(8) - 1) / 1.5, 30},
        {"x' = if(t > 1)then(sqrt(t - 1))else(0); @ total=2", 2.0 / 3, 300},
        {"x' = u^2.5; u' = heav(t - 1); @ total=2", 1 / 3.5, 300},
        {"x' = heav(u); u'' = 1; @ total=2", 2, 200},
    };
    assert_known(cases, G_N_ELEMENTS(cases));
}

static void test_switches_in_the_state(void)
{
    const Known cases[] = {
        {"x'' = -sign(x); x(0) = 0.5; @ total=21.5", -0.375, 80},
        {"x'' = -sign(x); x'(0) = 1; @ total=3, eps=1e-40", -0.5, 20},
        {"x'' = -sign(x); u'' = -sign(u); x(0) = 0.5; u(0) = 0.5; @ total=3", 0, 40},
        {"x' = 1 + mod(flr(x), 2); x(0) = 0.5; @ total=3", 4.5, 40},
        {"x' = 1 + heav(x - 2 + 2 heav(t - 1)); @ total=2", 3, 20},
        {"x' = heav(y); y' = -y; y(0) = 1; @ total=100", 100, 100},
        {"x' = heav(y) + sign(y); y' = x y; @ total=2", 2, 40},
        {"x' = heav(y); y' = -1; y(0) = 1; @ total=2", 1, 10},
    };
    assert_known(cases, G_N_ELEMENTS(cases));
}

/* Each rate would be 0 on the other switch's surface if the floor there were 1. */
static void test_floor_beside_a_switch(void)
{
    const Known cases[] = {
        {"y' = heav(x - 5.5); x' = floor(x) - 1; x(0) = 4.2", 1 - 0.8 / 3 - 0.5 / 4, 20},
        {"y' = heav(x - 4); x' = 3 - mod(x, 1); x(0) = 3.1", 1 - log(2.9 / 2), 20},
        {"y' = heav(-2.5 - x); x' = floor(x) + 1; x(0) = -2.2", 1 - 0.3 / 2, 20},
    };
    assert_known(cases, G_N_ELEMENTS(cases));
}

static void test_kinks(void)
{
    const Known cases[] = {
        {"x' = -x + max(y, 0); y' = 0; x(0) = 1", exp(-1), 5},
        {"x' = 1 - x heav(x); x(0) = -1; @ total=2", 1 - exp(-1), 10},
        {"x' = abs(y); y' = -y; y(0) = 1; @ total=40", 1, 60},
        {"x' = max(y, 0); y' = -y + z; z' = heav(t - 1); @ total=2", 0.5 - exp(-1), 60},
        {"x' = y heav(y); y' = z; z' = -y; z(0) = 1; @ total=2 pi", 2, 40},
    };
    assert_known(cases, G_N_ELEMENTS(cases));
}

/* In each, x rests on one surface, and another switch is continuous only thanks to that one. */
static void test_switches_fixed_together(void)
{
    GString *many = g_string_new("x' = 0; y' = -700 sign(1000x)");
    for (guint factor = 2; factor <= 701; factor++)
        g_string_append_printf(many, " + sign(%ux)", factor);
    g_string_prepend(many, "z' = y; ");
    const Known cases[] = {
        {"y' = if(3x >= 0.3, if(3x > 0.3 - 1e-17, 1, 0), 0); x' = 0.1 - x; x(0) = 0.1", 1, 20},
        {"y' = if(3x <= 0.3, if(3x < 0.3 + 1e-17, 1, 0), 0); x' = 0.1 - x; x(0) = 0.1", 1, 20},
        {many->str, 0, 20},
    };
    assert_known(cases, G_N_ELEMENTS(cases));
    g_string_free(many, TRUE);
}

static void uncertain_end_map(const Problem *problem, const double *shares, double time,
                              double *end)
{
    locate_start(problem, shares, end);
    end[0] = end[0] * exp(-5 * time) + (1 - exp(-5 * fmax(time - end[1], 0))) / 5;
}

static void test_uncertain_instant(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = -5x + heav(t - a); a = [1, 2]; x(0) = [0, 1]; @ total=1.7, eps=0.005",
        OPTIONS_DEFAULT);
    assert_sound(result, result->slices, uncertain_end_map, 500);
    assert_tight(result, result->slices, uncertain_end_map, 20);
}

static void corner_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    double first = -fmax(end[0], end[1]);
    double second = first + (-fmin(end[0], end[1]) - first) / 2;
    bool is_x_first = end[0] > end[1];
    end[0] += time + (time - (is_x_first ? second : first));
    end[1] += time + (time - (is_x_first ? first : second));
}

/* Which switch comes first matters for ever after. */
static void test_corner(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = 1 + heav(y); y' = 1 + heav(x); x(0) = -1 ± 0.3; y(0) = -1 ± 0.2; @ total=2, eps=0.01",
        OPTIONS_DEFAULT);
    assert_sound(result, result->slices, corner_end_map, 500);
    assert_tight(result, result->slices, corner_end_map, 20);
}

static void late_kink_end_map(const Problem *problem, const double *shares, double time,
                              double *end)
{
    locate_start(problem, shares, end);
    double speed = 1 + 0.1 * end[1], crossing = (speed - sqrt(speed * speed - 0.04)) / 0.02;
    double y = end[1] - 0.2 * crossing;
    end[0] = time - crossing;
    end[1] = y - 20.2 * end[0];
    end[2] = 5 * (y * fabs(y) - end[1] * fabs(end[1])) / 20.2;
}

/* Carried back from the jump, all solutions lie on one side of the kink. At the jump they don't. */
static void test_kink_astride_a_jump(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = 1 + 0.1 y (1 - heav(x)); y' = -0.2 - 20 heav(x); z' = 10 heav(x) abs(y);"
        "x(0) = -1; y(0) = [0, 1]; @ total=1.1, eps=0.01",
        OPTIONS_DEFAULT);
    assert_sound(result, result->slices, late_kink_end_map, 200);
}

/* In each, only some solutions meet a kink that they rest on, or that they start on. */
static void test_guessed_sides(void)
{
    static const struct {
        const char *model;
        Range hull; /* of the first variable */
    } cases[] = {
        {"y' = if(w > 0, 1 + max(v, 0) + min(0, v), 0); w' = 1; v' = -u; u' = v; w(0) = [-1, -0.5];"
         "@ total=0.75",
         {0, 0.25}},
        {"y' = if(w > 0, 1 + abs(v) + abs(-v), 0); w' = 1; v' = -u; u' = v; w(0) = [-0.5, 0.3];"
         "@ total=0.25",
         {0, 0.25}},
        {"y' = max(heav(x), t); x' = 1; x(0) = [-1, 0.7]", {0.5, 1}},
        {"y' = max(t, heav(x)); x' = -1; x(0) = [-1, 0.7]; @ total=-0.5", {-0.5, 0}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model = g_strconcat(cases[i].model, "; @ eps=0.05", NULL);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute_certified(model, OPTIONS_DEFAULT);
        g_assert_cmpfloat(result->slices->hull->lo, <=, cases[i].hull.lo);
        g_assert_cmpfloat(result->slices->hull->hi, >=, cases[i].hull.hi);
    }
}

/* The side x > 0 is guessed at the start. Beyond w = 0, the floor has only steps with x < 0. */
static void test_inherited_guess(void)
{
    Options options = OPTIONS_DEFAULT;
    options.algorithm = ALGORITHM_SINGLE;
    g_autoptr(Result) result =
        compute("z' = if(v > 0, 0, if(w > 0, floor(x + heav(w)) + 5, 0)); x' = -1; w' = 1; v' = 1;"
                "y' = if(v > 0, 0, heav(w) max(x, 0)); w(0) = [-0.5, -0.0001]; v(0) = [-1, 0.5];"
                "@ total=0.8",
                options);
    g_assert_true(result->cause != CAUSE_NONE || result->slices->hull->hi >= 5 * 0.7999);
}

static void test_range_of_time(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = y; y' = -x - sign(x); x(0) = [1, 1.1]; @ total=[0, 3], eps=0.05", OPTIONS_DEFAULT);
    for (guint sample = 0; sample < 500; sample++) {
        double point[2] = {g_test_rand_double_range(1, 1.1), 0};
        springs_advance(&(Springs){0, {1, 1}, {1, -1}}, g_test_rand_double_range(0, 3), point);
        g_assert_true(boxes_hold(&result->slices->boxes, 2, point, 1e-12));
    }
    g_assert_cmpfloat(result->slices->hull[1].lo, >, -sqrt(2.1 * 2.1 - 1) - 0.05);
}

static void test_refusals(void)
{
    static const struct {
        const char *model, *culprit;
        Cause cause;
        double time;
    } cases[] = {
        {"x' = -sign(x); x(0) = 1; @ total=3", "sign(x)", CAUSE_SLIDING, 1},
        {"x' = sign(x); x(0) = [-1, 2]", "sign(x)", CAUSE_SLIDING, 0},
        {"x' = -1 + 2 heav(-x); x(0) = [1, 2]; @ total=3", "heav(-x)", CAUSE_SLIDING, 1},
        {"x'' = -1 + heav(x - 0.5); x'(0) = 1; @ total=2", "heav(x - 0.5)", CAUSE_GRAZING, 1},
        {"x' = heav(a); a = [-1, 1]", "heav(a)", CAUSE_GRAZING, 0},
        {"x' = sign(y); y' = -y; y(0) = [0, 1]", "sign(y)", CAUSE_GRAZING, 0},
        /* No face ever meets the switch. */
        {"x' = 1 + if(x^2 + y^2 < 0.01)then(-2)else(0); y' = 0; x(0) = [-1, 1]; y(0) = [-1, 1];"
         "@ total=0.5",
         "x^2 + y^2 < 0.01", CAUSE_SLIDING, 0},
        {"x' = 1 - 2 heav(t - 0.1) heav(0.1 - abs(x)); x(0) = [-1, 1]; @ total=0.5",
         "heav(0.1 - abs(x))", CAUSE_SLIDING, 0.1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].model);
        g_autoptr(Result) result = compute(cases[i].model, OPTIONS_DEFAULT);
        g_assert_true(result->cause == cases[i].cause ||
                      (result->cause == CAUSE_GRAZING && strstr(cases[i].model, "y^2") != NULL));
        g_assert_true(result->fault.has_operation);
        g_assert_nonnull(strstr(result->reason, cases[i].culprit));
        g_assert_cmpfloat(result->certified_until, <=, cases[i].time);
        g_assert_cmpfloat(result->certified_until, >=, 0.9 * cases[i].time);
        g_assert_cmpuint(result->n_slices, ==, 1);
    }
}

/* In each, a solution may rest at 0 or leave by the branch that the resting one never takes. */
static void test_many_solutions(void)
{
    static const char *const rates[] = {"x/sqrt(x)", "x log(x)^2", "x x^-0.5", "x/x^(1/3)",
                                        "sqrt(2x) - sqrt(x)"};
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autofree char *model = g_strdup_printf("x' = if(x > 0)then(%s)else(0)", rates[i]);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute(model, OPTIONS_DEFAULT);
        g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
    }
}

/* In each, a solution may leave 0 to either side. The kink's test is t, so it leaves the switches
 * at t = 0 open with it. */
static void test_open_timed_switches(void)
{
    static const char *const rates[] = {
        "if(x > 0, 1 + heav(t), -1 - max(t, heav(w)))",
        "if(x > 0, 1 + max(t, heav(w)), -1 - heav(t))",
        "0.5 sign(x - floor(t)) + max(t, heav(w))",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autofree char *model =
            g_strdup_printf("x' = %s; w' = 0; w(0) = -1; @ total=0.25, eps=10", rates[i]);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute(model, OPTIONS_DEFAULT);
        g_assert_true(result->cause == CAUSE_SLIDING || result->cause == CAUSE_GRAZING);
    }
}

/* The test u is timed, and is 0 for good. The value for u = 0 decides whether x = 0 repels. */
static void test_resting_timed_switch(void)
{
    const char *model = "x' = 1 - k (u == 0) + 9 heav(x); u' = v; v' = -u; @ eps=30; k = ";
    g_autofree char *crossing = g_strconcat(model, "0.5", NULL),
                    *repelling = g_strconcat(model, "2", NULL);
    assert_known(&(Known){crossing, 9.5, 200}, 1);
    g_autoptr(Result) result = compute(repelling, OPTIONS_DEFAULT);
    g_assert_cmpint(result->cause, ==, CAUSE_GRAZING);
}

/* Each is undefined in a test, or in a branch, that no step would otherwise need. */
static void test_hidden_domains(void)
{
    static const char *const models[] = {
        "x' = -x; x(0) = [0, 1]; y' = if(x > 0, 0, x log(x))",
        "x' = -x; x(0) = [0, 1]; y' = if(x > 0, x, x log(y)); y(0) = -3",
        "x' = -1; x(0) = 0.5; y' = if(heav(t - 2) sqrt(x) > 1, 2, 1)",
        "x' = if(k sqrt(x) > 1, 2, 1); k = 0; x(0) = [-5, -4]",
        "x' = -1; x(0) = 0.5; y' = heav(x + 10) + heav(x + 20 + 0 log(x))",
        "x' = 0; w' = -1; x(0) = 1; w(0) = 0.5; y' = heav(x + 0 log(w))",
        "x' = if(log(x) > 0, 1, 1); x(0) = [-5, -4]",
        "x' = floor(0 sqrt(x)); x(0) = -1",
        "x' = -x; y' = 1 + x sqrt(if(x > 0, 1, -1)); x(0) = [0, 1]",
        "x' = -x + a log(sign(a)); a = [0, 1]; x(0) = 1",
        "x' = -x; y' = x asin(if(x < 0, 0.5, 2)); x(0) = [-1, 0]",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_test_message("%s", models[i]);
        g_autoptr(Result) result = compute(models[i], OPTIONS_DEFAULT);
        g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
    }
}

static void test_methods(void)
{
    Options options = OPTIONS_DEFAULT;
    options.method = METHOD_DIRECT;
    g_autoptr(Result) direct =
        compute_certified("x'' = -sign(x); x(0) = 0.5 ± 0.001; @ total=2, eps=0.02", options);
    g_assert_true(boxes_hold(&direct->slices->boxes, 2, (double[]){-0.501, 0.002}, 0.002));

    options.method = METHOD_TUBE;
    g_autoptr(Result) tube = compute("x' = heav(t - 0.5)", options);
    g_assert_cmpint(tube->cause, ==, CAUSE_GRAZING);
    g_assert_nonnull(strstr(tube->reason, "tube"));
    g_assert_nonnull(strstr(tube->reason, "heav(t - 0.5)"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/jumps/random-springs", test_random_springs);
    g_test_add_func("/jumps/in-time", test_switches_in_time);
    g_test_add_func("/jumps/in-the-state", test_switches_in_the_state);
    g_test_add_func("/jumps/floor-beside-a-switch", test_floor_beside_a_switch);
    g_test_add_func("/jumps/kinks", test_kinks);
    g_test_add_func("/jumps/uncertain-instant", test_uncertain_instant);
    g_test_add_func("/jumps/corner", test_corner);
    g_test_add_func("/jumps/range-of-time", test_range_of_time);
    g_test_add_func("/jumps/refusals", test_refusals);
    g_test_add_func("/jumps/many-solutions", test_many_solutions);
    g_test_add_func("/jumps/open-timed-switches", test_open_timed_switches);
    g_test_add_func("/jumps/resting-timed-switch", test_resting_timed_switch);
    g_test_add_func("/jumps/fixed-together", test_switches_fixed_together);
    g_test_add_func("/jumps/kink-astride-a-jump", test_kink_astride_a_jump);
    g_test_add_func("/jumps/hidden-domains", test_hidden_domains);
    g_test_add_func("/jumps/guessed-sides", test_guessed_sides);
    g_test_add_func("/jumps/inherited-guess", test_inherited_guess);
    g_test_add_func("/jumps/methods", test_methods);
    return g_test_run();
}

/* Removable zeros, the edges of domains, and numbers near the ends of their range. */
#include <math.h>
#include <string.h>

#include "judge.h"
#include "model/simulator.h"
#include "reference.h"

/* The reference is at least this accurate, relative to the solution. */
#define SLACK 1e-13

static void assert_holds(const Result *result, guint i, double value)
{
    Range hull = result->slices->hull[i];
    g_assert_cmpfloat(hull.lo, <=, value + SLACK * fabs(value));
    g_assert_cmpfloat(hull.hi, >=, value - SLACK * fabs(value));
}

/* ---- Removable zeros ---- */

/* Each is a function of x and k, with a removable zero for some x in [0.7, 1.3]. */
static const char *const quotients[] = {
    "0.01 (x - 1)/(1 - exp(-(x - 1)/10))",
    "3/(exp(2x - 2) - 1)*k*(1 - x)",
    "f(x - 1.1, k); f(u, w) = u/(exp(u/w) - 1)",
    "(x - k)/(exp(x/3) - exp(k/3))",
    "u (2 - k exp(-u))/(1 - exp(-u)); u = 2*96485 (x - 1)/(8314*310/1000)",
    "(exp(-k) - exp(-x))/(x - k)",
    "(2^(x - 1) - 1)/(x - 1)",
    "(exp(u) - 1 - u - u^2/2)/u^3; u = x - 1",
    "(1 - exp(-u^2))/u^2; u = x - 1",
    "sin(pi x)/(x - 1)",
    "cos(x pi/2)/(1 - x)",
    "(sin(x) - sin(1))/(x - 1) + (cos(x) - cos(1))/(x - 1)",
    "(sinh(x) - sinh(1))/(x - 1) + (cosh(x) - cosh(1))/(x - 1)",
    "(1 - cos(u))/u^2 + (sin(u) - u)/u^3; u = 3x - 3",
    "sin(3u)/sin(u) + tan(u) u^-1; u = x - 1",
    "1/tanh(u) - 1/u; u = x - 1",
    "atan(u)/u + asin(u)/u; u = x - 1",
    "(x - 1)/log(x)",
    "(x^2.5 - 1)/(sqrt(x) - 1)",
    "(x^2 - 1)/(x^3 - 1)",
    "sin(r)/r; r = x^2 - k",
    "1/(1 + (2/(x - 1))^4)",
};

static Problem *pose_quotient(const char *quotient, const char *start)
{
    g_autofree char *model =
        g_strdup_printf("x' = 1; y' = %s; k' = 0; k(0) = 1.2; %s; @ total=0.6", quotient, start);
    return read_problem(model);
}

/* The reference takes the quotient as it is written, and none of its points is on the zero. */
static void test_removable_zeros(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(quotients); i++) {
        g_test_message("%s", quotients[i]);
        g_autoptr(Problem) problem = pose_quotient(quotients[i], "x(0) = pi/4.4; @ eps=1e-11");
        g_assert_cmpuint(problem->n_extended, >, 0);
        g_autoptr(Result) result = cover_compute(problem, &(Options){0}, NULL);
        g_assert_cmpstr(result->reason, ==, NULL);
        assert_sound(result, result->slices, reference_end_map, 1);
    }
}

static void test_removable_zeros_in_boxes(void)
{
    for (Method method = 0; method < N_METHODS; method++) {
        g_autoptr(Result) result = compute_certified(
            "x' = y; y' = -x - y x/(exp(3x) - 1) + (1 - cos(2y))/y; x(0) = [-0.31, 0.3];"
            "y(0) = [-0.2, 0.23]; @ total=0.7, eps=0.1",
            (Options){.method = method});
        assert_sound(result, result->slices, reference_end_map, 6);
    }
}

/* With a degree of 7 on a wide cell, the boxes are only as wide as ε if every row is right. */
static void test_slope_of_a_tail(void)
{
    g_autoptr(Result) result = compute_certified(
        "x' = 3 sin(x)/x + x/(exp(x) - 1); x(0) = [-1.01, 1]; @ eps=1e-9, total=0.5", (Options){0});
    assert_sound(result, result->slices, reference_end_map, 8);
}

static void test_simulated_zeros(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(quotients); i++) {
        g_autoptr(Problem) problem = pose_quotient(quotients[i], "x(0) = 0");
        g_autoptr(Simulator) simulator = simulator_new(problem);
        for (guint tenths = 10; tenths <= 12; tenths++) {
            double rates[3][3];
            for (int side = 0; side < 3; side++)
                g_assert_true(simulator_field(simulator, 0,
                                              (double[]){tenths / 10.0 + (side - 1) * 1e-7, 0, 1.2},
                                              rates[side]));
            g_assert_cmpfloat_with_epsilon(rates[1][1], (rates[0][1] + rates[2][1]) / 2, 1e-8);
        }
    }
}

/* ---- Edges of domains ---- */

typedef struct {
    const char *model;
    double low, high; /* the last variable's end set */
} Known;

static const Known edges[] = {
    {"x' = sqrt(t)", 2.0 / 3, 2.0 / 3},
    {"x' = t^0.1", 1 / 1.1, 1 / 1.1},
    {"x' = sqrt(-t); @ total=-1", -2.0 / 3, -2.0 / 3},
    {"x' = sqrt(4 - t^2); @ total=2", G_PI, G_PI},
    {"x' = 1; y' = x^2.5", 1 / 3.5, 1 / 3.5},
    {"x' = 1; y' = (x - 0.1)^1.25; x(0) = 0.1", 1 / 2.25, 1 / 2.25},
    {"x' = t; y' = x^1.5; z' = y^1.5", 0.003754001853811226, 0.003754001853811226},
    {"x' = 1; y' = 1/(1 + (1/x)^0.5)", 2 * G_LN2 - 1, 2 * G_LN2 - 1},
    {"u' = -u sqrt(u^2 + v^2); v' = -1 - v sqrt(u^2 + v^2)", -0.761594155955765,
     -0.761594155955765},
    {"x' = 1 - sqrt(x); @ total=2 log(2) - 1", 0.25, 0.25},
    {"x' = 1 + sqrt(abs(x)); x(0) = -1; @ total=4 - 4 log(2)", 1, 1},
    {"x' = 1; y' = max(x, 0)^1.5; x(0) = -1; @ total=2", 0.4, 0.4},
    {"x' = 1; y' = max(x/x, 0)^1.5", 1, 1},
    {"x' = 1; y' = sign(x) abs(x)^1.5; x(0) = -1; @ total=3", 0.4 * (4 * G_SQRT2 - 1),
     0.4 * (4 * G_SQRT2 - 1)},
    {"x' = -x; y' = sqrt(x); x(0) = 1; @ total=900", 2, 2},
    {"x' = -x^1.5; x(0) = [0, 1]; @ total=2", 0, 0.25},
    {"x' = (1 - x)^1.5; x(0) = [0, 1]; @ total=2", 0.75, 1},
};

static void assert_known(const Known *known, const char *eps, Options options)
{
    g_autofree char *model = g_strdup_printf("%s; @ eps=%s", known->model, eps);
    g_test_message("%s", model);
    g_autoptr(Result) result = compute_certified(model, options);
    guint last = result->problem->n_variables - 1;
    assert_well_formed(result, result->slices);
    assert_holds(result, last, known->low);
    assert_holds(result, last, known->high);
    g_assert_cmpfloat(result->slices->hull[last].hi - result->slices->hull[last].lo, <,
                      known->high - known->low + 2 * result->problem->eps.nearest);
}

/* With a coarse ε the step on the edge is long, and its bound is most of the error. */
static void test_edges(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(edges); i++) {
        assert_known(&edges[i], "0.5", (Options){0});
        assert_known(&edges[i], "1e-3", (Options){ALGORITHM_END, .method = METHOD_LOHNER});
        assert_known(&edges[i], edges[i].low < edges[i].high ? "1e-5" : "1e-10", (Options){0});
    }
    assert_known(&edges[0], "1e-14", (Options){.precision = 128});
}

/* x = x₀ stays on the edge, and y = √x₀·(e^t − 1) grows from all that is left out. */
static void grow_from_root(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    end[1] = sqrt(end[0]) * expm1(time);
}

static void test_deviation(void)
{
    for (Algorithm algorithm = ALGORITHM_END; algorithm <= ALGORITHM_SINGLE; algorithm++) {
        if (algorithm_info(algorithm)->shrinks)
            continue;
        g_autoptr(Result) result =
            compute_certified("x' = 0; y' = y + sqrt(x); x(0) = [0, 0.01]; @ total=2, eps=0.1",
                              (Options){.algorithm = algorithm});
        assert_sound(result, result->slices, grow_from_root, 200);
    }
}

static void test_box_with_a_corner_on_two_edges(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = 3/(1 + y^2.5) - x; y' = 3/(1 + x^2.5) - y; x(0) = [0, 0.5];"
                          "y(0) = [0, 0.4]; @ total=0.5, eps=0.05",
                          (Options){0});
    g_assert_cmpuint(result->slices->filler.count, >, 0);
    g_autoptr(Problem) inside = read_problem("x' = 3/(1 + y^2.5) - x; y' = 3/(1 + x^2.5) - y;"
                                             "x(0) = 0.2; y(0) = 0.2");
    double end[2];
    reference_end_map(inside, (double[2]){0}, 0.5, end);
    g_assert_true(boxes_hold(&result->slices->filler, 2, end, 0));
}

/* The first step that is tried reaches y = 0 too, though no solution comes near it. */
static void test_far_edge(void)
{
    for (guint total = 10; total <= 90; total *= 3) {
        g_autofree char *model = g_strdup_printf(
            "x' = 3/(1 + y^2.5) - x; y' = 3/(1 + x^2.5) - y; x(0) = [0, 1]; y(0) = [2, 3];"
            "@ total=%u, eps=0.01",
            total);
        g_autoptr(Result) result = compute_certified(model, (Options){.precision = 53});
        g_assert_cmpuint(result->stats.integrations, <, 60);
    }
}

/* ---- What stays refused ---- */

static void assert_refused(const char *const *models, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        g_test_message("%s", models[i]);
        g_autoptr(Result) result = compute(models[i], (Options){0});
        g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
    }
}

static void test_true_poles(void)
{
    static const char *const models[] = {
        "x' = (t - 0.5 + 1e-30)/(exp(t - 0.5) - 1)",
        "x' = sin(t)/t^2",
        "x' = sin(4t)/(4t - 3.14159265358979)",
        "x' = t/sin(t); @ total=4",
        "x' = (t + log(z) - log(z))/t; z' = 0; z(0) = -1",
        "x' = 0/(1 + exp(log(t - 1)))",
        "x' = (t + sin(1/z) - sin(1/z))/t; z' = 1; z(0) = -0.5",
    };
    assert_refused(models, G_N_ELEMENTS(models));
}

/* Each is 0/0 on a whole region, where no limit gives it a value. */
static void test_undefined_on_a_region(void)
{
    static const char *const divisors[] = {"y - y",      "floor(y)",      "max(y, 0)",
                                           "abs(y) + y", "y - min(y, 0)", "heav(y) y"};
    for (gsize i = 0; i < G_N_ELEMENTS(divisors); i++) {
        g_autofree char *model =
            g_strdup_printf("x' = sin(u)/u; u = %s; y' = -1; y(0) = [0.5, 0.6]", divisors[i]);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute(model, (Options){0});
        g_assert_cmpint(result->cause, !=, CAUSE_NONE);
    }
}

/* Each solution stays at x = 0, where the quotient with x cancelled is not its own limit. */
static void test_jumps_at_a_zero(void)
{
    static const char *const models[] = {
        "x' = 0; y' = x sign(x)/x",
        "x' = 0; y' = x (x == 0)/x",
        "x' = 0; z' = 0; y' = x (x + z == 0)/x",
        "x' = -x; z' = -z; y' = (x - z) (x == 0)/(x - z)",
        "x' = -x; z' = -z; y' = (x - z) (z == 0)/(x - z)",
        "x' = 0; y' = x floor(x)/x; @ eps=5",
        "x' = 0; y' = x^2/(x + (x == 0))/x",
        "x' = 0; y' = x^2 if(x == 0, 0, 1/x)/x",
        "x' = 0; z' = 0; y' = sign(x) sin(x^2 + z^2)/(x^2 + z^2)",
    };
    assert_refused(models, G_N_ELEMENTS(models));
}

static void test_harmless_jumps(void)
{
    static const Known cases[] = {
        {"x' = x + 2; x(0) = -1; y' = x sign(x)/x", 1 - 2 * G_LN2, 1 - 2 * G_LN2},
        {"x' = x + 2; x(0) = -1; y' = x floor(x)/x", -G_LN2, -G_LN2},
        {"x' = 1; x(0) = -0.5; y' = x heav(x^3)/x", 0.5, 0.5},
        {"x' = 0; x(0) = 1; z' = 0; z(0) = -1; y' = x (x + z == 0)/x", 1, 1},
        {"x' = 0; z' = 0; y' = heav(z) sin(x)/x", 1, 1},
        {"x' = 0; y' = x floor(x + 1.5)/x", 1, 1},
        {"x' = -x; x(0) = [1, 2]; y' = x heav(x - 1)/x; @ total=-1", -1, -1},
        {"x' = 0; y' = heav(x)/(1 + (2/x)^4)", 0, 0},
        {"x' = 0; y' = if(x > 0, x, 0) sin(x)/x", 0, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_known(&cases[i], "1e-3", (Options){0});
}

static void test_many_solutions(void)
{
    static const char *const models[] = {
        "x' = sqrt(x)",         "x' = sqrt(abs(x)); x(0) = [-1, 1]", "x' = x^0.99; x(0) = [0, 1]",
        "x' = y; y' = sqrt(x)", "x' = (x^2 + y^2)^0.4; y' = 0",      "x' = max(x, 0)^0.5",
    };
    assert_refused(models, G_N_ELEMENTS(models));
}

static void test_leaving_the_domain(void)
{
    static const char *const models[] = {
        "x' = -1e-30; y' = x^1.5",
        "x' = 1 + x^1.5; @ total=-1",
        "x' = y; y' = -1e-30; z' = x^1.5",
        "x' = 1e-30; y' = (1 - x)^1.5; x(0) = 1",
        "x' = sqrt(1 - t); @ total=1 + 1e-9",
    };
    assert_refused(models, G_N_ELEMENTS(models));
}

static void test_starting_outside(void)
{
    static const char *const models[] = {
        "x' = 1 + x^1.5; x(0) = [-1e-30, 1]",
        "x' = 1 + (x - 0.1)^1.5; x(0) = 0.1 - 1e-30",
    };
    assert_refused(models, G_N_ELEMENTS(models));
}

/* ---- Range ---- */

static void test_boltzmann_gates(void)
{
    static const Known gates[] = {
        {"x' = -1; y' = 1/(1 + exp(-30x)); @ total=30", G_LN2 / 30, G_LN2 / 30},
        {"x' = 1; y' = exp(40x)/(2 + 2exp(40x)); x(0) = -20; @ total=40", 10, 10},
        {"x' = 1; y' = 3 (3 + exp(40x)*3)^-1; x(0) = -20; @ total=40", 20, 20},
        {"x' = 1; y' = log(1 + exp(40x)); x(0) = -20; @ total=40", 8000 + G_PI * G_PI / 240,
         8000 + G_PI * G_PI / 240},
        {"x' = 1; y' = 6/(3 (1 + exp(-40(x - 20))) (1 + exp(40(x - 30)))); @ total=50", 20, 20},
        {"x' = 1; y' = 40 exp(40x)/(1 + exp(40x))^2; x(0) = -20; @ total=40", 1, 1},
        {"x' = -1; y' = (1/(1 + exp(-10x)))^0.01; x(0) = -80", 0.00031923489823645196,
         0.00031923489823645196},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(gates); i++)
        assert_known(&gates[i], "1e-7", (Options){.precision = 53});
}

/* Doubles can't hold a part of these. That is said, and more bits are the remedy. */
static void test_lack_of_range(void)
{
    static const Known cases[] = {
        {"x' = exp(800 + t)/exp(800)", G_E - 1, G_E - 1},
        {"x' = log(exp(-800 - t))", -800.5, -800.5},
        {"x' = 1/(exp(340 t) + exp(341 t)) + 1; @ total=1.1; x(0) = -1", NAN, NAN},
        {"x' = -x; y' = log(x); x(0) = 1e-200", -200 * G_LN10 - 0.5, -200 * G_LN10 - 0.5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Result) result = compute(cases[i].model, (Options){.precision = 53});
        g_assert_cmpint(result->cause, ==, CAUSE_PRECISION);
        g_assert_nonnull(strstr(result->reason, "too large or too small"));
        g_assert_nonnull(strstr(result->reason, "--precision"));
        if (!isnan(cases[i].low))
            assert_known(&cases[i], "1e-6", (Options){0});
    }
}

static void test_tube_names_its_limit(void)
{
    g_autoptr(Result) result = compute("x' = sqrt(t)", (Options){.method = METHOD_TUBE});
    g_assert_cmpint(result->cause, ==, CAUSE_DOMAIN);
    g_assert_nonnull(strstr(result->reason, "Try the method polynomial"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edges/removable-zeros", test_removable_zeros);
    g_test_add_func("/edges/removable-zeros-in-boxes", test_removable_zeros_in_boxes);
    g_test_add_func("/edges/slope-of-a-tail", test_slope_of_a_tail);
    g_test_add_func("/edges/simulated-zeros", test_simulated_zeros);
    g_test_add_func("/edges/known", test_edges);
    g_test_add_func("/edges/deviation", test_deviation);
    g_test_add_func("/edges/corner", test_box_with_a_corner_on_two_edges);
    g_test_add_func("/edges/far-edge", test_far_edge);
    g_test_add_func("/edges/true-poles", test_true_poles);
    g_test_add_func("/edges/undefined-on-a-region", test_undefined_on_a_region);
    g_test_add_func("/edges/jumps-at-a-zero", test_jumps_at_a_zero);
    g_test_add_func("/edges/harmless-jumps", test_harmless_jumps);
    g_test_add_func("/edges/many-solutions", test_many_solutions);
    g_test_add_func("/edges/leaving-the-domain", test_leaving_the_domain);
    g_test_add_func("/edges/starting-outside", test_starting_outside);
    g_test_add_func("/edges/boltzmann-gates", test_boltzmann_gates);
    g_test_add_func("/edges/lack-of-range", test_lack_of_range);
    g_test_add_func("/edges/tube-names-its-limit", test_tube_names_its_limit);
    return g_test_run();
}

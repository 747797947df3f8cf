/* Covers against closed forms and the high-precision reference. */
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "judge.h"
#include "model/examples.h"
#include "model/model.h"
#include "reference.h"

/* A flow in closed form: moves x from time 0 to time t, or back for −t. */
typedef void (*Flow)(guint n, double *x, double t);

static void riccati(guint n, double *x, double t)
{
    for (guint i = 0; i < n; i++)
        x[i] /= 1 + x[i] * t;
}

static void turn(double *x, double angle)
{
    double turned = x[0] * cos(angle) - x[1] * sin(angle);
    x[1] = x[0] * sin(angle) + x[1] * cos(angle);
    x[0] = turned;
}

static void rotation(G_GNUC_UNUSED guint n, double *x, double t)
{
    turn(x, t);
}

static void twist(G_GNUC_UNUSED guint n, double *x, double t)
{
    turn(x, t * (x[0] * x[0] + x[1] * x[1]));
}

/* The last variable rises by the squares of the others. */
static void bowl(guint n, double *x, double t)
{
    for (guint i = 0; i + 1 < n; i++)
        x[n - 1] += t * x[i] * x[i];
}

/* r′ = r(1 − r²) and θ′ = −4(1 − r²), so θ + 4 log r is constant. Backward, r may escape. */
static void ring(G_GNUC_UNUSED guint n, double *x, double t)
{
    double square = x[0] * x[0] + x[1] * x[1];
    double growth = 1 / sqrt(square + (1 - square) * exp(-2 * t));
    turn(x, -4 * log(growth));
    x[0] *= growth;
    x[1] *= growth;
}

static void decay_at_rate(G_GNUC_UNUSED guint n, double *x, double t)
{
    x[0] *= exp(-x[1] * t);
}

/* Round a pole at the origin, which the set comes to enclose. */
static void vortex(G_GNUC_UNUSED guint n, double *x, double t)
{
    turn(x, t / (x[0] * x[0] + x[1] * x[1]));
}

typedef struct {
    const char *name;
    const char *model;
    Flow flow;
    bool has_filler;
} Measures;

#define RING "r = 1 - x^2 - y^2; x' = (x + 4y) r; y' = (y - 4x) r; x(0) = [0.3, 1.7];"

static const Measures cases[] = {
    {"line", "x' = -x^2; x(0) = [1, 2]; @ total=1, eps=0.01", riccati, true},
    {"time-zero", "x' = -x^2; y' = -y^2; x(0) = [0.1, 0.7]; y(0) = [1, pi]; @ total=0", riccati,
     true},
    {"backward", "x' = -x^2; y' = -y^2; x(0) = [0, 1]; y(0) = [1, 1.1]; @ total=-0.7, eps=0.05",
     riccati, true},
    {"point", "x' = -y; y' = x; x(0) = 1; @ total=100, eps=1e-9", rotation, false},
    {"segment", "r = x^2 + y^2; x' = -y r; y' = x r; x(0) = [1, 2]; @ total=2, eps=0.02", twist,
     false},
    {"rotation", "x' = -y; y' = x; x(0) = [1, 2]; y(0) = [0, 1]; @ total=20pi + 1, eps=0.05",
     rotation, true},
    {"spiral",
     "r = x^2 + y^2; x' = -y r; y' = x r; x(0) = [0.5, 1.5]; y(0) = 0 +- 0.5; @ total=3, eps=0.05",
     twist, true},
    {"parabola", "x' = 0; y' = x^2; x(0) = [-1, 1]; y(0) = [0, 0.3]; @ total=2, eps=0.05", bowl,
     true},
    {"ring", RING "y(0) = 0 +- 0.05; @ total=2.5", ring, false},
    {"uncertain-rate", "x' = -a x; a = [1, 2]; x(0) = [1, 3]; @ eps=0.02", decay_at_rate, true},
    {"vortex", "r = x^2 + y^2; x' = -y/r; y' = x/r; x(0) = [0.7, 1.5]; y(0) = 0 +- 0.3; @ total=3",
     vortex, true},
    {"solid",
     "x' = 0; y' = 0; z' = x^2 + y^2; x(0) = [-1, 1]; y(0) = [-1, 1]; z(0) = [0, 1]; @ eps=0.25",
     bowl, true},
    {"sheet", "x' = 0; y' = 0; z' = x^2 + y^2; x(0) = [-1, 1]; y(0) = [-1, 1]; @ eps=0.25", bowl,
     false},
    {"four",
     "x' = 0; y' = 0; z' = 0; w' = x^2 + y^2 + z^2; x(0) = [0, 1]; y(0) = [0, 1]; z(0) = [-1, 0];"
     "w(0) = [0, 2]; @ total=0.3, eps=0.4",
     bowl, true},
    {"five",
     "a' = -a^2; b' = -b^2; c' = -c^2; d' = -d^2; f' = -f^2; a(0) = [0, 1]; b(0) = [0, 1];"
     "c(0) = [0, 1]; d(0) = [0, 1]; f(0) = [0, 1]; @ total=0.1, eps=0.5",
     riccati, true},
};

static const Measures *current;

static void closed_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    current->flow(problem->n_variables, end, time);
}

/* Corners and inner points of the filler flow back into B₀. */
static void assert_filler_is_inside(const Result *result, const Slice *slice)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    const Problem *problem = result->problem;
    guint n = problem->n_variables;
    for (gsize k = 0; k < 6 * slice->filler.count; k++) {
        const Range *box = slice->filler.ranges + k / 6 * n;
        double x[MAX_VARIABLES];
        for (guint i = 0; i < n; i++)
            x[i] = box[i].lo +
                   (box[i].hi - box[i].lo) * (k % 6 ? g_rand_boolean(rand) : g_rand_double(rand));
        current->flow(n, x, -slice->time);
        for (guint i = 0; i < n; i++) {
            g_assert_cmpfloat(x[i], >=, problem->variables[i].low.nearest - 1e-13);
            g_assert_cmpfloat(x[i], <=, problem->variables[i].high.nearest + 1e-13);
        }
    }
}

static void judge(const Result *result, const Slice *slice)
{
    assert_well_formed(result, slice);
    assert_sound(result, slice, closed_end_map, 2000);
    assert_tight(result, slice, closed_end_map, 100);
    assert_filler_is_inside(result, slice);
}

static void test_closed_form(gconstpointer data)
{
    current = data;
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm <= ALGORITHM_END; algorithm++) {
        g_autoptr(Result) result =
            compute_certified(current->model, (Options){.algorithm = algorithm});
        judge(result, result->slices);
        if (current->has_filler && algorithm == ALGORITHM_BOUNDARY)
            g_assert_cmpuint(result->slices->filler.count, >, 0);

        g_autofree char *text = g_strdup_printf("%de-2", (int)(result->slices->time * 37));
        g_autoptr(Result) earlier = cover_at_time(result, text, NULL);
        g_assert_cmpint(earlier->cause, ==, CAUSE_NONE);
        g_assert_cmpuint(earlier->stats.integrations, ==, 0);
        g_assert_cmpstr(earlier->slices->time_text, ==, text);
        judge(earlier, earlier->slices);
    }
}

/* The boundary boxes close round the origin, and the disc inside must stay empty. */
static void test_false_hole(void)
{
    g_autoptr(Result) result =
        compute_certified(RING "y(0) = 0 +- 0.05; @ total=2.5", (Options){0});
    const Slice *slice = result->slices;
    for (guint degrees = 0; degrees < 360; degrees++) {
        double point[] = {0.995, 0};
        turn(point, degrees * G_PI / 180);
        g_assert_true(boxes_hold(&slice->boxes, 2, point, 0.03));
    }
    g_assert_false(boxes_hold(&slice->filler, 2, (double[]){0, 0}, 0.5));
}

static void test_example(gconstpointer name)
{
    g_autofree char *text = example_text(name);
    Overrides shorter = {.times = g_str_equal(name, "robertson") ? "0.01" : "1"};
    g_autoptr(Problem) problem = model_read(text, &shorter, NULL);
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm <= ALGORITHM_END; algorithm++) {
        g_autoptr(Result) result = cover_compute(problem, &(Options){.algorithm = algorithm}, NULL);
        g_assert_cmpstr(result->reason, ==, NULL);
        assert_well_formed(result, result->slices);
        assert_sound(result, result->slices, reference_end_map, 12);
    }
}

/* With ε far above the size of the set, the hull still hugs it. */
static void test_hull_is_snug(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = -x^2; y' = -y^2; x(0) = [1, 2]; y(0) = [3, 4]; @ eps=100",
                          (Options){.algorithm = ALGORITHM_END});
    const double truth[] = {1.0 / 2, 2.0 / 3, 3.0 / 4, 4.0 / 5};
    for (gsize i = 0; i < 2; i++) {
        g_assert_cmpfloat_with_epsilon(result->slices->hull[i].lo, truth[2 * i], 0.1);
        g_assert_cmpfloat_with_epsilon(result->slices->hull[i].hi, truth[2 * i + 1], 0.1);
    }
}

/* One tenth is no double, so a box that holds it reaches past the double on both sides. */
static void test_constants_are_exact(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = 0.1 + 0.2 - 0.3; y' = 1e20 (0.1 + 0.2 - 0.3); x(0) = 0.1;"
                          "@ eps=1e-14",
                          (Options){0});
    const Range *box = result->slices->boxes.ranges;
    g_assert_true(box[0].lo < 0.1 && 0.1 < box[0].hi);
    g_assert_true(box[1].lo <= 0 && 0 <= box[1].hi);
}

static void test_several_times(void)
{
    current = &cases[0];
    g_autoptr(Problem) problem = model_read("x' = -x^2\nx(0) = [1, 2]",
                                            &(Overrides){.times = "1, -0.3, 0, 1/3, -0.1"}, NULL);
    g_autoptr(Result) result = cover_compute(problem, &(Options){0}, NULL);
    g_assert_cmpuint(result->n_slices, ==, 5);
    for (guint i = 0; i < result->n_slices; i++) {
        const Slice *slice = &result->slices[i];
        g_assert_cmpfloat(slice->time, ==, problem->times[i].nearest);
        judge(result, slice);
        guint last = result_count_stages(result, slice, 0) - 1;
        g_assert_cmpfloat_with_epsilon(result_get_stage(result, slice, 0, last).time,
                                       slice->time < 0 ? -0.3 : 1, 1e-15);
    }
    const char *const outside[] = {"1.001", "-0.4"};
    for (guint i = 0; i < G_N_ELEMENTS(outside); i++) {
        g_autoptr(Result) refused = cover_at_time(result, outside[i], NULL);
        g_assert_true(refused->cause != CAUSE_NONE && refused->n_slices == 0);
    }
}

static void test_most_variables(void)
{
    g_autoptr(GString) model =
        g_string_new("x0(0) = [1, 2]; x9(0) = [1, 2]; @ total=0.5, eps=0.2;");
    for (guint i = 0; i < MAX_VARIABLES; i++)
        g_string_append_printf(model, "x%u' = -x%u^2;", i, i);
    current = &cases[0];
    g_autoptr(Result) result = compute_certified(model->str, (Options){0});
    g_assert_cmpint(result->algorithm, ==, ALGORITHM_END);
    assert_well_formed(result, result->slices);
    assert_sound(result, result->slices, closed_end_map, 500);
}

static void test_threads_agree(void)
{
    const char *model = RING "y(0) = 0 +- 0.2; @ total=1.5, eps=0.02";
    g_autoptr(Result) one = compute_certified(model, (Options){.threads = 1});
    g_autoptr(Result) many = compute_certified(model, (Options){.threads = 5});
    const Boxes *pairs[][2] = {{&one->slices->boxes, &many->slices->boxes},
                               {&one->slices->filler, &many->slices->filler}};
    g_assert_cmpuint(one->stats.cells, >, 8);
    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++)
        g_assert_cmpmem(pairs[i][0]->ranges, pairs[i][0]->count * 2 * sizeof(Range),
                        pairs[i][1]->ranges, pairs[i][1]->count * 2 * sizeof(Range));
}

/* Another library may have changed the rounding mode. The boxes don't feel it, and it is put back.
 */
static void test_rounding_mode(void)
{
    g_autoptr(Problem) problem = read_problem(cases[6].model);
    g_autoptr(Result) nearest = cover_compute(problem, &(Options){0}, NULL);
    fesetround(FE_TOWARDZERO);
    g_autoptr(Result) chopped = cover_compute(problem, &(Options){0}, NULL);
    g_assert_cmpint(fegetround(), ==, FE_TOWARDZERO);
    fesetround(FE_TONEAREST);
    const Boxes *a = &nearest->slices->boxes, *b = &chopped->slices->boxes;
    g_assert_cmpmem(a->ranges, a->count * 2 * sizeof(Range), b->ranges,
                    b->count * 2 * sizeof(Range));
}

static void test_in_mpfr(void)
{
    current = &cases[2];
    g_autoptr(Result) result = compute_certified(current->model, (Options){.precision = 128});
    g_assert_cmpuint(result->precision, ==, 128);
    judge(result, result->slices);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/cover/closed-form/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_closed_form);
    }
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *path = g_strconcat("/cover/example/", *name, NULL);
        if (example_group(*name) == example_group("lotka-volterra"))
            g_test_add_data_func(path, *name, test_example);
    }
    g_test_add_func("/cover/false-hole", test_false_hole);
    g_test_add_func("/cover/hull-is-snug", test_hull_is_snug);
    g_test_add_func("/cover/constants-are-exact", test_constants_are_exact);
    g_test_add_func("/cover/several-times", test_several_times);
    g_test_add_func("/cover/most-variables", test_most_variables);
    g_test_add_func("/cover/threads-agree", test_threads_agree);
    g_test_add_func("/cover/rounding-mode", test_rounding_mode);
    g_test_add_func("/cover/in-mpfr", test_in_mpfr);
    return g_test_run();
}

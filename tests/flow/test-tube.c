/* The paper's operations, one at a time: each keeps the true solutions inside, and each narrows
 * something. */
#include <math.h>
#include <string.h>

#include "cover/cell/setup.h"
#include "exact.h"
#include "flow/tube/tube.h"
#include "judge.h"
#include "number/matrix/log-norm.h"
#include "reference.h"

typedef struct {
    Problem *problem;
    Setup *setup;
    Tube *tube;
    double share; /* of B₀ about its midpoint that E₀ still is */
} Fixture;

/* A tube extended to the horizon, and never refined. */
static Fixture fixture_new(const char *model, double tolerance, bool transforms)
{
    Fixture f = {read_problem(model), .share = 1};
    g_autoptr(Constants) constants = constants_new(f.problem, REFERENCE_BITS);
    Job job = job_begin(f.problem, &(Options){ALGORITHM_ENCLOSE, METHOD_TUBE, .threads = 1}, NULL);
    f.setup = setup_new(&job,
                        &(BundleRequest){.constants = constants,
                                         constants_get(constants, f.problem->times[0].operation)},
                        0);

    Interval box[MAX_VARIABLES];
    setup_enclose(f.setup, f.setup->whole, 0, box);
    StepSettings settings = {f.setup->tape,
                             setup_get_basis(f.setup, f.setup->m, false),
                             f.setup->horizon,
                             TUBE_ORDER,
                             real_from_double(tolerance),
                             .keeps_axes = true};
    f.tube = tube_new(&settings, box, f.setup->eps, transforms, NO_INTERRUPTION);
    while (!interval_holds(tube_end(f.tube, f.tube->stages->len)->time, f.setup->horizon))
        g_assert_true(tube_extend(f.tube));
    return f;
}

static void fixture_clear(Fixture *f)
{
    tube_free(f->tube);
    setup_free(f->setup);
    problem_unref(f->problem);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fixture, fixture_clear)

static void assert_box_holds(guint n, const Interval *box, const double *point)
{
    for (guint i = 0; i < n; i++)
        g_assert_true(interval_holds(interval_widen(box[i], real_from_double(1e-14)),
                                     interval_from_double(point[i])));
}

static void assert_mini_step_holds(const Fixture *f, const MiniStep *mini_step, double before,
                                   const double *shares)
{
    double time = real_ratio(mini_step->time.lo, real_one()), point[MAX_VARIABLES], square = 0;
    reference_end_map(f->problem, shares, (before + time) / 2, point);
    assert_box_holds(mini_step->n, mini_step->full, point);
    reference_end_map(f->problem, shares, time, point);
    assert_box_holds(mini_step->n, mini_step->full, point);
    assert_box_holds(mini_step->n, mini_step->end, point);
    for (guint i = 0; i < mini_step->n; i++)
        square += pow(point[i] - real_ratio(mini_step->centre[i], real_one()), 2);
    g_assert_cmpfloat(sqrt(square), <=, real_ratio(mini_step->radius, real_one()) + 1e-14);
}

/* The solutions from the corners of E₀ lie in E, F and the ball of each stage's first and last
 * mini-step. */
static void assert_holds_solutions(const Fixture *f)
{
    for (guint corner = 0; corner < 1U << f->tube->n; corner++) {
        double shares[MAX_VARIABLES];
        for (guint v = 0; v < f->tube->n; v++)
            shares[v] = 0.5 + f->share * ((corner >> v & 1) - 0.5);
        for (guint i = 1; i <= f->tube->stages->len; i++) {
            const GPtrArray *mini_steps = tube_stage(f->tube, i)->mini_steps;
            for (guint j = 0; j < mini_steps->len; j += MAX(1, mini_steps->len - 1)) {
                const MiniStep *before =
                    j > 0 ? mini_steps->pdata[j - 1] : tube_end(f->tube, i - 1);
                assert_mini_step_holds(f, mini_steps->pdata[j],
                                       real_ratio(before->time.lo, real_one()), shares);
            }
        }
    }
}

static double final_width(const Fixture *f)
{
    return real_ratio(box_width(f->tube->n, tube_end(f->tube, f->tube->stages->len)->end),
                      real_one());
}

static void bisect_all(Fixture *f, guint times)
{
    for (guint round = 0; round < times; round++)
        for (guint i = 1; i <= f->tube->stages->len; i++) {
            tube_prepare(f->tube, i);
            tube_bisect(f->tube, i, true);
        }
}

static void run_tubes(Fixture *f)
{
    for (guint i = 1; i <= f->tube->stages->len; i++)
        tube_euler_tube(f->tube, i);
}

static void shrink(Fixture *f, guint times)
{
    Interval box[MAX_VARIABLES];
    setup_enclose(f->setup, f->setup->whole, times, box);
    tube_shrink(f->tube, box);
    f->share = ldexp(1, -(int)times);
}

#define LOTKA_VOLTERRA                                                                             \
    "x' = 2x(1 - y); y' = -y(1 - x); x(0) = 1 +- 0.05; y(0) = 3 +- 0.05; @ total=0.5"

static const char *const models[] = {
    LOTKA_VOLTERRA,
    "x' = -x - x^3; x(0) = [0.5, 1]; @ total=0.5",
    "x' = y; y' = cos(3t) - sin(x); x(0) = 1 +- 0.1; y(0) = 0 +- 0.1; @ total=1",
    "x' = x^2; x(0) = [1, 1.1]; @ total=0.3",
};

static void test_bisect(void)
{
    for (guint k = 0; k < G_N_ELEMENTS(models); k++) {
        g_auto(Fixture) f = fixture_new(models[k], 1e-2, false);
        assert_holds_solutions(&f);
        double before = final_width(&f);
        bisect_all(&f, 2);
        g_assert_cmpuint(tube_stage(f.tube, 1)->level, ==, 2);
        g_assert_cmpuint(tube_stage(f.tube, 1)->mini_steps->len, ==, 4);
        g_assert_cmpfloat(final_width(&f), <, before);
        assert_holds_solutions(&f);
    }
}

/* The tube is what carries a shrunken E₀ forward without a Taylor series. Shrunk to almost a point,
 * its radius is all Euler's error. */
static void test_euler_tube(void)
{
    for (guint k = 0; k < 2 * G_N_ELEMENTS(models); k++) {
        g_auto(Fixture) f = fixture_new(models[k / 2], 1e-6, k % 2 == 1);
        bisect_all(&f, 5);
        double before = final_width(&f);
        shrink(&f, k < 2 ? 4 : 30);
        run_tubes(&f);
        g_assert_cmpfloat(final_width(&f), <, before / 2);
        assert_holds_solutions(&f);
    }
}

/* For x′ = x², y = 1/z moves almost at a constant speed, so Euler's error in y is the smaller. */
static void test_transform(void)
{
    double widths[2];
    for (guint transforms = 0; transforms < 2; transforms++) {
        g_auto(Fixture) f = fixture_new("x' = x^2; x(0) = [1, 1.1]; @ total=0.3", 1e-6, transforms);
        bisect_all(&f, 3);
        const TubeStage *stage = tube_stage(f.tube, 1);
        g_assert_true((stage->transform != NULL) == transforms);
        g_assert_true((stage->log_norm < 0) == transforms);
        shrink(&f, 30);
        run_tubes(&f);
        assert_holds_solutions(&f);
        widths[transforms] = final_width(&f);
    }
    g_assert_cmpfloat(widths[1], <, widths[0] / 2);
}

/* In two variables: π⁻¹ undoes π, and g and its Jacobian match difference quotients. */
static void test_chart(void)
{
    g_auto(Fixture) f = fixture_new(
        "x' = 3 + y^2; y' = x y - 2; x(0) = 1 +- 0.01; y(0) = 0.5 +- 0.01; @ total=0.01", 1e-6,
        true);
    tube_prepare(f.tube, 1);
    TransformedField *transformed = f.tube->transformed;
    transformed->transform = tube_stage(f.tube, 1)->transform;
    g_assert_nonnull(transformed->transform);

    const double h = 1e-7;
    Interval now = interval_from_double(0), y[2], later[2], back[2], g[2], jacobian[4];
    Interval x[] = {interval_from_double(1), interval_from_double(0.5)};
    g_assert_true(transformed_enter(transformed, y, x) && transformed_leave(transformed, back, y));
    g_assert_true(interval_holds(back[0], x[0]) && interval_holds(back[1], x[1]));
    g_assert_cmpfloat(real_ratio(box_width(2, back), real_one()), <, 1e-12);

    g_assert_true(transformed_enter(
        transformed, later,
        (Interval[]){interval_from_double(1 + 3.25 * h), interval_from_double(0.5 - 1.5 * h)}));
    g_assert_true(transformed_evaluate(transformed, y, now, true));
    memcpy(g, transformed->field, sizeof(g));
    memcpy(jacobian, transformed->jacobian, sizeof(jacobian));
    for (guint j = 0; j < 2; j++) {
        g_assert_cmpfloat_with_epsilon(real_ratio(real_sub(later[j].lo, y[j].lo), g[j].lo), h,
                                       1e-4 * h);
        Interval moved[] = {y[0], y[1]};
        moved[j] = interval_add(y[j], interval_from_double(h));
        g_assert_true(transformed_evaluate(transformed, moved, now, false));
        for (guint i = 0; i < 2; i++)
            g_assert_cmpfloat_with_epsilon(
                real_ratio(real_sub(transformed->field[i].lo, g[i].lo), jacobian[2 * i + j].lo), h,
                1e-3 * h);
    }
}

/* How far Euler's polygon for x′ = −x, x(0) = 1 is off at t = 0.1, with steps of at most h. */
static double euler_error(double h)
{
    double steps = ceil(0.1 / h);
    return fabs(pow(1 - 0.1 / steps, steps) - exp(-0.1));
}

/* With M = ‖f^[2]‖ = 1/2, the step of the paper's appendix is twice too long. */
static void test_h_euler_erratum(void)
{
    const double H = 0.1, M = 0.5, mu = -1, delta = 1e-5;
    double printed = 2 * mu * delta / (M * expm1(mu * H) - mu * mu * delta);
    g_assert_cmpfloat_with_epsilon(euler_error(printed) / delta, 1.90, 0.01);
    g_assert_cmpfloat_with_epsilon(euler_error(h_euler(H, M, mu, delta)) / delta, 0.95, 0.01);
    g_assert_cmpfloat_with_epsilon(h_euler(H, M, 1e-9, delta), h_euler(H, M, 0, delta), 1e-12);
    g_assert_cmpfloat(h_euler(H, M, 1, 1), ==, H);
}

/* μ₂ is the largest vᵀJv over unit vectors, which power iteration on J + Jᵀ finds. */
static void test_log_norm(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    for (guint trial = 0; trial < 200; trial++) {
        guint n = 1 + trial % 4;
        double J[16], v[4] = {1, 0.9, 0.8, 0.7}, quotient = 0;
        Interval matrix[16];
        for (guint k = 0; k < n * n; k++) {
            J[k] = g_rand_double_range(rand, -1, 1);
            matrix[k] = interval_add(interval_from_double(J[k]),
                                     (Interval){real_zero(), real_from_double(1e-4)});
        }
        for (guint round = 0; round < 2000; round++) {
            double w[4] = {0}, square = 0, along = 0;
            for (guint k = 0; k < n * n; k++)
                w[k / n] += (J[k] + J[k % n * n + k / n]) / 2 * v[k % n];
            for (guint i = 0; i < n; i++) {
                along += v[i] * w[i];
                square += v[i] * v[i];
            }
            quotient = along / square;
            for (guint i = 0; i < n; i++)
                v[i] = (w[i] + 4 * v[i]) / sqrt(square);
        }
        double bound = real_ratio(log_norm_bound(n, matrix), real_one());
        g_assert_cmpfloat(bound, >=, quotient);
        g_assert_cmpfloat(bound, <, quotient + 0.01);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tube/bisect", test_bisect);
    g_test_add_func("/tube/euler-tube", test_euler_tube);
    g_test_add_func("/tube/transform", test_transform);
    g_test_add_func("/tube/transformed", test_chart);
    g_test_add_func("/tube/h-euler-erratum", test_h_euler_erratum);
    g_test_add_func("/tube/log-norm", test_log_norm);
    return g_test_run();
}

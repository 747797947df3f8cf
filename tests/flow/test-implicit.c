/* The implicit step against closed forms, at coarse tolerances that make each of its terms count.
 */
#include "flow/implicit/comparison.h"
#include "flow/implicit/eigenmodes.h"
#include "number/polynomial/chebyshev.h"
#include "states.h"

/* Moves x from time 0 to time t, when k is the stiffness. */
typedef void (*Flow)(double k, double t, double *x);

static void follow_cosine(double k, double t, double *x)
{
    x[0] = cos(t) + (x[0] - 1) * exp(-k * t);
}

static void follow_parabola(double k, double t, double *x)
{
    double gap = (x[1] - x[0] * x[0]) * exp(-k * t);
    x[0] /= 1 + x[0] * t;
    x[1] = x[0] * x[0] + gap;
}

/* Two species that trade fast, and whose sum grows logistically. */
static void follow_exchange(double k, double t, double *x)
{
    double sum = x[0] + x[1], gap = (x[0] - x[1]) * exp(-2 * k * t);
    sum /= sum + (1 - sum) * exp(-t);
    x[0] = (sum + gap) / 2;
    x[1] = (sum - gap) / 2;
}

/* A fast spiral about a slow rotation: both pairs of modes are complex. */
static void follow_spirals(double k, double t, double *x)
{
    double u = x[2] - x[0], v = x[3] - x[1], slow[] = {x[0], x[1]}, decay = exp(-k * t);
    x[0] = slow[0] * cos(t) + slow[1] * sin(t);
    x[1] = slow[1] * cos(t) - slow[0] * sin(t);
    x[2] = x[0] + decay * (u * cos(2 * k * t) + v * sin(2 * k * t));
    x[3] = x[1] + decay * (v * cos(2 * k * t) - u * sin(2 * k * t));
}

/* The fast eigenvalue is double, and has one eigenvector. */
static void follow_chain(double k, double t, double *x)
{
    double u = x[0] - 1, v = x[1] - 1, decay = exp(-k * t);
    x[0] = exp(t) + (u + k * t * v) * decay;
    x[1] = exp(t) + v * decay;
}

typedef struct {
    const char *name, *model;
    Flow flow;
} Stiff;

static const Stiff problems[] = {
    {"cosine", "x' = -k (x - cos(t)) - sin(t); x(0) = 1; @ total=10", follow_cosine},
    {"parabola", "x' = -x^2; y' = -k (y - x^2) - 2 x^3; x(0) = 1; @ total=3", follow_parabola},
    {"parabola-box",
     "x' = -x^2; y' = -k (y - x^2) - 2 x^3; x(0) = 1 +- 0.0625; y(0) = [0, 2]; @ total=3",
     follow_parabola},
    {"exchange",
     "g = (x + y)*(1 - x - y)/2; x' = k y - k x + g; y' = k x - k y + g; x(0) = 0.25 +- 0.015625; "
     "@ total=4",
     follow_exchange},
    {"spirals",
     "x' = y; y' = -x; u' = y - k (u - x) + 2k (v - y); v' = -x - k (v - y) - 2k (u - x); x(0) = "
     "1; @ total=20",
     follow_spirals},
    {"chain", "x' = exp(t) - k (x - y); y' = exp(t) - k (y - exp(t)); @ total=2", follow_chain},
};

/* The start is a corner of the cell, and a corner of a remainder that it is given. */
static void assert_follows(const Stiff *stiff, double k, const Problem *problem, const State *start,
                           const State *state, GRand *rand)
{
    double x[MAX_VARIABLES], s[MAX_VARIABLES] = {0}, shares[MAX_VARIABLES] = {0};
    for (guint j = 0; j < start->basis->m; j++)
        s[j] = g_rand_int_range(rand, -2, 3) / 2.0;
    for (guint i = 0; i < start->n; i++) {
        const Real *p = state_polynomial(start, i);
        x[i] =
            real_ratio(p[0], real_one()) + real_ratio(state_part(start, PART_STEP)[i], real_one()) *
                                               (g_rand_boolean(rand) ? 1 : -1);
        for (guint j = 0; j < start->basis->m; j++)
            x[i] += real_ratio(p[1 + j], real_one()) * s[j];
    }
    stiff->flow(k, real_ratio(state->time.lo, real_one()), x);
    g_autoptr(Point) point = point_new(problem, shares);
    for (guint i = 0; i < start->n; i++)
        mpfr_set_d(point->x[i], x[i], MPFR_RNDN);

    /* The closed form has errors of its own. */
    g_autofree State *wider = state_copy(state);
    for (guint j = 0; j < start->n; j++)
        state_part(wider, PART_ROUNDING)[j] =
            real_add(state_part(wider, PART_ROUNDING)[j], real_from_double(1e-14));
    assert_point_is_held(point, wider, s);
}

/* Returns the steps. Each is also taken again toward a time within it, as a slice would. */
static guint run_stiff(const Stiff *stiff, double k, double tolerance, double radius, GRand *rand)
{
    g_autofree char *model = g_strdup_printf("k = %.0f; %s", k, stiff->model);
    g_autoptr(Problem) problem = read_problem(model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *start = setup_start(setup, setup->whole, false);
    for (guint i = 0; i < start->n; i++)
        state_part(start, PART_STEP)[i] = real_from_double(radius);
    state_update_margins(start);
    g_autofree State *state = state_copy(start);
    StepSettings settings = {
        setup->tape,         state->basis,   setup->horizon, 10, real_from_double(tolerance),
        .is_adaptive = true, .is_wide = true};
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);

    guint steps = 0, implicit = 0;
    for (; !state_has_reached(state, setup->horizon); steps++) {
        g_autofree State *within = state_copy(state);
        g_assert_true(stepper_step(stepper, state, setup->horizon));
        g_assert_cmpuint(steps, <, 400);
        if (!state->plan.is_implicit)
            continue;
        implicit++;
        Real rest = real_times(real_sub(state->time.lo, within->time.lo),
                               g_rand_double_range(rand, 0.1, 0.99));
        g_assert_true(
            stepper_step(stepper, within, interval_point(real_sub(state->time.lo, rest))));
        for (guint sample = 0; sample < 4; sample++)
            assert_follows(stiff, k, problem, start, sample == 0 ? within : state, rand);
    }
    g_assert_cmpuint(implicit, >, 0);
    for (guint i = 0; i < state->n; i++)
        g_assert_cmpfloat(real_ratio(state_margin(state, i), real_one()), <,
                          1e4 * tolerance + 30 * radius + 1e-3 * (setup->m > 0));
    return steps;
}

static void test_closed_form(gconstpointer stiff)
{
    g_autoptr(GRand) rand = seeded_rand();
    for (guint trial = 0; trial < (REAL_BITS > 53 ? 1 : 8); trial++)
        run_stiff(stiff, round(pow(10, g_rand_double_range(rand, 3, 7))),
                  pow(10, g_rand_double_range(rand, -10, -6)), trial % 2 * 1e-5, rand);
}

static void test_steps_hardly_grow(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_assert_cmpuint(run_stiff(problems, 1e9, 1e-10, 0, rand), <=,
                     3 * run_stiff(problems, 1e3, 1e-10, 0, rand));
}

static void draw_system(GRand *rand, Comparison *comparison, Real *start, Real *forcing)
{
    for (guint i = 0; i < 3; i++) {
        double rate = g_rand_boolean(rand) ? g_rand_double_range(rand, -2, 1)
                                           : g_rand_double_range(rand, -100, -5);
        for (guint j = 0; j < 3; j++)
            comparison->matrix[3 * i + j] =
                real_from_double(i == j ? rate : g_rand_double(rand) * fmax(1, -rate) / 3);
        start[i] = real_from_double(g_rand_boolean(rand) * g_rand_double(rand));
        forcing[i] = real_from_double(g_rand_boolean(rand) * g_rand_double(rand));
    }
}

/* Against Euler's method on z′ = M·z + g, which is good to a part in a hundred. */
static void test_comparison(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autofree Comparison *comparison = comparison_new(3);
    guint solved = 0;
    for (guint trial = 0; trial < (REAL_BITS > 53 ? 10 : 100); trial++) {
        Real z[3], forcing[3], peaks[3], ends[3];
        draw_system(rand, comparison, z, forcing);
        g_assert_true(comparison_prepare(comparison, interval_from_double(0.5)));
        if (!comparison_solve(comparison, z, forcing, peaks, ends))
            continue;
        solved++;
        for (guint step = 1; step <= 1000; step++)
            for (guint i = 0; i < 3; i++) {
                Real rate = forcing[i];
                for (guint j = 0; j < 3; j++)
                    rate = real_add_product(rate, comparison->matrix[3 * i + j], z[j]);
                z[i] = real_add(z[i], real_times(rate, 1e-3));
                g_assert_cmpfloat(real_ratio(z[i], step == 500 ? ends[i] : peaks[i]), <, 1.01);
            }
    }
    g_assert_cmpuint(solved, >, REAL_BITS > 53 ? 2 : 50);
}

static void assert_holds_inverse(const Eigenmodes *modes)
{
    MPFR_DECL_INIT(determinant, REFERENCE_BITS);
    MPFR_DECL_INIT(entry, REFERENCE_BITS);
    const double *u = (const double *)modes->basis->rows;
    g_assert_true(u[1] == 0 && u[3] == 0 && u[5] == 0 && u[7] == 0);
    mpfr_set_d(determinant, u[0], MPFR_RNDN);
    mpfr_mul_d(determinant, determinant, u[6], MPFR_RNDN);
    mpfr_set_d(entry, u[2], MPFR_RNDN);
    mpfr_mul_d(entry, entry, u[4], MPFR_RNDN);
    mpfr_sub(determinant, determinant, entry, MPFR_RNDN);
    const double adjugate[] = {u[6], -u[2], -u[4], u[0]};
    for (guint k = 0; k < 4; k++) {
        mpfr_d_div(entry, adjugate[k], determinant, MPFR_RNDN);
        g_assert_true(interval_holds_mpfr(
            interval_from_ball(eigenmodes_column(modes, k / 2, k % 2, SIDE_REAL)), entry));
    }
}

/* The eigenvectors (1, a) and (1, b) are nearly parallel, so V is a poor inverse. Its enclosure
 * must still hold the exact inverse of U. */
static void test_columns(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem("x' = 0; y' = 0");
    g_autoptr(Setup) setup = setup_for(problem);
    Eigenmodes *modes = eigenmodes_new(setup->tape);
    for (guint trial = 0; trial < 20; trial++) {
        double a = g_rand_double_range(rand, 0.1, 3), b = a + 1e-4, k = -50 / (b - a);
        g_assert_true(
            eigenmodes_choose(modes, (double[]){-k * a, k, -k * a * b, k * b}, real_one()));
        assert_holds_inverse(modes);
    }
    eigenmodes_free(modes);
}

/* s·T₅(u) − T₄(u)/2, with an error of 1/4. It reaches 7/4, and its ℓ¹ norm is near 50. */
static void test_chebyshev(void)
{
    static const double terms[][3] = {{1, 5, 16}, {1, 3, -20}, {1, 1, 5},
                                      {0, 4, -4}, {0, 2, 4},   {0, 0, -0.5}};
    g_autoptr(Basis) basis = basis_new(2, 7);
    g_autofree Real *p = g_new0(Real, polynomial_stride(basis));
    for (guint a = 0; a < basis->size; a++)
        for (guint k = 0; k < G_N_ELEMENTS(terms); k++)
            if (basis_exponent(basis, a, 0) == terms[k][0] &&
                basis_exponent(basis, a, 1) == terms[k][1])
                p[a] = real_from_double(terms[k][2]);
    polynomial_finish(basis, p, real_from_double(0.25));
    double magnitude = real_ratio(chebyshev_magnitude(basis, p), real_one());
    g_assert_true(magnitude >= 1.75 && magnitude < 1.7501);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autofree char *path = g_strconcat("/implicit/", problems[i].name, NULL);
        g_test_add_data_func(path, &problems[i], test_closed_form);
    }
    g_test_add_func("/implicit/steps-hardly-grow", test_steps_hardly_grow);
    g_test_add_func("/implicit/comparison", test_comparison);
    g_test_add_func("/implicit/columns", test_columns);
    g_test_add_func("/implicit/chebyshev", test_chebyshev);
    return g_test_run();
}

/* The majorants against longer series, and what the majorant step builds on them. */
#include "flow/taylor/majorant.h"
#include "flow/zonotope.h"
#include "states.h"

#define LONG_ORDER 60

/* With all coefficients positive, no sign helps the truth, and each rule is nearly sharp. */
static const char *const rules[][2] = {
    {"linear", "x' = x + y; y' = 2 x; x(0) = 1"},
    {"product", "x' = x^2; x(0) = 0.7"},
    {"quotient", "x' = 1/(1 - t/2)"},
    {"quotient-of-states", "x' = (1 + x)/(2 - x)"},
    {"function", "x' = exp(t)"},
    {"function-of-states", "x' = exp(x)/2"},
    {"removable-zero", "x' = (exp(t) - 1)/t"},
    {"signs", "x' = sin(y) - tan(x/2)/sqrt(2 + y); y' = log(3 + x) - atan(y) abs(x); x(0) = 0.9"},
};

static Series *expand_from_centre(const Setup *setup, const Basis *balls, guint order, double h)
{
    Series *series = series_new(setup->tape, balls, order, false);
    for (guint i = 0; i < setup->n; i++)
        polynomial_set_ball(balls, series_at(series, i, 0), ball_from_interval(setup->point[i]));
    g_assert_cmpuint(series_expand(series, ball_point(0), ball_point(h), NULL), ==, NO_NODE);
    return series;
}

static void assert_tail_holds(const Majorant *majorant, const Series *longer, guint i,
                              double fraction)
{
    double tail = 0, end = 0;
    for (guint k = 0; k <= LONG_ORDER; k++) {
        double term = series_at(longer, i, k)[0] * pow(fraction, k);
        tail += k > majorant->series->order ? fabs(term) : 0;
        end += term;
    }
    g_assert_cmpfloat(tail, <=, majorant_remainder(majorant, i));
    g_assert_true(
        interval_holds(interval_widen(majorant_range(majorant, i), 1e-14), interval_point(end)));
}

static void assert_node_tails_hold(const Majorant *majorant, const Series *longer, double fraction)
{
    for (guint i = 0; i < majorant->tape->n_field; i++) {
        double tail = 0;
        for (guint k = majorant->series->order; k < LONG_ORDER; k++)
            tail += fabs(series_at(longer, i, k)[0]) * pow(fraction, k);
        if (majorant->tape->nodes[i].kind != NODE_WEIGHTED)
            g_assert_cmpfloat(tail, <=, majorant->tails[i]);
    }
}

static void test_rule(gconstpointer model)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Basis) balls = basis_new(0, 0);
    guint proved = 0;
    for (guint trial = 0; trial < 100; trial++) {
        guint order = g_rand_int_range(rand, 3, 14);
        double h = g_rand_double_range(rand, 0.05, 1), fraction = g_rand_double_range(rand, 0.5, 1);
        g_autoptr(Series) series = expand_from_centre(setup, balls, order, h);
        g_autoptr(Series) longer = expand_from_centre(setup, balls, LONG_ORDER, h);
        g_autoptr(Majorant) majorant = majorant_new(setup->tape, order);
        if (!majorant_bound(majorant, series, h, fraction))
            continue;
        proved++;
        assert_node_tails_hold(majorant, longer, fraction);
        for (guint i = 0; i < setup->n; i++)
            assert_tail_holds(majorant, longer, i, fraction);
    }
    g_assert_cmpuint(proved, >, 50);
}

/* A series knows nothing of a pole, a root's edge or a kink just past its last term. */
static void test_refuses(void)
{
    static const char *const models[] = {"x' = x^2; x(0) = 1", "x' = 0/(1 - t)",
                                         "x' = 0 sqrt(1 - t)", "x' = abs(t - 0.99)"};
    g_autoptr(Basis) balls = basis_new(0, 0);
    for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Problem) problem = read_problem(models[i]);
        g_autoptr(Setup) setup = setup_for(problem);
        g_autoptr(Series) series = expand_from_centre(setup, balls, 12, 1);
        g_autoptr(Majorant) majorant = majorant_new(setup->tape, 12);
        g_assert_false(majorant_bound(majorant, series, 1, 1));
        g_assert_true(majorant_bound(majorant, series, 1, 0.3));
    }
}

/* P stays at 0, so only the terms that J's short series leaves out can reach the far end of R. */
static void test_jacobian_tail(void)
{
    g_autoptr(Problem) problem = read_problem("x' = x; @ total=1");
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *state = setup_start(setup, setup->whole, false);
    state_part(state, PART_STEP)[0] = 1;
    state_update_margins(state);
    StepSettings settings = {setup->tape, state->basis, setup->horizon,
                             6,           0.1,          .is_adaptive = true};
    g_autoptr(Stepper) stepper = stepper_new(&settings);
    g_assert_true(stepper_step(stepper, state, setup->horizon));
    g_assert_null(stepper->triple->remainder);
    g_assert_true(state_has_reached(state, setup->horizon));
    g_assert_cmpfloat(state_margin(state, 0), >=, G_E);
    g_assert_cmpfloat(state_margin(state, 0), <, 2.75);
}

/* At the end of its range that is nearest to 0, the geometric series of 1/x is all there is. */
static void test_power_law(void)
{
    g_autoptr(Basis) basis = basis_new(1, 4);
    g_autofree Real *p =
        g_new0(Real, 2 * polynomial_stride(basis) + polynomial_scratch_size(basis));
    Real *image = p + polynomial_stride(basis), value = 0;
    p[0] = 2;
    p[1] = -1;
    polynomial_finish(basis, p, 0);
    g_assert_true(
        polynomial_apply(basis, image, ELEMENTARY_RECIPROCAL, p, image + polynomial_stride(basis)));
    for (guint a = 0; a < basis->size; a++)
        value += image[a];
    g_assert_cmpfloat(1 - value, <=, polynomial_error(basis, image));
    g_assert_cmpfloat(polynomial_error(basis, image), <, 1.01 * (1 - value));
}

/* Each small term is lost beside the large one, which then cancels. */
static void test_running_bound(void)
{
    g_autoptr(Problem) problem = read_problem(
        "x' = x + a + b + c + d + g - y; y' = 0; a' = 0; b' = 0; c' = 0; d' = 0; g' = 0; x(0) = 1; "
        "y(0) = 1; a(0) = 2^-53; b(0) = 2^-53; c(0) = 2^-53; d(0) = 2^-53; g(0) = 2^-53");
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autoptr(Series) series = expand_from_centre(setup, balls, 1, 1);
    Ball rate = polynomial_ball(balls, series_at(series, 0, 1));
    g_assert_true(interval_holds(interval_from_ball(rate), interval_point(5 * 0x1p-53)));
    g_assert_cmpfloat(rate.radius, <, 12 * 0x1p-53);
}

/* One step's T: a rotation by an angle that varies with s, which boxes would wrap by a third. */
static void draw_rotation(GRand *rand, const Basis *basis, Real *transfer)
{
    double angle = g_rand_double_range(rand, 0.3, 1), slope = 0.01;
    const double entries[][2] = {{cos(angle), -sin(angle)},
                                 {-sin(angle), -cos(angle)},
                                 {sin(angle), cos(angle)},
                                 {cos(angle), -sin(angle)}};
    for (guint k = 0; k < 4; k++) {
        Real *p = transfer + k * polynomial_stride(basis);
        p[0] = entries[k][0];
        p[1] = slope * entries[k][1];
        polynomial_finish(basis, p, 1e-3);
    }
}

/* Each step's errors are chosen to push the point outward. */
static void test_zonotope(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Basis) basis = basis_new(1, 1);
    g_autofree Real *transfer = g_new0(Real, 5 * polynomial_stride(basis));
    for (guint trial = 0; trial < 50; trial++) {
        Zonotope *zonotope = zonotope_new(2, basis);
        double radii[] = {1, 0}, gains[] = {trial % 2 * 0.02, 0}, r[] = {1, 0};
        double s = g_rand_double_range(rand, -1, 1);
        zonotope_set_box(zonotope, radii);
        for (guint step = 0; step < 30; step++) {
            draw_rotation(rand, basis, transfer);
            zonotope_carry(zonotope, transfer, gains, radii);
            const double before[] = {r[0], r[1]};
            for (gsize i = 0; i < 2; i++) {
                const Real *left = transfer + 2 * i * polynomial_stride(basis),
                           *right = left + polynomial_stride(basis);
                r[i] = (left[0] + left[1] * s) * before[0] + (right[0] + right[1] * s) * before[1];
                r[i] += copysign(gains[i] + 1e-3 * (fabs(before[0]) + fabs(before[1])), r[i]);
                g_assert_cmpfloat(fabs(r[i]), <=, radii[i]);
            }
        }
        g_assert_cmpfloat(radii[0] + radii[1], <, 6);
        zonotope_free(zonotope);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autofree char *path = g_strconcat("/majorant/", rules[i][0], NULL);
        g_test_add_data_func(path, rules[i][1], test_rule);
    }
    g_test_add_func("/majorant/refuses", test_refuses);
    g_test_add_func("/majorant/jacobian-tail", test_jacobian_tail);
    g_test_add_func("/majorant/power-law", test_power_law);
    g_test_add_func("/majorant/running-bound", test_running_bound);
    g_test_add_func("/majorant/zonotope", test_zonotope);
    return g_test_run();
}

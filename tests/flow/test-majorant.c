/* The majorants against longer series, and what the majorant step builds on them. */
#include "flow/lohner/zonotope.h"
#include "flow/taylor/majorant.h"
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

/* A series in one coordinate takes the rows, which a ball far from 0 does without. */
static void test_far_tail(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem("x' = (exp(x) - 1)/x + t");
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Basis) balls = basis_new(0, 0), line = basis_new(1, 1);
    for (guint trial = 0; trial < 100; trial++) {
        guint order = g_rand_int_range(rand, 2, 14);
        double x = g_rand_double_range(rand, -12, 4), h = g_rand_double(rand) / 2, radius = 1e-9;
        g_autoptr(Series) far = series_new(setup->tape, balls, order, false);
        g_autoptr(Series) rows = series_new(setup->tape, line, order, false);
        polynomial_set_ball(balls, series_at(far, 0, 0), (Ball){x, radius});
        polynomial_set_ball(line, series_at(rows, 0, 0), ball_point(x + radius / 2));
        g_assert_cmpuint(series_expand(far, ball_point(1), ball_point(h), NULL), ==, NO_NODE);
        g_assert_cmpuint(series_expand(rows, ball_point(1), ball_point(h), NULL), ==, NO_NODE);
        for (guint k = 0; k <= order; k++) {
            Ball found = polynomial_ball(balls, series_at(far, 0, k));
            Ball expected = polynomial_ball(line, series_at(rows, 0, k));
            g_assert_cmpfloat(fabs(found.mid - expected.mid), <=, found.radius + expected.radius);
            g_assert_cmpfloat(found.radius, <, 1e-6 * (1 + fabs(found.mid)));
        }
    }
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
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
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

#define NINE_VARIABLES                                                                             \
    "a' = b/(2 + c) - e; b' = a c + exp(d); c' = sin(t) d - 3; d' = a/(3 + b e);"                  \
    "e' = f; f' = -f e/(2 + a^2) + g; g' = h; h' = i a; i' = 1"

/* A coefficient of each axis's own series holds the truth for any point of the start. */
static void assert_axes_hold(const Series *shared, Series *single, const Real *axes,
                             const Real *scales, const Real *sums)
{
    const Tape *tape = shared->tape;
    gsize stride = polynomial_stride(shared->basis);
    Real own[5 * MAX_VARIABLES];
    for (gsize j = 0; j < tape->n; j++) {
        for (guint i = 0; i < tape->n; i++)
            polynomial_set_ball(single->basis, series_at(single, tape->n_field + i, 0),
                                ball_point(axes[j * tape->n + i]));
        series_expand_tangent(single, own);
        for (gsize i = 0; i < tape->n; i++) {
            const Real *sum = sums + (j * tape->n + i) * stride;
            g_assert_cmpfloat(fabs(sum[0] - own[i * stride]), <=,
                              polynomial_error(shared->basis, sum) +
                                  polynomial_error(single->basis, own + i * stride));
        }
        for (guint node = tape->n_field; node < tape->n_nodes; node++)
            for (guint k = 0; k < shared->order; k++)
                g_assert_cmpfloat(fabs(series_at(single, node, k)[0]) -
                                      polynomial_error(single->basis, series_at(single, node, k)),
                                  <=,
                                  polynomial_magnitude(shared->basis, series_at(shared, node, k)) /
                                      scales[j]);
    }
}

static void test_axes_at_once(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(NINE_VARIABLES);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autoptr(Series) shared = series_new(setup->tape, balls, 6, true);
    g_autoptr(Series) single = series_new(setup->tape, balls, 6, true);
    const Real scales[] = {1, 0.5, 1, 0.125, 1, 1, 0x1p-30, 1, 1};
    Real axes[9 * 9], sums[9 * 9 * 5];
    for (guint trial = 0; trial < 40; trial++) {
        for (guint i = 0; i < setup->n; i++) {
            Ball start = {g_rand_double_range(rand, -0.5, 0.5), trial % 2 * 1e-3};
            polynomial_set_ball(balls, series_at(shared, i, 0), start);
            start.mid += g_rand_boolean(rand) ? 0.99 * start.radius : -0.99 * start.radius;
            polynomial_set_ball(balls, series_at(single, i, 0), ball_point(start.mid));
        }
        for (guint k = 0; k < G_N_ELEMENTS(axes); k++)
            axes[k] = g_rand_double_range(rand, -1, 1);
        g_assert_cmpuint(series_expand(shared, ball_point(1), ball_point(0.3), NULL), ==, NO_NODE);
        g_assert_cmpuint(series_expand(single, ball_point(1), ball_point(0.3), NULL), ==, NO_NODE);
        g_assert_true(series_takes_axes(shared));
        series_expand_axes(shared, axes, scales, sums);
        assert_axes_hold(shared, single, axes, scales, sums);
    }
}

/* The value of a polynomial of degree 1 at a corner of the cube, and how far off that may be. */
static Ball evaluate_at_corner(const Basis *basis, const Real *p, guint corner)
{
    Ball value = {p[0], polynomial_error(basis, p) + 1e-15 * polynomial_magnitude(basis, p)};
    for (guint j = 0; j < basis->m; j++)
        value.mid += corner >> j & 1 ? p[1 + j] : -p[1 + j];
    return value;
}

/* At each corner, the sums hold those of the point's own series, and the magnitudes its terms. */
static void assert_linear_axes_hold(const Series *shared, Series *single, const Real *axes,
                                    const Real *scales, const Real *sums)
{
    const Tape *tape = shared->tape;
    const Basis *basis = shared->basis;
    Real own[5 * MAX_VARIABLES];
    for (gsize test = 0; test < (gsize)tape->n << basis->m; test++) {
        gsize j = test >> basis->m;
        for (guint i = 0; i < tape->n; i++) {
            Ball start = evaluate_at_corner(basis, series_at(shared, i, 0), test);
            start.mid += ((test + i) % 2 == 0 ? 0.99 : -0.99) *
                         polynomial_error(basis, series_at(shared, i, 0));
            polynomial_set_ball(single->basis, series_at(single, i, 0), ball_point(start.mid));
            polynomial_set_ball(single->basis, series_at(single, tape->n_field + i, 0),
                                ball_point(axes[j * tape->n + i]));
        }
        g_assert_cmpuint(series_expand(single, ball_point(1), ball_point(0.3), NULL), ==, NO_NODE);
        series_expand_tangent(single, own);
        for (gsize i = 0; i < tape->n; i++) {
            Ball sum = evaluate_at_corner(
                basis, sums + (j * tape->n + i) * polynomial_stride(basis), test);
            g_assert_cmpfloat(fabs(sum.mid - own[5 * i]), <=, sum.radius + 1e-13);
            g_assert_cmpfloat(sum.radius, <, 0.05);
        }
        for (guint node = tape->n_field; node < tape->n_nodes; node++)
            for (guint k = 0; k < shared->order; k++)
                g_assert_cmpfloat(fabs(series_at(single, node, k)[0]) - 1e-13, <=,
                                  polynomial_magnitude(basis, series_at(shared, node, k)) /
                                      scales[j]);
    }
}

static void test_linear_axes(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(NINE_VARIABLES);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Series) single = series_new(setup->tape, &basis_of_balls, 6, true);
    const Real scales[] = {1, 0.5, 1, 0.125, 1, 1, 0x1p-30, 1, 1};
    Real axes[9 * 9], sums[9 * 9 * 10];
    for (guint trial = 0; trial < 18; trial++) {
        g_autoptr(Basis) basis = basis_new(1 + trial % 3, 1);
        g_autoptr(Series) shared = series_new(setup->tape, basis, 6, true);
        for (guint i = 0; i < setup->n; i++) {
            Real *start = series_at(shared, i, 0);
            for (guint c = 0; c < basis->size; c++)
                start[c] = g_rand_double_range(rand, -0.5, 0.5) * (c == 0       ? 1
                                                                   : trial < 12 ? 0.05
                                                                                : 0);
            polynomial_finish(basis, start, trial % 2 * 1e-3);
        }
        for (guint k = 0; k < G_N_ELEMENTS(axes); k++)
            axes[k] = g_rand_double_range(rand, -1, 1);
        g_assert_cmpuint(series_expand(shared, ball_point(1), ball_point(0.3), NULL), ==, NO_NODE);
        g_assert_true(series_takes_axes(shared));
        series_expand_axes(shared, axes, scales, sums);
        assert_linear_axes_hold(shared, single, axes, scales, sums);
    }
}

/* With exact weights and an exact step, rounding is the only error. */
static void test_rounding_of_axes(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem("x' = 3 x + 5 y; y' = x");
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autoptr(Series) series = series_new(setup->tape, balls, 1, true);
    g_assert_cmpuint(series_expand(series, ball_point(0), ball_point(1), NULL), ==, NO_NODE);
    g_autoptr(Basis) line = basis_new(1, 1);
    g_autoptr(Series) linear = series_new(setup->tape, line, 1, true);
    g_assert_cmpuint(series_expand(linear, ball_point(0), ball_point(1), NULL), ==, NO_NODE);
    guint v = setup->tape->n_field;
    for (guint trial = 0; trial < 100; trial++) {
        const Real axes[] = {g_rand_double(rand), -g_rand_double(rand), 0, 0};
        Real sums[2 * 2 * 8];
        series_expand_axes(series, axes, (Real[]){1, 1}, sums);
        MPFR_DECL_INIT(error, REFERENCE_BITS);
        mpfr_set_d(error, series_axes_at(series, v, 1)[0], MPFR_RNDN);
        for (guint k = 0; k < 8; k++)
            mpfr_sub_d(error, error, axes[k >= 3], MPFR_RNDN);
        g_assert_cmpfloat(fabs(mpfr_get_d(error, MPFR_RNDN)), <=,
                          polynomial_error(balls, series_at(series, v, 1)));

        series_expand_axes(linear, axes, (Real[]){1, 1}, sums);
        mpfr_set_d(error, sums[0], MPFR_RNDN);
        for (guint k = 0; k < 9; k++)
            mpfr_sub_d(error, error, axes[k >= 4], MPFR_RNDN);
        g_assert_cmpfloat(fabs(mpfr_get_d(error, MPFR_RNDN)), <=, polynomial_error(line, sums));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autofree char *path = g_strconcat("/majorant/", rules[i][0], NULL);
        g_test_add_data_func(path, rules[i][1], test_rule);
    }
    g_test_add_func("/majorant/far-tail", test_far_tail);
    g_test_add_func("/majorant/refuses", test_refuses);
    g_test_add_func("/majorant/jacobian-tail", test_jacobian_tail);
    g_test_add_func("/majorant/power-law", test_power_law);
    g_test_add_func("/majorant/running-bound", test_running_bound);
    g_test_add_func("/majorant/zonotope", test_zonotope);
    g_test_add_func("/majorant/axes-at-once", test_axes_at_once);
    g_test_add_func("/majorant/linear-axes", test_linear_axes);
    g_test_add_func("/majorant/rounding-of-axes", test_rounding_of_axes);
    return g_test_run();
}

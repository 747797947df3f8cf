/* Sheets hold the solutions across switches, with settings that make one error term dominate. */
#include <math.h>

#include "flow/switch/crossing.h"
#include "flow/switch/skew-step.h"
#include "flow/switch/switch-step.h"
#include "reference.h"
#include "two-springs.h"

/* The closed form is at least this accurate. */
#define SLACK 1e-11

#define SAMPLES 40

typedef struct {
    Springs springs;
    const char *force;
    double centre[2], radius;
    guint m, degree, order; /* with no coordinates, the box is all remainder */
    double tolerance, time;
    bool needs_sheets;
} Trial;

static double evaluate(const Basis *basis, const Real *p, const double *s)
{
    double sum = 0;
    for (guint a = 0; a < basis->size; a++) {
        double term = p[a];
        for (guint j = 0; j < MIN(basis->m, 2); j++)
            term *= pow(s[j], basis_exponent(basis, a, j));
        sum += term;
    }
    return sum;
}

static bool state_holds(const State *state, const double *s, const double *point)
{
    for (guint i = 0; i < state->n; i++)
        if (fabs(evaluate(state->basis, state_polynomial(state, i), s) - point[i]) >
            state_margin(state, i) + SLACK)
            return false;
    return true;
}

static bool sheet_owns(const Sheet *sheet, const double *s, const double *point)
{
    const Basis *basis = sheet_get_state(sheet)->basis;
    for (guint c = 0; c < sheet->n_conditions; c++) {
        const Real *condition = sheet_get_condition(sheet, c);
        if (evaluate(basis, condition, s) + polynomial_error(basis, condition) < -SLACK)
            return false;
    }
    return !sheet->is_idle && state_holds(sheet_get_state(sheet), s, point);
}

static void assert_owned(const Trial *trial, const State *state, const Interval *full)
{
    for (guint sample = 0; sample < SAMPLES; sample++) {
        double s[2] = {0}, point[2];
        for (guint j = 0; j < 2; j++) {
            s[j] = sample < 4 ? 2.0 * (sample >> j & 1) - 1 : g_test_rand_double_range(-1, 1);
            point[j] = trial->centre[j] + trial->radius * s[j];
        }
        springs_advance(&trial->springs, state->time.lo, point);
        bool is_owned = false;
        for (const Sheet *sheet = NULL; (sheet = state_next_sheet(state, sheet)) != NULL;)
            is_owned |= sheet_owns(sheet, s, point);
        g_assert_true(is_owned);
        g_assert_true(state_holds(state, s, point));
        for (guint i = 0; i < 2; i++)
            g_assert_true(full[i].lo - SLACK <= point[i] && point[i] <= full[i].hi + SLACK);
    }
}

static State *start_trial(const Trial *trial, const Basis *basis)
{
    Interval centres[2], radii[2];
    for (guint i = 0; i < 2; i++) {
        radii[i] = interval_point(trial->radius);
        centres[i] =
            interval_widen(interval_point(trial->centre[i]), trial->m == 0 ? trial->radius : 0);
    }
    return state_new(2, basis, centres, radii, trial->m == 0 ? 0 : 3);
}

/* Stops on the way too, so that some states lie astride. */
static void test_trial(gconstpointer data)
{
    const Trial *trial = data;
    g_autofree char *model = g_strdup_printf("x' = y; y' = %s", trial->force);
    g_autoptr(Problem) problem = read_problem(model);
    g_autoptr(Constants) constants = constants_new(problem, 64);
    g_autoptr(Tape) tape = tape_new(problem, constants, false);
    g_autoptr(Modes) modes = tape->modes = modes_new(problem, 64, false, false);
    g_autoptr(Basis) basis = basis_new(trial->m, trial->degree);
    g_autoptr(Stepper) stepper = stepper_new(
        &(StepSettings){tape, basis, interval_point(trial->time), trial->order,
                        .tolerance = trial->tolerance, .keeps_axes = trial->degree == 1},
        NO_INTERRUPTION);
    g_autofree State *state = start_trial(trial, basis);
    guint most_sheets = 0;
    for (guint stop = 1; stop <= 16; stop++)
        for (Interval target = interval_point(trial->time * stop / 16);
             !state_has_reached(state, target);) {
            g_assert_true(switch_step(stepper, &state, target));
            assert_owned(trial, state, stepper->triple->full);
            most_sheets = MAX(most_sheets, state_count_sheets(state));
        }
    g_assert_true(!trial->needs_sheets || most_sheets > 1);
    const State *first = sheet_get_state(state_next_sheet(state, NULL));
    g_assert_cmpfloat(state_margin(first, 0), <, 0.2);
}

/* Gives every question the same answer. */
static const Mode *complete_mode(Modes *modes, const Mode *mode, SwitchBranch answer)
{
    while (!mode_is_complete(mode))
        mode = modes_follow(modes, mode, (SwitchBranch[]){answer, answer, answer, answer});
    return mode;
}

static SwitchKind find_first_guard_kind(const char *model)
{
    g_autoptr(Problem) problem = read_problem(model);
    g_autoptr(Modes) modes = modes_new(problem, 64, false, false);
    const Mode *mode = complete_mode(modes, modes_get_root(modes), 1);
    g_assert_cmpint(modes_get_switches(modes)->highest, ==, SWITCH_KINK);
    return mode_get_guard(mode, 0)->kind;
}

static void test_hidden_surface(void)
{
    g_assert_cmpint(find_first_guard_kind("x' = if(1e-20 x > 0, 1e-20 x, 0)"), ==, SWITCH_KINK);
    g_assert_cmpint(find_first_guard_kind("x' = if(1e-3000 x > 0, 1e-3000 x, 0)"), ==, SWITCH_JUMP);
}

/* The guard x > 1 stands for both kinks. With the inner one open, their levels differ. */
static void test_nested_kinks(void)
{
    g_autoptr(Problem) problem = read_problem("x' = abs(abs(x) - 1)");
    g_autoptr(Modes) modes = modes_new(problem, 64, false, false);
    const Mode *mode = complete_mode(modes, modes_get_root(modes), 1);
    g_assert_cmpuint(mode_count_guards(mode), ==, 1);
    const Mode *loose = modes_follow(modes, mode, (SwitchBranch[]){0});
    const Mode *near = complete_mode(modes, loose, 1),
               *far = complete_mode(modes, loose, BRANCH_EITHER);
    Fact fact = mode_get_guard(mode, 0)->fact;
    g_assert_false(far->branching.has_open_pair);
    g_assert_cmpuint(branching_count_opened(&mode->branching, fact, &near->branching), ==, 1);
    g_assert_cmpuint(branching_count_opened(&mode->branching, fact, &far->branching), ==, 2);
}

/* The mode leads to the switch at the speed 1. The true speed may be less by the drift. */
static bool crosses_with_drift(Real drift)
{
    g_autoptr(Problem) problem = read_problem("x' = 1 + heav(x)");
    g_autoptr(Modes) modes = modes_new(problem, 64, false, false);
    g_autoptr(Basis) balls = basis_new(0, 0);
    Switching switching = {modes, {.order = 8, .tolerance = 1e-9},    1, balls,
                           balls, .remainder = remainder_new(1, 0, 0)};
    const Mode *mode = complete_mode(modes, modes_get_root(modes), -1);
    g_autofree State *state = state_new(1, balls, &(Interval){-0.25, -0.25}, NULL, 0);
    g_autofree Sheet *sheet = sheet_new(mode, state, NULL);
    g_auto(Course) course = {&switching, mode, state, &(Interval){-0.5, 1}, 1, .drifts = &drift};
    Real emptied;
    g_autoptr(GPtrArray) heirs = crossing_make(&course, sheet, 0, &emptied);
    remainder_free(switching.remainder);
    return heirs != NULL;
}

static void test_drift(void)
{
    g_assert_true(crosses_with_drift(0.99));
    g_assert_false(crosses_with_drift(1));
}

/* x′ = x from 1, for the time s/4, at a low order. */
static void test_skew_step(void)
{
    g_autoptr(Problem) problem = read_problem("x' = x");
    g_autoptr(Constants) constants = constants_new(problem, 64);
    g_autoptr(Tape) tape = tape_new(problem, constants, false);
    g_autoptr(Basis) basis = basis_new(1, 7), balls = basis_new(0, 0), linear = basis_new(1, 1);
    Switching switching = {.settings.tolerance = 1, .n = 1, .balls = balls, .linear = linear};
    g_autofree State *state = state_new(1, basis, &(Interval){1, 1}, NULL, 0);
    g_auto(SkewSet) set = skew_set_new(&switching, state);
    g_autofree Real *u = polynomials_new(basis, 1);
    u[1] = 1;
    polynomial_finish(basis, u, 0);
    g_autofree Points *box = skew_step(&switching, &set, tape, (Skew){0.25, u, 3, {-1, 1}});
    g_assert_nonnull(box);
    const Real *end = points_at(set.points, 0);
    for (int k = -4; k <= 4; k++)
        g_assert_cmpfloat(fabs(evaluate(basis, end, (double[]){k / 4.0, 0}) - exp(k / 16.0)), <=,
                          polynomial_error(basis, end));
    g_assert_cmpfloat(polynomial_error(basis, end), <, 0.004);
}

#define RELAY {0, {1, 1}, {1, -1}}, "-x - sign(x)"
#define BRAKE {0, {1, 1}, {8, 0}}, "-x + 8 heav(-x)"
#define BUMPER {1, {1, 2}, {0, 0.75}}, "-x - 3 max(x - 1, 0)"

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        Trial trial;
    } trials[] = {
        {"/switch/wide", {RELAY, {1, 0}, 0.1, 2, 5, 12, 1e-9, 6, true}},
        {"/switch/astride-at-first", {RELAY, {0, 1}, 0.02, 2, 5, 12, 1e-9, 4, true}},
        {"/switch/saltation", {BRAKE, {0.25, -1}, 1e-4, 0, 0, 12, 1e-12, 0.6, false}},
        {"/switch/linear-time", {BRAKE, {0.25, -1}, 0.01, 2, 1, 12, 1e-12, 0.6, false}},
        {"/switch/low-order", {RELAY, {0.5, 0}, 0, 0, 0, 3, 1e-5, 2, false}},
        {"/switch/grazing-a-kink", {BUMPER, {0, 1}, 0.01, 2, 5, 12, 1e-9, 3, false}},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(trials); i++)
        g_test_add_data_func(trials[i].name, &trials[i].trial, test_trial);
    g_test_add_func("/switch/skew-step", test_skew_step);
    g_test_add_func("/switch/drift", test_drift);
    g_test_add_func("/switch/hidden-surface", test_hidden_surface);
    g_test_add_func("/switch/nested-kinks", test_nested_kinks);
    return g_test_run();
}

/* A slipping state holds each solution at the state's own time, and its F over the whole step. */
#include "states.h"
#include "whirl.h"

#define ON_THE_CYCLE WHIRL "x(0) = 1; @ total=8"

static StepSettings choose_settings(const Setup *setup, const State *state, bool is_wide)
{
    return (StepSettings){setup->tape, state->basis,        setup->horizon,     18,
                          1e-13,       .is_adaptive = true, .is_wide = is_wide, .may_slip = true};
}

static void assert_solution_is_held(const Problem *problem, const Stepper *stepper,
                                    const State *state, double before, const double *start)
{
    double end[2];
    for (guint k = 0; k <= 4; k++) {
        whirl_flow(start, before + (state->time.lo - before) * k / 4, end);
        for (guint i = 0; i < 2; i++)
            g_assert_true(interval_holds(stepper->triple->full[i], interval_point(end[i])));
    }
    g_autoptr(Point) point = point_new(problem, (double[]){0, 0});
    for (guint i = 0; i < 2; i++)
        mpfr_set_d(point->x[i], end[i], MPFR_RNDN);
    assert_point_is_held(point, state, (double[MAX_VARIABLES]){0});
}

/* From the corners of (1, 0) ± radii. */
static void assert_step_holds(const Problem *problem, const Stepper *stepper, const State *state,
                              double before, const double *radii)
{
    for (guint corner = 0; corner < 4; corner++)
        assert_solution_is_held(problem, stepper, state, before,
                                (double[]){1 + (corner & 1 ? 0.9999 : -0.9999) * radii[0],
                                           (corner & 2 ? 0.9999 : -0.9999) * radii[1]});
}

/* Each step is first tried toward a nearer time, as at a
 * switch. */
static void follow_corners(const double *radii, bool is_wide)
{
    g_autoptr(Problem) problem = read_problem(ON_THE_CYCLE);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *state = setup_start(setup, setup->whole, false);
    g_assert_true(remainder_widen(state, PART_STEP, radii));
    StepSettings settings = choose_settings(setup, state, is_wide);
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
    while (!state_has_reached(state, setup->horizon)) {
        double before = state->time.lo;
        g_autofree State *trial = state_copy(state);
        g_assert_true(stepper_step(stepper, trial, interval_point(fmin(before + 0x1p-11, 8))));
        assert_step_holds(problem, stepper, trial, before, radii);
        g_assert_true(stepper_step(stepper, state, setup->horizon));
        g_assert_cmpfloat(state->core_margin, >, 0);
        assert_step_holds(problem, stepper, state, before, radii);
    }
    g_assert_cmpfloat(state->core_margin, <, 10 * radii[0] + 100 * radii[1] * radii[1]);
}

static void test_own_time(void)
{
    for (guint is_wide = 0; is_wide < 2; is_wide++) {
        follow_corners((double[]){1e-11, 5e-4}, is_wide);
        follow_corners((double[]){1e-7, 2e-5}, is_wide);
    }
}

/* The ends of a tangent of length r lie r²/2 off the cycle, and no way along the flow mends that.
 */
static void test_bend(void)
{
    g_autoptr(Problem) problem = read_problem(ON_THE_CYCLE);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *state = setup_start(setup, setup->whole, false);
    g_assert_true(remainder_widen(state, PART_STEP, (Real[]){0, 1e-4}));
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autoptr(Remainder) remainder = remainder_new(2, 0, 0);
    remainder->linear = balls;
    Slip *slip = slip_new(setup->tape, remainder);
    g_autofree State *core = slip_begin(slip, state);
    g_assert_nonnull(slip_end(slip, core, setup->point));
    g_assert_cmpfloat(core->core_margin, >, 0.49e-8);
    g_assert_cmpfloat(core->core_margin, <, 1e-6);
    slip_free(slip);
}

/* Solutions that were added to a state are not in the core that it had. */
static void test_added_solutions(void)
{
    g_autoptr(Problem) problem = read_problem(ON_THE_CYCLE);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *state = setup_start(setup, setup->whole, false);
    StepSettings settings = choose_settings(setup, state, false);
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
    g_assert_true(remainder_widen(state, PART_STEP, (Real[]){0, 1e-6}));
    g_assert_true(stepper_step(stepper, state, setup->horizon));
    g_assert_cmpfloat(state->core_margin, >, 0);
    g_assert_true(remainder_widen(state, PART_STEP, (Real[]){1e-4, 1e-4}));
    g_assert_true(stepper_step(stepper, state, setup->horizon));
    g_assert_cmpfloat(state_margin(state, 0), >, 5e-5);
}

static void test_forced(void)
{
    static const char *const models[] = {"x' = y; y' = t - x^3", "x' = y; y' = -x^3 cos(t)",
                                         "x' = y/(2 + sin(t)); y' = -x^3"};
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Problem) problem = read_problem(models[i]);
        g_autoptr(Setup) setup = setup_for(problem);
        g_autofree State *state = setup_start(setup, setup->whole, false);
        StepSettings settings = choose_settings(setup, state, false);
        g_assert_false(slip_applies(&settings));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slip/own-time", test_own_time);
    g_test_add_func("/slip/bend", test_bend);
    g_test_add_func("/slip/added-solutions", test_added_solutions);
    g_test_add_func("/slip/forced", test_forced);
    return g_test_run();
}

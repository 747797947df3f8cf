/* Staggered states hold each solution at its own time. */
#include "flow/remainder.h"
#include "flow/stagger/stagger-step.h"
#include "states.h"
#include "whirl.h"

/* The closed form is at least this accurate. */
#define SLACK 1e-13

/* R begins this long in x, so that it is mostly J that keeps the solutions within it. */
#define OFFSET 1e-5

typedef struct {
    Problem *problem;
    Setup *setup;
    Stepper *stepper;
    Stagger *stagger;
    State *state;
} Run;

static void run_begin(Run *run, gconstpointer model)
{
    run->problem = read_problem(model);
    const Setup *setup = run->setup = setup_for(run->problem);
    run->state = setup_start(setup, setup->whole, true);
    g_assert_true(remainder_widen(run->state, PART_STEP, (Real[]){OFFSET, 0}));
    StepSettings settings = {setup->tape, run->state->basis,   setup->horizon, 14,
                             1e-11,       .is_adaptive = true, .is_wide = true};
    g_assert_true(stagger_applies(&settings));
    run->stepper = stepper_new(&settings, NO_INTERRUPTION);
    run->stagger = stagger_new(run->stepper);
}

static void run_end(Run *run, G_GNUC_UNUSED gconstpointer model)
{
    stagger_free(run->stagger);
    stepper_free(run->stepper);
    g_free(run->state);
    setup_free(run->setup);
    problem_unref(run->problem);
}

static double evaluate(const Basis *basis, const Real *p, const double *s)
{
    double sum = 0;
    for (guint a = basis->size; a-- > 0;)
        sum +=
            p[a] * pow(s[0], basis_exponent(basis, a, 0)) * pow(s[1], basis_exponent(basis, a, 1));
    return sum;
}

static void assert_holds_at_own_time(const Run *run, GRand *rand)
{
    const State *state = run->state;
    double s[MAX_VARIABLES] = {0}, start[2], end[2];
    for (guint i = 0; i < 2; i++) {
        s[i] = fmax(-1, fmin(1, g_rand_double_range(rand, -2, 2)));
        start[i] = run->setup->point[i].lo + s[i] * run->setup->given_width[i].lo / 2;
    }
    start[0] += g_rand_boolean(rand) ? 0.999 * OFFSET : -0.999 * OFFSET;
    double lead = evaluate(state->basis, state_leads(state), s);
    g_assert_cmpfloat(polynomial_error(state->basis, state_leads(state)), <, 1e-12);
    g_assert_true(-SLACK <= lead && lead <= state->lead + SLACK);
    g_assert_cmpfloat(state->time.lo + lead, <=, run->setup->horizon.hi + SLACK);

    whirl_flow(start, state->time.lo + lead, end);
    g_autoptr(Point) point = point_new(run->problem, (double[]){0, 0});
    for (guint i = 0; i < 2; i++)
        mpfr_set_d(point->x[i], end[i], MPFR_RNDN);
    assert_point_is_held(point, state, s);
}

static void test_own_times(Run *run, G_GNUC_UNUSED gconstpointer model)
{
    g_autoptr(GRand) rand = seeded_rand();
    double most_lead = 0;
    while (!state_has_reached(run->state, run->setup->horizon)) {
        g_assert_true(stagger_step(run->stagger, run->state, run->setup->horizon));
        most_lead = fmax(most_lead, run->state->lead);
        for (guint sample = 0; sample < 16; sample++)
            assert_holds_at_own_time(run, rand);
    }
    g_assert_cmpfloat(most_lead, >, 0.1);
    g_assert_cmpfloat(state_margin(run->state, 0), <, 1e-3);
}

/* After one step R is still thin, so J must be that of each solution's own share. */
static void test_one_step(Run *run, G_GNUC_UNUSED gconstpointer model)
{
    g_autoptr(GRand) rand = seeded_rand();
    g_autofree Real *shares = g_new0(Real, polynomial_stride(run->state->basis));
    shares[0] = 0.5;
    shares[1] = 0.02;
    polynomial_finish(run->state->basis, shares, 0);
    g_assert_true(stepper_step_at_pace(run->stepper, run->state, 1, (Pace){shares, false}));
    for (guint sample = 0; sample < 64; sample++)
        assert_holds_at_own_time(run, rand);
}

/* With no other remainder, R is just what the restriction rounded off. */
static void test_restriction(Run *run, G_GNUC_UNUSED gconstpointer model)
{
    while (run->state->lead < 0.05)
        g_assert_true(stagger_step(run->stagger, run->state, run->setup->horizon));
    memset(state_part(run->state, 0), 0, sizeof(Real) * 2 * N_PARTS);
    g_autofree State *part = state_copy(run->state);
    g_assert_true(lead_restrict(part, 0, 0.5, 0.5));

    const double in_part[MAX_VARIABLES] = {0.5, -1}, in_whole[MAX_VARIABLES] = {0.75, -1};
    g_autoptr(Point) point = point_new(run->problem, (double[]){0, 0});
    for (guint i = 0; i < 2; i++)
        mpfr_set_zero(point->x[i], 1);
    subtract_polynomials(point, run->state, in_whole);
    for (guint i = 0; i < 2; i++)
        mpfr_neg(point->x[i], point->x[i], MPFR_RNDN);
    assert_point_is_held(point, part, in_part);
    g_assert_cmpfloat_with_epsilon(
        part->time.lo + evaluate(part->basis, state_leads(part), in_part),
        run->state->time.lo + evaluate(part->basis, state_leads(run->state), in_whole), SLACK);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    const char *model = WHIRL "x(0) = 1.1 ± 0.01; y(0) = 0.2 ± 0.01; @ total=5.1";
    g_test_add("/stagger/own-times", Run, model, run_begin, test_own_times, run_end);
    g_test_add("/stagger/one-step", Run, model, run_begin, test_one_step, run_end);
    g_test_add("/stagger/restriction", Run, model, run_begin, test_restriction, run_end);
    return g_test_run();
}

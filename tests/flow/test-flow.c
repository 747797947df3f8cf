/* The claim of state.h, tested directly: the solution from the point s lies in P(s) + A·[−R, R].
 * Coarse settings make each error term large enough to be missed if it were left out. */
#include "states.h"

typedef struct {
    const char *name;
    const char *model;
    guint order;
    double tolerance;
    double most; /* the remainder that it may end with */
} Case;

static const Case cases[] = {
    {"step-errors", "x' = y; y' = -x - y/5; x(0) = 1; @ total=3", 3, 1e-3, 0.5},
    {"truncation", "x' = -x^2; x(0) = [0.5, 1.5]; @ total=0.4", 30, 1e-14, 0.01},
    {"rounding", "x' = x; y' = x - y; x(0) = 1; y(0) = 0.5; @ total=4", 36, 1e-60, 1e-11},
    {"rounding-alone", "x' = x/1024; x(0) = 1; @ total=1", 36, 1e-60, 1e-14},
    {"shear", "x' = y; y' = -x^3; x(0) = 1 +- 0.05; y(0) = 0 +- 0.05; @ total=3", 6, 1e-5, 0.05},
    {"lorenz",
     "x' = 10(y-x); y' = x(28-z) - y; z' = x y - 8z/3; x(0) = 15 +- 0.01; y(0) = 15 +- 0.01;"
     "z(0) = 36 +- 0.01; @ total=0.5",
     10, 1e-8, 1e-4},
    {"backward-in-time", "x' = t^2 - x cos(t); x(0) = 0.1 +- 0.1; @ total=-pi/2", 8, 1e-7, 1e-4},
    {"uncertain-parameter", "x' = exp(-a) - x/a; y' = 2; a = 2 +- 0.1; x(0) = 1", 8, 1e-7, 1e-4},
    {"circular", "x' = sin(y) - tan(x/2); y' = cos(x y); x(0) = 0.3 +- 0.02", 8, 1e-7, 1e-4},
    {"inverse-circular", "x' = asin(y/2) - atan(x); y' = acos(x/3) - 1; x(0) = 0.3 +- 0.02", 8,
     1e-7, 1e-4},
    {"erf-and-asinh", "x' = erf(y) - asinh(3x); y' = 1 - erf(2x); y(0) = 0.5 +- 0.02", 8, 1e-7,
     1e-4},
    {"hyperbolic", "x' = sinh(y) - tanh(x); y' = 1 - cosh(x); y(0) = 0.5 +- 0.02", 8, 1e-7, 1e-4},
    {"roots-and-logs",
     "x' = sqrt(y) - log(x); y' = log10(x)/y + exp(-x); x(0) = 2 +- 0.02; y(0) = 1", 8, 1e-7, 1e-4},
    {"powers", "x' = y^-2 - x^1.5; y' = 2^(-x) + x^y + x^0; x(0) = 1 +- 0.02; y(0) = 1", 8, 1e-7,
     1e-4},
    {"gates", "x' = 1/(1 + exp(-3y)); y' = (1/(1 + exp(x)))^0.5 - y; x(0) = 0.3", 20, 1e-20, 1e-13},
    {"exact-series", "x' = t/3; y' = x/7; @ total=1", 8, 1e-8, 1e-7},
    {"speck", "x' = y; y' = -sin(x)/y^2; x(0) = 1 +- 1e-9; y(0) = 2 +- 1e-9", 14, 1e-14, 1e-11},
    {"many-digits", "x' = y; y' = t - sin(x)/sqrt(2 + x) - abs(y); y(0) = -1; @ total=0.3", 30,
     1e-33, REAL_BITS > 53 ? 1e-30 : 1e-13},
    {"removable-zero",
     "x' = y + x/(1 - exp(-3x)); y' = 1 - sin(y)/y; x(0) = -0.1; y(0) = 1.1; @ total=0.25", 30,
     1e-33, REAL_BITS > 53 ? 1e-30 : 1e-13},
    {"across-kinks", "x' = abs(y) - 0.3; y' = max(x, t) - 1; x(0) = 0.2 +- 0.01; y(0) = 0.2", 8,
     1e-5, 0.01},
    {"beside-kinks", "x' = abs(y) + min(x, 9); y' = -max(x, -9); x(0) = 1 +- 0.1; y(0) = -1", 8,
     1e-7, 1e-3},
};

/* Every case is run with each kind of stepper. */
typedef enum {
    EFFORT_PAPER,
    EFFORT_ADAPTIVE,
    EFFORT_WIDE,
    N_EFFORTS,
} Effort;

static Scaffold *integrate(const Setup *setup, const Case *c, Effort effort, gsize bytes)
{
    g_autofree State *state = setup_start(setup, setup->whole, false);
    StepSettings settings = {setup->tape,
                             state->basis,
                             setup->horizon,
                             c->order,
                             .tolerance = real_from_double(c->tolerance),
                             .is_adaptive = effort != EFFORT_PAPER,
                             .is_wide = effort == EFFORT_WIDE};
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
    Scaffold *scaffold = scaffold_new(&settings, state, setup->backward);
    while (!state_has_reached(state, setup->horizon)) {
        g_assert_true(stepper_step(stepper, state, setup->horizon));
        scaffold_extend(scaffold, state, stepper->triple->full, NAN, NULL);
        scaffold_fit(scaffold, bytes);
    }
    return scaffold;
}

static void test_state(gconstpointer data)
{
    const Case *c = &cases[GPOINTER_TO_UINT(data) / N_EFFORTS];
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(c->model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Scaffold) scaffold =
        integrate(setup, c, GPOINTER_TO_UINT(data) % N_EFFORTS, G_MAXSIZE);
    const State *state = scaffold_last(scaffold);
    for (guint sample = 0; sample < (setup->m == 0 ? 1 : 5); sample++)
        assert_state_holds(problem, setup, state, rand);
    for (guint i = 0; i < setup->n; i++)
        g_assert_cmpfloat(real_ratio(state_margin(state, i), real_one()), <, c->most);
}

static void assert_within(const Range *box, double time, double amplitude)
{
    double truth[] = {amplitude * cos(time), -amplitude * sin(time)};
    for (guint i = 0; i < 2; i++)
        g_assert_true(box[i].lo <= truth[i] && truth[i] <= box[i].hi);
}

/* Stages stay admissible quads when they are merged to save memory. */
static void test_stages(void)
{
    static const Case rotation = {"", "x' = y; y' = -x; x(0) = [1, 2]; @ total=20", 6, 1e-6, 0};
    g_autoptr(Problem) problem = read_problem(rotation.model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Scaffold) whole = integrate(setup, &rotation, EFFORT_PAPER, G_MAXSIZE);
    g_assert_cmpuint(stages_count(whole->stages), ==, whole->steps + 1);

    for (gsize bytes = scaffold_size(whole); bytes > 0; bytes /= 5) {
        g_autoptr(Scaffold) scaffold = integrate(setup, &rotation, EFFORT_PAPER, bytes);
        guint count = stages_count(scaffold->stages);
        g_assert_true(scaffold_size(scaffold) <= bytes || count == 2);
        g_assert_cmpuint(scaffold->states->len, <=, count);
        g_assert_cmpfloat(stages_get(scaffold->stages, count - 1).time, ==, 20);
        for (guint i = 1; i < count; i++) {
            Stage before = stages_get(scaffold->stages, i - 1),
                  stage = stages_get(scaffold->stages, i);
            Interval time = interval_from_double(before.time + 1e-9);
            const State *next, *found = scaffold_find(scaffold, time, &next);
            g_assert_true(real_less(found->time.hi, time.lo) && real_less(time.hi, next->time.lo));
            guint place = 0;
            g_ptr_array_find(scaffold->states, found, &place);
            g_assert_true(next == scaffold_state(scaffold, place + 1));
            for (guint k = 0; k <= 20; k++) {
                assert_within(stage.end, stage.time, 1 + k % 2);
                assert_within(stage.full, before.time + (stage.time - before.time) * k / 20,
                              1 + k % 2);
            }
        }
    }
}

/* No step may cross a blow-up or leave a domain, however much tolerance it is given. */
static void test_step_a_refuses(void)
{
    static const struct {
        const char *model;
        double end;
    } ends[] = {
        {"x' = x^2; x(0) = 1; @ total=2", 1}, {"x' = -sqrt(x); x(0) = 1; @ total=3", 2},
        {"x' = 0/(1 - t); @ total=2", 1},     {"x' = -1 + 0 log(x); x(0) = 1; @ total=2", 1},
        {"x' = x^(1/3); @ total=2", 0},
    };
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autoptr(Problem) problem = read_problem(ends[i].model);
        g_autoptr(Setup) setup = setup_for(problem);
        g_autofree State *state = setup_start(setup, setup->whole, false);
        StepSettings settings = {setup->tape, state->basis, setup->horizon, 6,
                                 .tolerance = real_from_double(0.01)};
        g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
        for (guint step = 0; step < 100 && stepper_step(stepper, state, setup->horizon); step++)
            g_assert_true(real_less(state->time.hi, real_from_double(ends[i].end)));
    }
}

/* At so low an order, x = exp(t) ends in the part of F that stands for the remainder. */
static void test_tightened_full(void)
{
    g_autoptr(Problem) problem = read_problem("x' = x");
    g_autoptr(Constants) constants = constants_new(problem, REAL_BITS);
    g_autoptr(Tape) tape = tape_new(problem, constants, false);
    g_autoptr(StepA) step_a = step_a_new(tape, 3);
    const Triple *triple = step_a_find(step_a, (Ball[]){ball_point(real_one())}, real_zero(),
                                       real_from_double(0.1), real_from_double(0.01));
    step_a_tighten(step_a);
    double end = exp(real_to_double(triple->length, MPFR_RNDN));
    g_assert_true(interval_holds(triple->full[0], (Interval){real_one(), real_from_double(end)}));
    g_assert_cmpfloat(real_to_double(triple->full[0].hi, MPFR_RNDN), <, end + 1e-3);
}

/* A′ is orthogonal only up to rounding. Here it is far from that, so its transpose won't do for its
 * inverse: neither for the remainder that is carried, nor for the error that a step adds. */
static void test_skewed_frame(void)
{
    static const struct {
        const char *model;
        double carried, end; /* R at the start, and the greatest solution at the end */
    } skews[] = {{"x' = 0", 1, 0.9}, {"x' = 3 t^2", 0, 1}};
    for (guint i = 0; i < G_N_ELEMENTS(skews); i++) {
        g_autoptr(Problem) problem = read_problem(skews[i].model);
        g_autoptr(Setup) setup = setup_for(problem);
        g_autofree State *state = setup_start(setup, setup->whole, false);
        state_axes(state)[0] = real_from_double(0.9);
        state_part(state, PART_STEP)[0] = real_from_double(skews[i].carried);
        state_update_margins(state);
        StepSettings settings = {setup->tape,          state->basis,   setup->horizon,    3,
                                 real_from_double(10), .halves = true, .keeps_axes = true};
        g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
        g_assert_true(stepper_step(stepper, state, setup->horizon));
        g_assert_true(state_has_reached(state, setup->horizon));

        Ball end;
        state_enclose(state, &end);
        g_assert_true(interval_holds(interval_from_ball(end), interval_from_double(skews[i].end)));
        g_assert_cmpfloat(real_ratio(end.radius, real_one()), <, 1.5);
    }
}

/* J must hold over all of P + A·R. Under x′ = x² the far end of the remainder gains on its centre.
 */
static void test_wide_remainder(void)
{
    g_autoptr(Problem) problem = read_problem("x' = x^2; x(0) = 1; @ total=0.125");
    g_autoptr(Setup) setup = setup_for(problem);
    g_autofree State *state = setup_start(setup, setup->whole, false);
    state_part(state, PART_TRUNCATION)[0] = real_from_double(0.25);
    state_update_margins(state);
    StepSettings settings = {setup->tape, state->basis, setup->horizon, 12,
                             .tolerance = real_from_double(1e-8)};
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
    while (!state_has_reached(state, setup->horizon))
        g_assert_true(stepper_step(stepper, state, setup->horizon));

    Ball end;
    state_enclose(state, &end);
    g_assert_true(
        interval_holds(interval_from_ball(end), interval_from_double(1.25 / (1 - 1.25 * 0.125))));
    g_assert_cmpfloat(real_ratio(end.radius, real_one()), <, 0.4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    static const char *const folders[] = {"/flow/state/", "/flow/adaptive/", "/flow/wide/"};
    for (guint i = 0; i < N_EFFORTS * G_N_ELEMENTS(cases); i++) {
        g_autofree char *path =
            g_strconcat(folders[i % N_EFFORTS], cases[i / N_EFFORTS].name, NULL);
        g_test_add_data_func(path, GUINT_TO_POINTER(i), test_state);
    }
    g_test_add_func("/flow/stages", test_stages);
    g_test_add_func("/flow/step-a-refuses", test_step_a_refuses);
    g_test_add_func("/flow/tightened-full", test_tightened_full);
    g_test_add_func("/flow/skewed-frame", test_skewed_frame);
    g_test_add_func("/flow/wide-remainder", test_wide_remainder);
    return g_test_run();
}

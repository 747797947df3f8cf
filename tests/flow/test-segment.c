/* The claim of segment.h, tested directly: each part's polynomials hold the solution from the point
 * s at the time τ. Coarse settings make each error term large enough to be missed if it were left
 * out. */
#include "cover/cell/setup.h"
#include "exact.h"
#include "flow/segment/walk.h"
#include "reference.h"

typedef struct {
    const char *name;
    const char *model;
    guint order;
    double tolerance;
    double remainder; /* with which it starts, in the first variable */
    double most;      /* the error that a short part may have */
} Case;

static const Case cases[] = {
    {"one-step", "x' = 4 t^3; @ total=1", 4, 10, 0, 1.1},
    {"wide-remainder", "x' = x^2; x(0) = 1; @ total=0.125", 12, 1e-8, 0.25, 0.5},
    {"turning-remainder", "x' = y; y' = -x; @ total=6", 24, 1e-6, 1, 1.7},
    {"long-steps", "x' = y; y' = -x; x(0) = [1, 2]; y(0) = [0, 1]; @ total=9", 24, 1e-9, 0, 1e-7},
    {"shear", "x' = y; y' = -x^3; x(0) = 1 +- 0.05; y(0) = 0 +- 0.05; @ total=2", 9, 1e-7, 0, 1e-4},
    {"backward", "x' = t^2 - x cos(t); x(0) = 0.1 +- 0.1; @ total=-pi/2", 8, 1e-7, 0, 1e-4},
    {"across-kinks", "x' = abs(y); y' = t - 1; x(0) = 0.2 +- 0.01; y(0) = 0.2", 8, 1e-4, 0, 0.1},
};

static Setup *setup_for(const Problem *problem)
{
    g_autoptr(Constants) constants = constants_new(problem, REFERENCE_BITS);
    mpfi_t horizon;
    mpfi_init2(horizon, REFERENCE_BITS);
    mpfi_abs(horizon, constants_get(constants, problem->times[0].operation));
    Job job = job_begin(problem, &(Options){0}, NULL);
    BundleRequest request = {constants, horizon, .backward = problem->times[0].nearest < 0};
    Setup *setup = setup_new(&job, &request, BASIS_MAX_DEGREE);
    mpfi_clear(horizon);
    return setup;
}

static Scaffold *integrate(const Setup *setup, const Case *c)
{
    g_autofree State *state = setup_start(setup, setup->whole, false);
    state_part(state, PART_TRUNCATION)[0] = real_from_double(c->remainder);
    state_update_margins(state);
    StepSettings settings = {setup->tape, state->basis, setup->horizon, c->order,
                             .tolerance = real_from_double(c->tolerance)};
    g_autoptr(Stepper) stepper = stepper_new(&settings, NO_INTERRUPTION);
    Scaffold *scaffold = scaffold_new(&settings, state, setup->backward);
    while (!state_has_reached(state, setup->horizon)) {
        g_assert_true(stepper_step(stepper, state, setup->horizon));
        scaffold_extend(scaffold, state, stepper->triple->full, NAN, NULL);
    }
    return scaffold;
}

static double to_double(Real x)
{
    return real_to_double(x, MPFR_RNDN);
}

static double evaluate(const Basis *basis, const Real *p, const double *s)
{
    double sum = 0;
    for (guint a = 0; a < basis->size; a++) {
        double term = to_double(p[a]);
        for (guint j = 0; j < basis->m; j++)
            term *= pow(s[j], basis_exponent(basis, a, j));
        sum += term;
    }
    return sum;
}

/* Follows a corner of the start, remainder included, to a random moment of a part. Returns the
 * part's largest error. */
static double assert_part_holds(const Case *c, const Problem *problem, const Setup *setup,
                                const Segment *segment, Range part, GRand *rand)
{
    double shares[MAX_VARIABLES], s[MAX_VARIABLES + 1], largest = 0;
    for (guint i = 0, j = 0; i < setup->n; i++) {
        shares[i] = g_rand_boolean(rand);
        if (extent_length(setup->whole[i]) > 0)
            s[j++] = 2 * shares[i] - 1;
    }
    double along = fmin(1, g_rand_double_range(rand, 0, 1.5));
    s[setup->m] = 2 * along - 1;
    MPFR_DECL_INIT(time, REFERENCE_BITS);
    real_to_mpfr(time, segment_time(segment, part.lo + along * (part.hi - part.lo)).lo, MPFR_RNDN);
    mpfr_mul_si(time, time, setup->backward ? -1 : 1, MPFR_RNDN);
    g_autoptr(Point) point = point_new(problem, shares);
    mpfr_add_d(point->x[0], point->x[0], c->remainder, MPFR_RNDN);
    g_assert_true(reference_flow(problem, point, time, 44));

    gsize stride = polynomial_stride(segment->basis);
    g_autofree Real *image = g_new(Real, setup->n * stride);
    segment_restrict(segment, part.lo, part.hi, G_MAXUINT64, image, NULL);
    for (guint i = 0; i < setup->n; i++) {
        double truth = mpfr_get_d(point->x[i], MPFR_RNDN);
        double error = to_double(polynomial_error(segment->basis, image + i * stride));
        g_assert_cmpfloat(fabs(evaluate(segment->basis, image + i * stride, s) - truth), <=,
                          error + 1e-11);
        g_assert_true(to_double(segment->full[i].lo) <= truth + 1e-11 &&
                      truth - 1e-11 <= to_double(segment->full[i].hi));
        largest = fmax(largest, error);
    }
    return largest;
}

static void test_parts(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(c->model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Scaffold) scaffold = integrate(setup, c);
    Interval reached = interval_div_count(setup->horizon, 7);
    g_autoptr(Walk) walk =
        walk_new(scaffold, &scaffold->settings, reached, setup->horizon, (Interruption){0});
    guint count = 0;
    for (const Segment *segment; (segment = walk_next(walk)) != NULL; reached = segment->end) {
        g_assert_true(interval_holds(reached, segment->start));
        if (count++ % (scaffold->steps / 4 + 1) != 0)
            continue;
        walk_expand(walk);
        for (guint sample = 0; sample < 3; sample++) {
            Range brief = {0.75 - 0.25 * sample, 0.75 - 0.25 * sample + 1.0 / 64};
            assert_part_holds(c, problem, setup, segment, (Range){0, 1}, rand);
            g_assert_cmpfloat(assert_part_holds(c, problem, setup, segment, brief, rand), <,
                              c->most);
        }
    }
    g_assert_true(walk_has_arrived(walk) && interval_holds(reached, setup->horizon));
}

/* A range of no length is one segment: at the start, at the horizon, or within a step. */
static void test_instants(void)
{
    const Case *c = &cases[5];
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem(c->model);
    g_autoptr(Setup) setup = setup_for(problem);
    g_autoptr(Scaffold) scaffold = integrate(setup, c);
    Interval instants[] = {interval_from_double(0), setup->horizon,
                           interval_div_count(setup->horizon, 3)};
    for (guint k = 0; k < G_N_ELEMENTS(instants); k++) {
        g_autoptr(Walk) walk =
            walk_new(scaffold, &scaffold->settings, instants[k], instants[k], (Interruption){0});
        const Segment *segment = walk_next(walk);
        walk_expand(walk);
        g_assert_cmpfloat(assert_part_holds(c, problem, setup, segment, (Range){0, 1}, rand), <,
                          c->most);
        g_assert_true(walk_has_arrived(walk) && walk_next(walk) == NULL);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/segment/parts/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_parts);
    }
    g_test_add_func("/segment/instants", test_instants);
    return g_test_run();
}

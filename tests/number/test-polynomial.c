/* Polynomials with an error radius, against exact arithmetic at points of the cube. Half the trials
 * have no errors and nothing to truncate, so that the bound on rounding stands alone. */
#include <string.h>

#include "exact.h"
#include "number/matrix/frame.h"
#include "number/polynomial/polynomial-range.h"
#include "number/polynomial/unrolled-product.h"
#include "reference.h"

#define TRIALS 300
#define TERMS 3

typedef struct {
    GRand *rand;
    Basis *basis;
    bool is_plain; /* no errors, and at most half the degree */
    double s[4];
    Real *a, *b; /* runs of TERMS */
    Real *out;   /* and scratch after it */
} Trial;

static void randomise(Trial *trial, Real *p)
{
    const Basis *basis = trial->basis;
    guint size = basis->starts[(trial->is_plain ? basis->degree / 2 : basis->degree) + 1];
    for (guint i = 0; i < size; i++)
        p[i] = random_real(trial->rand, 2);
    polynomial_finish(basis, p,
                      trial->is_plain ? real_zero() : real_abs(random_real(trial->rand, 2)));
}

static Real *term(const Trial *trial, Real *run, guint j)
{
    return run + j * polynomial_stride(trial->basis);
}

static Trial trial_new(GRand *rand)
{
    guint m = g_rand_int_range(rand, 0, 5);
    Trial trial = {rand, basis_new(m, g_rand_int_range(rand, 0, 9 - m)),
                   .is_plain = g_rand_boolean(rand)};
    trial.a = g_new0(Real, (2 * TERMS + 1) * polynomial_stride(trial.basis) +
                               polynomial_scratch_size(trial.basis));
    trial.b = term(&trial, trial.a, TERMS);
    trial.out = term(&trial, trial.b, TERMS);
    for (guint j = 0; j < 2 * TERMS; j++)
        randomise(&trial, term(&trial, trial.a, j));
    for (guint j = 0; j < m; j++)
        trial.s[j] = fmax(-1, fmin(1, g_rand_int_range(rand, -32, 33) / 16.0));
    return trial;
}

static void trial_clear(Trial *trial)
{
    basis_free(trial->basis);
    g_free(trial->a);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

/* p(s) + side·e, exactly. */
static void evaluate(mpfr_ptr out, const Trial *trial, const Real *p, int side)
{
    const Basis *basis = trial->basis;
    MPFR_DECL_INIT(product, EXACT_BITS);
    real_to_mpfr(out, real_times(polynomial_error(basis, p), side), MPFR_RNDN);
    for (guint a = 0; a < basis->size; a++) {
        real_to_mpfr(product, p[a], MPFR_RNDN);
        for (guint j = 0; j < basis->m; j++)
            for (guint power = 0; power < basis_exponent(basis, a, j); power++)
                mpfr_mul_d(product, product, trial->s[j], MPFR_RNDN);
        mpfr_add(out, out, product, MPFR_RNDN);
    }
}

/* A value that p holds, at one edge of its error. */
static void pick(mpfr_ptr out, const Trial *trial, const Real *p)
{
    evaluate(out, trial, p, g_rand_boolean(trial->rand) ? 1 : -1);
}

static void assert_holds(const Trial *trial, mpfr_srcptr value)
{
    MPFR_DECL_INIT(edge, EXACT_BITS);
    evaluate(edge, trial, trial->out, -1);
    g_assert_true(mpfr_lessequal_p(edge, value));
    evaluate(edge, trial, trial->out, 1);
    g_assert_true(mpfr_lessequal_p(value, edge));
}

/* With plain operands, only rounding may be left. */
static void assert_holds_tightly(const Trial *trial, mpfr_srcptr value)
{
    assert_holds(trial, value);
    Real rounding = real_rounding(1 << 20, real_one());
    g_assert_true(!trial->is_plain ||
                  real_less(polynomial_error(trial->basis, trial->out), rounding));
}

static void check_linear(Trial *trial)
{
    MPFR_DECL_INIT(a, EXACT_BITS);
    MPFR_DECL_INIT(b, EXACT_BITS);
    MPFR_DECL_INIT(truth, EXACT_BITS);
    pick(a, trial, trial->a);
    pick(b, trial, trial->b);
    polynomial_add(trial->basis, trial->out, trial->a, 1, trial->b);
    mpfr_add(truth, a, b, MPFR_RNDN);
    assert_holds_tightly(trial, truth);
    polynomial_add(trial->basis, trial->out, trial->a, -1, trial->b);
    mpfr_sub(truth, a, b, MPFR_RNDN);
    assert_holds_tightly(trial, truth);

    Ball ball = {trial->b[0], polynomial_error(trial->basis, trial->b)};
    polynomial_set_ball(trial->basis, trial->out, ball);
    pick(b, trial, trial->out);
    polynomial_scale(trial->basis, trial->out, trial->a, ball);
    mpfr_mul(truth, a, b, MPFR_RNDN);
    assert_holds_tightly(trial, truth);
    polynomial_shift(trial->basis, trial->out, trial->a, ball);
    mpfr_add(truth, a, b, MPFR_RNDN);
    assert_holds_tightly(trial, truth);
}

/* Σ w_j·a_j, as a quarter of it times four. Unless the trial is plain, each factor is at the edge
 * of a ball. */
static void sum_with_weights(Trial *trial, const Real *weights)
{
    PolynomialSum sum = polynomial_sum_begin(trial->basis, trial->out, ball_point(real_zero()));
    for (guint j = 0; j < TERMS; j++) {
        Real quarter = real_times(weights[j], 0.25);
        Ball weight = ball_from_interval(
            interval_hull(interval_point(quarter),
                          interval_point(real_times(quarter, trial->is_plain ? 1 : 0.5))));
        polynomial_sum_add(&sum, weight, term(trial, trial->a, j));
    }
    polynomial_sum_end(&sum, &(Ball){real_from_double(trial->is_plain ? 4 : 3),
                                     real_from_double(!trial->is_plain)});
}

static void check_sums(Trial *trial)
{
    MPFR_DECL_INIT(a, EXACT_BITS);
    MPFR_DECL_INIT(factor, EXACT_BITS);
    MPFR_DECL_INIT(truth, EXACT_BITS);
    Real weights[TERMS];
    for (guint kind = 0; kind < 3; kind++) {
        mpfr_set_zero(truth, 1);
        for (guint j = 0; j < TERMS; j++) {
            weights[j] = kind == 0 ? real_one() : random_real(trial->rand, 2);
            real_to_mpfr(factor, weights[j], MPFR_RNDN);
            if (kind == 2)
                pick(factor, trial, term(trial, trial->b, TERMS - 1 - j));
            pick(a, trial, term(trial, trial->a, j));
            mpfr_fma(truth, a, factor, truth, MPFR_RNDN);
        }
        if (kind == 0)
            polynomial_sum_run(trial->basis, trial->out, trial->a, TERMS);
        else if (kind == 1)
            sum_with_weights(trial, weights);
        else
            polynomial_convolve(trial->basis, trial->out, trial->a,
                                term(trial, trial->b, TERMS - 1), TERMS,
                                (ProductTable){trial->basis, term(trial, trial->out, 1)});
        assert_holds_tightly(trial, truth);
    }
}

/* For a basis that the compiler does not know, one copy of this is large enough. */
static __attribute__((noinline)) void convolve_unrolled(const Basis *basis, Real *out,
                                                        const Real *a, const Real *b, guint count)
{
    polynomial_convolve_unrolled(basis, out, a, b, count);
}

/* A run times itself, of each length. */
static void check_squares(Trial *trial)
{
    MPFR_DECL_INIT(left, EXACT_BITS);
    MPFR_DECL_INIT(right, EXACT_BITS);
    MPFR_DECL_INIT(truth, EXACT_BITS);
    guint count = g_rand_int_range(trial->rand, 1, 2 * TERMS + 1);
    mpfr_set_zero(truth, 1);
    for (guint j = 0; j < count; j++) {
        pick(left, trial, term(trial, trial->a, j));
        pick(right, trial, term(trial, trial->a, count - 1 - j));
        mpfr_fma(truth, left, right, truth, MPFR_RNDN);
    }
    const Real *last = term(trial, trial->a, count - 1);
    polynomial_convolve(trial->basis, trial->out, trial->a, last, count,
                        (ProductTable){trial->basis, term(trial, trial->out, 1)});
    assert_holds_tightly(trial, truth);
    if (polynomial_can_unroll(trial->basis)) {
        convolve_unrolled(trial->basis, trial->out, trial->a, last, count);
        assert_holds_tightly(trial, truth);
    }
}

static void check_functions(Trial *trial)
{
    const Basis *basis = trial->basis;
    MPFR_DECL_INIT(value, EXACT_BITS);
    MPFR_DECL_INIT(truth, REFERENCE_BITS);
    double size = exp2(-g_rand_int_range(trial->rand, 2, 9));
    Real shrink = real_div(real_from_double(size), polynomial_magnitude(basis, trial->a));
    polynomial_scale(basis, trial->a, trial->a, ball_point(shrink));
    polynomial_shift(basis, trial->a, trial->a, ball_point(real_from_double(0.5)));

    for (Elementary function = 0; function <= ELEMENTARY_SIGN; function++) {
        g_assert_true(
            polynomial_apply(basis, trial->out, function, trial->a, term(trial, trial->out, 1)));
        pick(value, trial, trial->a);
        reference_apply(truth, function, value);
        assert_holds(trial, truth);
        if (trial->is_plain && basis->degree > 0)
            g_assert_cmpfloat(real_ratio(polynomial_error(basis, trial->out), real_one()), <,
                              100 * size * size);
    }
    polynomial_shift(basis, trial->a, trial->a, ball_point(real_neg(trial->a[0])));
    g_assert_false(
        polynomial_apply(basis, trial->out, ELEMENTARY_LOG, trial->a, term(trial, trial->out, 1)));
}

static void check_ranges(Trial *trial)
{
    const Basis *basis = trial->basis;
    MPFR_DECL_INIT(value, EXACT_BITS);
    for (guint j = 0; j < basis->m && basis->degree > 0;
         j++) /* often monotone, and often just not */
        trial->a[1 + j] =
            real_mul(polynomial_slope(basis, trial->a, j, 2), random_real(trial->rand, 2));
    polynomial_finish(basis, trial->a, polynomial_error(basis, trial->a));

    pick(value, trial, trial->a);
    g_assert_true(interval_holds_mpfr(interval_from_ball(polynomial_ball(basis, trial->a)), value));
    g_assert_true(interval_holds_mpfr(polynomial_range(basis, trial->a, trial->out), value));
    Interval known = interval_point(random_real(trial->rand, 2));
    g_assert_true(interval_holds_mpfr(
        polynomial_range_closely(basis, trial->a, trial->out, 4, known), value));
    if (basis->m == 0)
        return;

    double centre = g_rand_int_range(trial->rand, -3, 4) / 4.0, inner = trial->s[0];
    memcpy(trial->out, trial->a, polynomial_stride(basis) * sizeof(Real));
    polynomial_restrict(basis, trial->out, 0, centre, 0.25);
    trial->s[0] = centre + 0.25 * inner;
    pick(value, trial, trial->a);
    trial->s[0] = inner;
    assert_holds_tightly(trial, value);
}

static void check_dropped_degrees(Trial *trial)
{
    MPFR_DECL_INIT(value, EXACT_BITS);
    MPFR_DECL_INIT(end, EXACT_BITS);
    pick(value, trial, trial->a);
    Real most = real_times(polynomial_tails(trial->basis, trial->a)[0], g_rand_double(trial->rand));
    polynomial_drop_small_degrees(trial->basis, trial->a, most);
    evaluate(end, trial, trial->a, -1);
    g_assert_true(mpfr_lessequal_p(end, value));
    evaluate(end, trial, trial->a, 1);
    g_assert_true(mpfr_lessequal_p(value, end));
}

/* It sums the same terms in the same order. */
static void check_unrolled(Trial *trial)
{
    const Basis *basis = trial->basis;
    if (!polynomial_can_unroll(basis))
        return;
    gsize stride = polynomial_stride(basis);
    Real *unrolled = trial->out + stride, *last = term(trial, trial->b, TERMS - 1);
    polynomial_convolve(basis, trial->out, trial->a, last, TERMS,
                        (ProductTable){basis, unrolled + stride});
    convolve_unrolled(basis, unrolled, trial->a, last, TERMS);
    for (gsize k = 0; k < stride; k++)
        g_assert_true(real_is_zero(real_sub(unrolled[k], trial->out[k])));
}

static void test_trials(gconstpointer data)
{
    void (*const *check)(Trial *) = data;
    g_autoptr(GRand) rand = seeded_rand();
    for (guint i = 0; i < TRIALS; i++) {
        g_auto(Trial) trial = trial_new(rand);
        (*check)(&trial);
    }
}

/* 3s − s² + 2u + su/2 is monotone in both coordinates; s − 2s² peaks inside. */
static void test_range_beats_the_plain_bound(void)
{
    g_autoptr(Basis) basis = basis_new(2, 2);
    g_autofree Real *p = g_new0(Real, 2 * polynomial_stride(basis));
    static const double cases[][8] = {{0, 3, 2, -1, 0.5, 0, -5.5, 4.5},
                                      {0, 1, 0, -2, 0, 0, -3, 0.125}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (guint a = 0; a < basis->size; a++)
            p[a] = real_from_double(cases[i][a]);
        polynomial_finish(basis, p, real_zero());
        Interval range = polynomial_range(basis, p, p + polynomial_stride(basis));
        g_assert_cmpfloat_with_epsilon(real_to_double(range.lo, MPFR_RNDN), cases[i][6], 1e-9);
        g_assert_cmpfloat_with_epsilon(real_to_double(range.hi, MPFR_RNDN), cases[i][7], 1e-9);
    }
}

/* Entry (i, j) of the inverse of a 3×3 matrix, by Cramer's rule. */
static void invert(mpfr_ptr out, const Real *axes, guint i, guint j)
{
    mpfr_t a[9], cofactors[3];
    for (guint k = 0; k < 9; k++) {
        mpfr_init2(a[k], REAL_BITS);
        real_to_mpfr(a[k], axes[k], MPFR_RNDN);
    }
    mpfr_set_zero(out, 1);
    guint u = (i + 1) % 3 * 3, v = (i + 2) % 3 * 3;
    for (guint k = 0; k < 3; k++) {
        mpfr_init2(cofactors[k], EXACT_BITS);
        mpfr_fmms(cofactors[k], a[u + (k + 1) % 3], a[v + (k + 2) % 3], a[u + (k + 2) % 3],
                  a[v + (k + 1) % 3], MPFR_RNDN);
        mpfr_fma(out, cofactors[k], a[3 * i + k], out, MPFR_RNDN);
    }
    mpfr_div(out, cofactors[j], out, MPFR_RNDN);
    for (guint k = 0; k < 12; k++)
        mpfr_clear(k < 9 ? a[k] : cofactors[k - 9]);
}

static void test_frames(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    MPFR_DECL_INIT(entry, EXACT_BITS);
    for (guint trial = 0; trial < TRIALS / 4; trial++) {
        Real edges[9], axes[9], slack,
            weights[] = {real_one(), real_from_double(1e30), real_zero()};
        for (guint k = 0; k < 9; k++)
            edges[k] = random_real(rand, 3);
        double slope = real_ratio(edges[3], edges[4]);
        frame_follow(3, axes, edges, weights);
        g_assert_cmpfloat_with_epsilon(real_ratio(axes[0], axes[1]) / slope, 1, 1e-9);
        g_assert_true(frame_bound_inverse(3, axes, &slack));
        g_assert_true(real_less(slack, real_rounding(100, real_one())));

        axes[trial % 9] = real_times(axes[trial % 9], trial % 2 ? 1 : 1.01);
        g_assert_true(frame_bound_inverse(3, axes, &slack));
        for (guint k = 0; k < 9; k++) {
            invert(entry, axes, k / 3, k % 3);
            g_assert_true(interval_holds_mpfr(interval_from_ball((Ball){axes[k], slack}), entry));
        }
        axes[0] = real_from_double(2);
        g_assert_false(frame_bound_inverse(3, axes, &slack));
    }
}

int main(int argc, char **argv)
{
    static void (*const checks[])(Trial *) = {
        check_linear,          check_sums,     check_functions, check_ranges,
        check_dropped_degrees, check_unrolled, check_squares};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/polynomial/linear", &checks[0], test_trials);
    g_test_add_data_func("/polynomial/sums-and-products", &checks[1], test_trials);
    g_test_add_data_func("/polynomial/functions", &checks[2], test_trials);
    g_test_add_data_func("/polynomial/ranges", &checks[3], test_trials);
    g_test_add_data_func("/polynomial/dropped-degrees", &checks[4], test_trials);
    g_test_add_data_func("/polynomial/unrolled", &checks[5], test_trials);
    g_test_add_data_func("/polynomial/squares", &checks[6], test_trials);
    g_test_add_func("/polynomial/range-beats-the-plain-bound", test_range_beats_the_plain_bound);
    g_test_add_func("/polynomial/frames", test_frames);
    return g_test_run();
}

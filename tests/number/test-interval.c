/* Intervals against exact rationals and MPFR: each result holds the truth, and is not uselessly
 * wide. */
#include "exact.h"
#include "number/interval-function.h"
#include "number/polynomial/derivatives.h"
#include "number/rational.h"
#include "reference.h"

#define TRIALS 2000

static Interval random_interval(GRand *rand, int spread)
{
    Real a = g_rand_int_range(rand, 0, 10) == 0 ? real_zero() : random_real(rand, spread);
    Real b = g_rand_boolean(rand) ? a : random_real(rand, spread);
    return (Interval){real_min(a, b), real_max(a, b)};
}

static Real random_end(GRand *rand, Interval x)
{
    return g_rand_boolean(rand) ? x.lo : x.hi;
}

static void test_arithmetic(void)
{
    static const struct {
        Interval (*enclose)(Interval, Interval);
        void (*exact)(mpq_ptr, mpq_srcptr, mpq_srcptr);
    } operations[] = {{interval_add, mpq_add}, {interval_sub, mpq_sub}, {interval_mul, mpq_mul}};
    g_autoptr(GRand) rand = seeded_rand();
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (guint trial = 0; trial < 3 * TRIALS; trial++) {
        /* The widest spread makes products underflow in doubles. */
        int spread = trial % 4 == 0 ? 530 : 4;
        Interval a = random_interval(rand, spread), b = random_interval(rand, MIN(spread, 490));
        Real p = random_end(rand, a), q = random_end(rand, b);
        rational_from_real(x, p);
        rational_from_real(y, q);
        operations[trial % 3].exact(x, x, y);
        g_assert_true(interval_holds_rational(operations[trial % 3].enclose(a, b), x));

        Interval thin = operations[trial % 3].enclose(interval_point(p), interval_point(q));
        g_assert_true(interval_holds_rational(thin, x));
        g_assert_cmpfloat(width_in_roundings(thin, interval_magnitude(thin)), <=, 4);
    }
    mpq_clears(x, y, NULL);
}

static void test_squares_quotients_and_balls(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (guint trial = 0; trial < TRIALS; trial++) {
        Interval a = random_interval(rand, 30);
        g_assert_true(interval_holds(interval_from_ball(ball_from_interval(a)), a));

        rational_from_real(x, random_end(rand, a));
        mpq_mul(y, x, x);
        g_assert_true(interval_holds_rational(interval_square(a), y));
        g_assert_false(real_less(interval_square(a).lo, real_zero()));

        guint divisor = g_rand_int_range(rand, 1, 1000);
        mpq_set_ui(y, 1, divisor);
        mpq_mul(y, y, x);
        g_assert_true(interval_holds_rational(interval_div_count(a, divisor), y));
        Ball quotient = ball_div_count(ball_from_interval(a), divisor);
        g_assert_true(interval_holds_rational(interval_from_ball(quotient), y));
    }
    mpq_clears(x, y, NULL);
}

static void test_nan_is_never_hidden(void)
{
    Real nan = real_from_double(NAN), one = real_one();
    g_assert_false(real_is_finite(real_max(nan, one)) || real_is_finite(real_max(one, nan)));
    g_assert_false(real_is_finite(real_min(nan, one)) || real_is_finite(real_min(one, nan)));
    g_assert_false(interval_is_finite(interval_mul((Interval){one, nan}, interval_point(one))));
    g_assert_false(interval_holds((Interval){nan, one}, interval_point(one)));

    Interval huge = interval_from_double(1e300), image;
    for (guint i = 0; i < 40; i++)
        huge = interval_mul(huge, huge);
    g_assert_false(interval_is_finite(huge));
    g_assert_false(interval_apply(&image, ELEMENTARY_ATAN, huge));
}

static void test_functions(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    MPFR_DECL_INIT(value, REFERENCE_BITS);
    for (Elementary function = 0; function <= ELEMENTARY_SIGN; function++) {
        guint defined = 0;
        for (guint trial = 0; trial < TRIALS / 4; trial++) {
            Interval x = random_interval(rand, 4), image;
            if (!interval_apply(&image, function, x))
                continue;
            defined++;
            Real inner = real_add(x.lo, real_times(real_sub(x.hi, x.lo), g_rand_double(rand)));
            Real at = g_rand_boolean(rand) ? random_end(rand, x) : real_min(inner, x.hi);
            real_to_mpfr(value, at, MPFR_RNDN);
            reference_apply(value, function, value);
            g_assert_true(interval_holds_mpfr(image, value));

            g_assert_true(interval_apply(&image, function, interval_point(at)));
            g_assert_true(interval_holds_mpfr(image, value));
            g_assert_cmpfloat(width_in_roundings(image, interval_magnitude(image)), <=, 16);
        }
        g_assert_cmpuint(defined, >, TRIALS / 20);
    }
}

/* Constants take this way at every precision. Neither end is exact, so each must be rounded out. */
static void test_erf_through_mpfr(void)
{
    MPFR_DECL_INIT(value, REFERENCE_BITS);
    mpfi_t x, image;
    mpfi_init_set_si(x, 0);
    mpfi_init2(image, 64);
    mpfi_interv_si(x, -1, 2);
    g_assert_true(elementary_enclose(image, ELEMENTARY_ERF, x));
    mpfr_erf(value, &x->left, MPFR_RNDN);
    g_assert_true(mpfi_is_inside_fr(value, image));
    mpfr_erf(value, &x->right, MPFR_RNDN);
    g_assert_true(mpfi_is_inside_fr(value, image));
    mpfi_clear(x);
    mpfi_clear(image);
}

static void test_domains_are_reported(void)
{
    static const struct {
        Elementary function;
        double lo, hi;
    } cases[] = {
        {ELEMENTARY_SQRT, -5, 25},   {ELEMENTARY_LOG, 0, 1},        {ELEMENTARY_LOG, -2, -1},
        {ELEMENTARY_TAN, 1, 2},      {ELEMENTARY_TAN, 1, 4.2},      {ELEMENTARY_TAN, -5, -4},
        {ELEMENTARY_ASIN, 0, 1.001}, {ELEMENTARY_ACOS, -1.001, 0},  {ELEMENTARY_RECIPROCAL, -1, 1},
        {ELEMENTARY_SIGN, 0, 1},     {ELEMENTARY_RECIPROCAL, 0, 1}, {ELEMENTARY_EXP, 0, 1e300},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Interval x = {real_from_double(cases[i].lo), real_from_double(cases[i].hi)}, image;
        g_assert_false(interval_apply(&image, cases[i].function, x));
    }
}

/* Taylor's theorem must hold with these coefficients, and leave a remainder of the right order. */
static void test_derivatives(void)
{
    enum {
        COUNT = 8
    };
    g_autoptr(GRand) rand = seeded_rand();
    MPFR_DECL_INIT(value, REFERENCE_BITS);
    for (guint trial = 0; trial < TRIALS / 4; trial++) {
        Elementary function = trial % (ELEMENTARY_SIGN + 1);
        Interval x = interval_from_double(g_rand_int_range(rand, 300, 700) / 1024.0);
        Interval d = interval_from_double(g_rand_int_range(rand, -32, 33) / 1024.0);
        Interval moved = interval_add(x, d), at_x[COUNT], between[COUNT];
        g_assert_true(derivatives_enclose(at_x, COUNT, function, x));
        g_assert_true(derivatives_enclose(between, COUNT, function, interval_hull(x, moved)));

        Interval sum = between[COUNT - 1];
        for (guint i = COUNT - 1; i-- > 0;)
            sum = interval_add(interval_mul(sum, d), at_x[i]);
        real_to_mpfr(value, moved.lo, MPFR_RNDN);
        reference_apply(value, function, value);
        g_assert_true(interval_holds_mpfr(sum, value));
        g_assert_cmpfloat(real_ratio(interval_width(sum), real_one()), <, 1e-5);
    }
}

static void test_decimals(void)
{
    static const char *const exact[][2] = {
        {"0.1", "1/10"},        {"-.5", "-1/2"},   {"12.", "12"},
        {"+1e-6", "1/1000000"}, {"2.50E2", "250"}, {"0e999999999", "0"},
    };
    static const char *const refused[] = {
        "",   ".",   "-",           "1e",       "1,5",
        "1 ", "0x1", "1e999999999", "1e-40000", "1e99999999999999999999"};
    mpq_t read, expected;
    mpq_inits(read, expected, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(exact); i++) {
        mpq_set_str(expected, exact[i][1], 10);
        g_assert_true(rational_from_decimal(read, exact[i][0]));
        g_assert_true(mpq_equal(read, expected));
    }
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(rational_from_decimal(read, refused[i]));
    mpq_clears(read, expected, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/interval/arithmetic", test_arithmetic);
    g_test_add_func("/interval/squares-quotients-and-balls", test_squares_quotients_and_balls);
    g_test_add_func("/interval/nan-is-never-hidden", test_nan_is_never_hidden);
    g_test_add_func("/interval/functions", test_functions);
    g_test_add_func("/interval/erf-through-mpfr", test_erf_through_mpfr);
    g_test_add_func("/interval/domains-are-reported", test_domains_are_reported);
    g_test_add_func("/interval/derivatives", test_derivatives);
    g_test_add_func("/interval/decimals", test_decimals);
    return g_test_run();
}

/* The tails of Taylor series, the logistic function, and angles that MPFI can't reduce. */
#include "number/polynomial/derivatives.h"
#include "number/tail.h"
#include "reference.h"

#define COUNT 9

/* Enough to survive the divisions by the least x below. */
#define EXACT_BITS 3000

/* g at x and at points after it, whose distance is far below the precision. */
static void sample_near(mpfr_t *c, guint count, Elementary base, double x)
{
    const long step = -REAL_BITS - 60;
    for (guint i = 0; i < count; i++) {
        mpfr_set_si_2exp(c[i], i, step, MPFR_RNDN);
        mpfr_add_d(c[i], c[i], x, MPFR_RNDN);
        mpfr_add_ui(c[i], c[i], base == ELEMENTARY_LOG, MPFR_RNDN);
        reference_apply(c[i], base, c[i]);
    }
}

/* Newton's divided differences, on k points next to 0 and then points next to x. */
static void find_exact(mpfr_t *table, Elementary tail, double x)
{
    guint k = tail_order(tail);
    MPFR_DECL_INIT(gap, EXACT_BITS);
    sample_near(table, k, tail_base(tail), 0);
    sample_near(table + k, COUNT, tail_base(tail), x);
    for (guint level = 1; level < k + COUNT; level++)
        for (guint i = k + COUNT - 1; i >= level; i--) {
            bool spans = i >= k && i - level < k;
            mpfr_set_si_2exp(gap, (long)level - (spans ? k : 0), -REAL_BITS - 60, MPFR_RNDN);
            mpfr_add_d(gap, gap, spans ? x : 0, MPFR_RNDN);
            mpfr_sub(table[i], table[i], table[i - 1], MPFR_RNDN);
            mpfr_div(table[i], table[i], gap, MPFR_RNDN);
        }
}

static void assert_holds(Interval bound, mpfr_srcptr value)
{
    /* The slack is for the finite differences, where the true value is 0. */
    Interval near = {real_from_mpfr(value, MPFR_RNDD), real_from_mpfr(value, MPFR_RNDU)};
    bound = interval_widen(bound, real_power_of_two(-REAL_BITS - 40));
    g_assert_true(interval_holds(bound, near));
}

static void check_tail(Elementary tail, double x, double radius, mpfr_t *table)
{
    Interval point[COUNT], wide[COUNT], narrow[COUNT];
    g_assert_true(derivatives_enclose(point, COUNT, tail, interval_from_double(x)));
    g_assert_true(derivatives_enclose(
        wide, COUNT, tail, (Interval){real_from_double(x - radius), real_from_double(x + radius)}));
    g_assert_true(derivatives_enclose(
        narrow, COUNT, tail, (Interval){real_from_double(x - radius / 256), real_from_double(x)}));
    find_exact(table, tail, x);
    for (guint j = 0; j < COUNT; j++) {
        assert_holds(point[j], table[tail_order(tail) + j]);
        assert_holds(wide[j], table[tail_order(tail) + j]);
        assert_holds(narrow[j], table[tail_order(tail) + j]);
    }
    Real size = real_max(real_one(), interval_magnitude(point[0]));
    g_assert_true(real_less(interval_width(point[0]), real_rounding(1 << 14, size)));
}

static void test_coefficients(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    mpfr_t table[TAIL_MAX_ORDER + COUNT];
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        mpfr_init2(table[i], EXACT_BITS);
    for (Elementary base = 0; base < ELEMENTARY_RECIPROCAL; base++)
        for (guint trial = 0; trial < 24 && tail_has_next(base); trial++) {
            double x = (tail_is_entire(base) ? 30 : 0.8) * (g_rand_boolean(rand) ? 1 : -1) *
                       pow(10, -g_rand_double_range(rand, 0, trial % 4 == 0 ? 12 : 2));
            check_tail(base + TAIL_STRIDE * (1 + trial % 3), x, g_rand_double(rand) / 8, table);
        }
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        mpfr_clear(table[i]);
}

static void test_domains(void)
{
    Interval c[2];
    g_assert_false(derivatives_enclose(c, 2, tail_next(ELEMENTARY_LOG), interval_from_double(-1)));
    g_assert_false(derivatives_enclose(c, 1, tail_next(ELEMENTARY_ASIN), interval_from_double(1)));
    g_assert_true(derivatives_enclose(c, 2, tail_next(ELEMENTARY_EXP), interval_from_double(-1e6)));
    g_assert_cmpfloat_with_epsilon(real_to_double(c[0].lo, MPFR_RNDN), 1e-6, 1e-20);
}

/* σ = (1 + tanh(x/2))/2, so their coefficients at a point must meet. Softplus is its integral. */
static void test_logistic(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (guint trial = 0; trial < 200; trial++) {
        double x = g_rand_double_range(rand, -1, 1) * (trial % 2 == 0 ? 4 : 2000);
        Interval range = {real_from_double(x - g_rand_double(rand)),
                          real_from_double(x + g_rand_double(rand))};
        Interval gate[COUNT], soft[COUNT + 1], expected[COUNT];
        g_assert_true(derivatives_enclose(gate, COUNT, ELEMENTARY_LOGISTIC, range));
        g_assert_true(derivatives_enclose(soft, COUNT + 1, ELEMENTARY_SOFTPLUS, range));
        g_assert_true(
            derivatives_enclose(expected, COUNT, ELEMENTARY_TANH, interval_from_double(x / 2)));
        expected[0] = interval_add(expected[0], interval_from_double(1));
        for (guint i = 0; i < COUNT; i++) {
            Interval c = interval_div_count(expected[i], 2U << i);
            Interval gaps[] = {interval_sub(gate[i], c),
                               interval_sub(soft[i + 1], interval_div_count(c, i + 1))};
            g_assert_true(real_is_zero(interval_abs(gaps[0]).lo));
            g_assert_true(real_is_zero(interval_abs(gaps[1]).lo));
        }
        double value = fmax(x, 0) + log1p(exp(-fabs(x)));
        g_assert_true(interval_holds(interval_widen(soft[0], real_from_double(1e-12)),
                                     interval_from_double(value)));
    }
}

/* These angles are too large for the kernels in doubles. */
static void test_crests(void)
{
    for (guint k = 0; k < 4; k++) {
        double middle = (4e7 + k) * G_PI_2;
        Interval x = {real_from_double(middle - 0.5), real_from_double(middle + 0.5)}, image;
        g_assert_true(
            derivatives_enclose(&image, 1, k % 2 == 0 ? ELEMENTARY_COS : ELEMENTARY_SIN, x));
        g_assert_true(interval_holds(image, interval_from_double(k < 2 ? 1 : -1)));
        g_assert_true(real_less(interval_width(image), real_from_double(0.125)));
        g_assert_true(derivatives_enclose(&image, 1, ELEMENTARY_TAN, x) == (k % 2 == 0));
    }
}

/* Each of these would take MPFI a billion bits of π. */
static void test_tiny_angles(void)
{
    mpfi_t x, image;
    mpfi_init2(x, REAL_BITS);
    mpfi_init2(image, REAL_BITS);
    for (Elementary function = ELEMENTARY_SIN; function <= ELEMENTARY_TAN; function++)
        for (long high = -1; high <= 1; high++) {
            mpfi_interv_si(x, -1, high);
            mpfr_div_2ui(&x->left, &x->left, 1000000000, MPFR_RNDN);
            mpfr_div_2ui(&x->right, &x->right, high < 0 ? 1000000000 : 0, MPFR_RNDN);
            g_assert_true(elementary_enclose(image, function, x));
            if (function == ELEMENTARY_COS)
                g_assert_true(mpfr_cmp_d(&image->left, 0.5) > 0 && mpfi_is_inside_si(1, image));
            else
                g_assert_true(mpfi_is_inside_fr(&x->left, image) &&
                              mpfr_cmp_d(&image->left, -1e-300) > 0);
        }
    mpfi_clear(x);
    mpfi_clear(image);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tails/coefficients", test_coefficients);
    g_test_add_func("/tails/domains", test_domains);
    g_test_add_func("/tails/logistic", test_logistic);
    g_test_add_func("/tails/crests", test_crests);
    g_test_add_func("/tails/tiny-angles", test_tiny_angles);
    return g_test_run();
}

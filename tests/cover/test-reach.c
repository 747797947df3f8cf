/* Problems beyond doubles, and fields that are only Lipschitz. */
#include <math.h>

#include "judge.h"
#include "reference.h"

/* The one box of a result holds `value` along variable i, and is narrower than ε there. */
static void assert_holds_precisely(const Result *result, guint i, mpfr_srcptr value)
{
    const Boxes *boxes = &result->slices->boxes;
    g_assert_cmpuint(boxes->count, ==, 1);
    g_assert_nonnull(boxes->precise);
    mpfr_srcptr lo = boxes->precise[2 * i], hi = boxes->precise[2 * i + 1];
    g_assert_true(mpfr_less_p(lo, value) && mpfr_less_p(value, hi));

    MPFR_DECL_INIT(width, REFERENCE_BITS);
    MPFR_DECL_INIT(eps, REFERENCE_BITS);
    mpfr_sub(width, hi, lo, MPFR_RNDU);
    reference_constant(eps, result->problem, &result->problem->eps);
    g_assert_true(mpfr_less_p(width, eps));
}

static void test_cosine(void)
{
    g_autoptr(Result) result =
        compute_certified("x' = y; y' = -x; x(0) = 1; @ total=10, eps=1e-40", (Options){0});
    MPFR_DECL_INIT(value, REFERENCE_BITS);
    mpfr_set_ui(value, 10, MPFR_RNDN);
    mpfr_cos(value, value, MPFR_RNDN);
    g_assert_cmpuint(result->precision, ==, 256);
    assert_holds_precisely(result, 0, value);
}

/* Each ε is out of reach of the precision below. */
static void test_each_precision(void)
{
    static const guint precisions[] = {128, 256, 1024, 4096, 16384};
    for (guint i = 0; i < G_N_ELEMENTS(precisions); i++) {
        guint bits = precisions[i], digits = bits / (bits <= 256 ? 5 : 12);
        g_autofree char *model =
            g_strdup_printf("x' = -x; x(0) = 1; @ total=0.1, eps=1e-%u", digits);
        g_autoptr(Result) result = compute_certified(model, (Options){.precision = bits});
        g_assert_cmpuint(result->precision, ==, bits);
        mpfr_t value;
        mpfr_init2(value, 2 * (mpfr_prec_t)bits);
        mpfr_set_si(value, -1, MPFR_RNDN);
        mpfr_div_ui(value, value, 10, MPFR_RNDN);
        mpfr_exp(value, value, MPFR_RNDN);
        assert_holds_precisely(result, 0, value);
        mpfr_clear(value);
    }
}

#define LORENZ                                                                                     \
    "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3; x(0) = 15; y(0) = 15; z(0) = 36;"

/* Doubles could hold this ε, but not the rounding errors once they have grown. */
static void test_chaos_takes_more_bits(void)
{
    const char *model = LORENZ "@ total=6, eps=1e-11";
    g_autoptr(Result) in_doubles = compute(model, (Options){.precision = 53});
    g_assert_cmpint(in_doubles->cause, ==, CAUSE_PRECISION);

    g_autoptr(Result) result = compute_certified(model, (Options){0});
    g_assert_cmpuint(result->precision, ==, 128);
    MPFR_DECL_INIT(time, REFERENCE_BITS);
    mpfr_set_ui(time, 6, MPFR_RNDN);
    g_autoptr(Point) point = point_new(result->problem, (double[3]){0});
    g_assert_true(reference_flow(result->problem, point, time, 90));
    for (guint i = 0; i < point->n; i++)
        assert_holds_precisely(result, i, point->x[i]);
}

static void test_doubles_when_they_suffice(void)
{
    static const char *const models[] = {
        LORENZ "@ total=6, eps=1e-6",
        LORENZ "@ total=20, eps=1e-3",
        "x' = y; y' = -x; x(0) = 1; @ total=10, eps=1e-12",
        "x' = -x^2; x(0) = [1, 2]; @ eps=1e-3",
        "x' = y; y' = 1000 (1 - x^2) y - x; x(0) = 2; @ total=3000, eps=1e-4",
    };
    for (guint i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result = compute_certified(models[i], (Options){0});
        g_assert_cmpuint(result->precision, ==, 53);
        g_assert_null(result->slices->boxes.precise);
    }
}

/* Fast filters in a row forget every error, though their eigenvalues are equal. */
static void test_stiff_cascade(void)
{
    g_autoptr(Result) result = compute_certified(
        "a' = 200 (s^2/(1 + s^2) - a); b' = 200 (s/(1 + s) - b); g' = 50 (a + b - g);"
        "v' = 50 (a + b - 1.5 g - v); r' = 5 (v - r); s' = 0.1 (1 + sin(t/5) - s);"
        "@ total=200, eps=1e-3",
        (Options){.precision = 53});
    g_assert_cmpuint(result->stats.integrations, ==, 1);
    g_assert_cmpuint(result->stats.stages, <, 200);
}

/* One problem in units of space and time that bring its terms near underflow and overflow. Where
 * doubles can't hold them, more bits must. The end set is [1/2, 2/3] in those units. */
static void test_extreme_units(void)
{
    static const int powers[][2] = {{-140, 0}, {-160, 0},   {-300, 0},  {150, 0},
                                    {300, 0},  {0, -150},   {0, -300},  {0, 150},
                                    {0, 300},  {-140, 160}, {150, -150}};
    for (guint k = 0; k < 2 * G_N_ELEMENTS(powers); k++) {
        const int *power = powers[k / 2];
        g_autofree char *model = g_strdup_printf(
            "a = 1e%d; b = 1e%d; x' = -x^2/(a b); x(0) = [a, 2a]; @ total=b, eps=a/10", power[0],
            power[1]);
        g_test_message("%s", model);
        g_autoptr(Result) result = compute_certified(
            model, (Options){.method = k % 2 == 0 ? METHOD_POLYNOMIAL : METHOD_TUBE});
        double unit = pow(10, power[0]);
        const Range *hull = result->slices->hull;
        g_assert_true(hull->lo / unit > 0.4 && hull->lo / unit < 0.5 + 1e-14);
        g_assert_true(hull->hi / unit > 2.0 / 3 - 1e-14 && hull->hi / unit < 2.0 / 3 + 0.1);
    }
}

static void grow_or_decay(const Problem *problem, const double *shares, double time, double *end)
{
    locate_start(problem, shares, end);
    end[0] *= exp(end[0] > 0 ? time : -time);
}

/* The solution from 0 stays on the kink, and the end set is [−1/e, e]. */
static void test_abs(void)
{
    for (guint k = 0; k < 2 * N_METHODS; k++) {
        Options options = {k % 2 == 0 ? ALGORITHM_BOUNDARY : ALGORITHM_END, .method = k / 2};
        g_autoptr(Result) result =
            compute_certified("x' = abs(x); x(0) = [-1, 1]; @ eps=0.05", options);
        assert_well_formed(result, result->slices);
        assert_sound(result, result->slices, grow_or_decay, 500);
        g_assert_cmpfloat_with_epsilon(result->slices->hull->lo, -1 / G_E, 0.05);
        g_assert_cmpfloat_with_epsilon(result->slices->hull->hi, G_E, 0.05);
    }
}

static void test_quadratic_drag(void)
{
    g_autoptr(Result) result = compute_certified(
        "x'' = -x - 0.2 x' abs(x'); x(0) = 1 +- 0.05; x'(0) = 0 +- 0.05; @ total=10, eps=0.05",
        (Options){0});
    assert_well_formed(result, result->slices);
    assert_sound(result, result->slices, reference_end_map, 6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reach/cosine", test_cosine);
    g_test_add_func("/reach/each-precision", test_each_precision);
    g_test_add_func("/reach/chaos-takes-more-bits", test_chaos_takes_more_bits);
    g_test_add_func("/reach/doubles-when-they-suffice", test_doubles_when_they_suffice);
    g_test_add_func("/reach/stiff-cascade", test_stiff_cascade);
    g_test_add_func("/reach/extreme-units", test_extreme_units);
    g_test_add_func("/reach/abs", test_abs);
    g_test_add_func("/reach/quadratic-drag", test_quadratic_drag);
    return g_test_run();
}

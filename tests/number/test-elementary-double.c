/* The kernels in doubles against MPFR, where their error bounds are nearest to failing. */
#include "exact.h"
#include "number/elementary-double.h"
#include "reference.h"

#define TRIALS (g_test_thorough() ? 300000U : 10000U)

static double neighbour(GRand *rand, double x)
{
    int steps = g_rand_int_range(rand, -3, 4);
    for (int i = 0; i < ABS(steps); i++)
        x = nextafter(x, steps > 0 ? INFINITY : -INFINITY);
    return x;
}

/* A positive number of any binade from 2^least up to 2^most. */
static double any_size(GRand *rand, int least, int most)
{
    return ldexp(g_rand_double_range(rand, 1, 2), g_rand_int_range(rand, least, most));
}

/* Where the reduced argument is 0 or largest, and sizes from the least to past the largest. */
static double draw(GRand *rand, Elementary function, guint kind)
{
    double sign = g_rand_boolean(rand) ? 1 : -1;
    if (function == ELEMENTARY_LOG)
        return kind == 0   ? any_size(rand, -1074, 1024)
               : kind == 1 ? neighbour(rand, 1 + sign * any_size(rand, -60, -1))
               : kind == 2 ? neighbour(rand, ldexp(G_SQRT2, g_rand_int_range(rand, -3, 3)))
                           : g_rand_double_range(rand, 0.5, 2);
    bool is_exp = function == ELEMENTARY_EXP;
    double multiple = floor(any_size(rand, -1, is_exp ? 11 : 21));
    return sign * (kind == 0   ? any_size(rand, -1074, 30)
                   : kind == 1 ? neighbour(rand, multiple * (is_exp ? G_LN2 / 2 : G_PI_4))
                               : any_size(rand, -3,
                                          kind == 2 ? 2
                                          : is_exp  ? 10
                                                    : 21));
}

static void assert_holds_value(Interval image, Elementary function, double x)
{
    MPFR_DECL_INIT(value, 128);
    mpfr_set_d(value, x, MPFR_RNDN);
    reference_apply(value, function, value);
    if (!interval_holds_mpfr(image, value))
        g_error("Function %d at %a is outside [%a, %a]", function, x, image.lo, image.hi);
}

static void test_points(gconstpointer data)
{
    Elementary function = GPOINTER_TO_UINT(data);
    bool is_wave = function == ELEMENTARY_SIN || function == ELEMENTARY_COS;
    g_autoptr(GRand) rand = seeded_rand();
    for (guint trial = 0; trial < TRIALS; trial++) {
        double x = draw(rand, function, trial % 4);
        Interval image;
        if (!elementary_double_enclose(&image.lo, &image.hi, function, x, x)) {
            g_assert_cmpfloat(fabs(x), >=, is_wave ? 0x1p20 : 700);
            continue;
        }
        assert_holds_value(image, function, x);
        double size = fmax(interval_magnitude(image), is_wave ? fabs(x) * 0x1p-32 : 0);
        g_assert_cmpfloat(width_in_roundings(image, size), <=, 20);
    }
}

/* Each with the places where its kernel changes its formula. */
typedef struct {
    const char *name;
    Elementary function;
    double seams[3], largest;
} Made;

static const Made made[] = {
    {"sinh", ELEMENTARY_SINH, {0.349, 0.35, 1.04}, 700},
    {"cosh", ELEMENTARY_COSH, {1, 0.35, 1e-8}, 700},
    {"tanh", ELEMENTARY_TANH, {0.1745, 20, 18}, 1e9},
    {"tan", ELEMENTARY_TAN, {G_PI_4, 3 * G_PI_4, 1.5}, 1e6},
    {"atan", ELEMENTARY_ATAN, {0.415, 2.41, 1}, 1e100},
    {"asin", ELEMENTARY_ASIN, {0.3833, 0.9236, 1 - 1e-15}, 1},
    {"acos", ELEMENTARY_ACOS, {0.7062, 1e-3, 1 - 1e-15}, 1},
    {"asinh", ELEMENTARY_ASINH, {0.45, 1, 1e8}, 1e100},
    {"erf", ELEMENTARY_ERF, {6, 5.9, 1}, 1e9},
};

static double draw_for_made(GRand *rand, const Made *m, guint trial)
{
    double x = trial % 4 == 0 ? neighbour(rand, m->seams[trial / 4 % 3])
               : trial % 4 == 1
                   ? any_size(rand, -890, ilogb(m->largest))
                   : g_rand_double_range(rand, 0, fmin(m->largest, trial % 4 == 2 ? 1 : 8));
    return g_rand_boolean(rand) ? x : -x;
}

static void test_made(gconstpointer data)
{
    const Made *m = data;
    g_autoptr(GRand) rand = seeded_rand();
    guint declined = 0;
    for (guint trial = 0; trial < TRIALS / 2; trial++) {
        double x = draw_for_made(rand, m, trial), y = draw_for_made(rand, m, trial);
        Interval image;
        if (!elementary_double_enclose(&image.lo, &image.hi, m->function, x, x)) {
            declined++;
            continue;
        }
        assert_holds_value(image, m->function, x);
        g_assert_cmpfloat(width_in_roundings(image, interval_magnitude(image)), <=, 16);
        if (elementary_double_enclose(&image.lo, &image.hi, m->function, fmin(x, y), fmax(x, y)))
            assert_holds_value(image, m->function, trial % 2 == 0 ? y : x / 2 + y / 2);
    }
    g_assert_cmpuint(declined, <, TRIALS / 500);
}

/* The double nearest to a crest or trough may lie on either side of it. */
static void test_crests(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    for (guint trial = 0; trial < TRIALS; trial++) {
        int k = (int)any_size(rand, -1, 19) * (g_rand_boolean(rand) ? 1 : -1);
        Elementary function = k % 2 == 0 ? ELEMENTARY_COS : ELEMENTARY_SIN;
        double crest = k * G_PI_2;
        double lo = crest - any_size(rand, -60, 2), hi = crest + any_size(rand, -60, 2);
        Interval image;
        g_assert_true(elementary_double_enclose(&image.lo, &image.hi, function, lo, hi));
        g_assert_cmpfloat((guint)k % 4 < 2 ? image.hi : -image.lo, ==, 1);
        assert_holds_value(image, function, trial % 2 == 0 ? lo : hi);
    }
}

/* Where a double-word would overflow, a kernel must decline. */
static void test_near_overflow(void)
{
    static const Elementary functions[] = {ELEMENTARY_SINH, ELEMENTARY_COSH};
    for (guint k = 0; k < 240; k++) {
        Interval image;
        double x = 600 + k / 2.0;
        if (elementary_double_enclose(&image.lo, &image.hi, functions[k % 2], x, x))
            assert_holds_value(image, functions[k % 2], x);
        else
            g_assert_cmpfloat(x, >, 650);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/elementary-double/exp", GUINT_TO_POINTER(ELEMENTARY_EXP), test_points);
    g_test_add_data_func("/elementary-double/log", GUINT_TO_POINTER(ELEMENTARY_LOG), test_points);
    g_test_add_data_func("/elementary-double/sin", GUINT_TO_POINTER(ELEMENTARY_SIN), test_points);
    g_test_add_data_func("/elementary-double/cos", GUINT_TO_POINTER(ELEMENTARY_COS), test_points);
    g_test_add_func("/elementary-double/crests", test_crests);
    for (guint i = 0; i < G_N_ELEMENTS(made); i++) {
        g_autofree char *path = g_strconcat("/elementary-double/", made[i].name, NULL);
        g_test_add_data_func(path, &made[i], test_made);
    }
    g_test_add_func("/elementary-double/near-overflow", test_near_overflow);
    return g_test_run();
}

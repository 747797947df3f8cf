/* The series of quick.c against MPFR, where their error bounds are nearest to failing. */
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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/elementary-double/exp", GUINT_TO_POINTER(ELEMENTARY_EXP), test_points);
    g_test_add_data_func("/elementary-double/log", GUINT_TO_POINTER(ELEMENTARY_LOG), test_points);
    g_test_add_data_func("/elementary-double/sin", GUINT_TO_POINTER(ELEMENTARY_SIN), test_points);
    g_test_add_data_func("/elementary-double/cos", GUINT_TO_POINTER(ELEMENTARY_COS), test_points);
    g_test_add_func("/elementary-double/crests", test_crests);
    return g_test_run();
}

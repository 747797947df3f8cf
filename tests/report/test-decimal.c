/* A printed bound, read as an exact decimal, lies outside the range by less than one double. */
#include <float.h>
#include <math.h>

#include "number/rational.h"
#include "report/decimal.h"

static char *print_point(double x, int place)
{
    DecimalPrinter printer;
    decimal_printer_init(&printer);
    GString *out = g_string_new(NULL);
    decimal_append_range(&printer, out, (Range){x, x}, place, " ");
    decimal_printer_clear(&printer);
    return g_string_free(out, FALSE);
}

static int compare(const char *decimal, double x)
{
    mpq_t printed, exact;
    mpq_inits(printed, exact, NULL);
    g_assert_true(rational_from_decimal(printed, decimal));
    mpq_set_d(exact, x);
    int order = mpq_cmp(printed, exact);
    mpq_clears(printed, exact, NULL);
    return order;
}

static void assert_outward(double x)
{
    g_autofree char *text = print_point(x, FULL_PRECISION);
    g_auto(GStrv) ends = g_strsplit(text, " ", 2);
    g_assert_cmpint(compare(ends[0], x), <=, 0);
    g_assert_cmpint(compare(ends[1], x), >=, 0);
    g_assert_cmpint(compare(ends[0], nextafter(x, -DBL_MAX)), >, 0);
    g_assert_cmpint(compare(ends[1], nextafter(x, DBL_MAX)), <, 0);
}

static void test_random_doubles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 50000; i++) {
        int exponent =
            i % 2 ? g_rand_int_range(random, -1074, 1024) : g_rand_int_range(random, -70, 70);
        assert_outward(ldexp(g_rand_double_range(random, -1, 1), exponent));
    }
}

static void assert_outward_around(double x)
{
    double below = x, above = x;
    for (int i = 0; i < 4; i++) {
        assert_outward(below);
        assert_outward(-above);
        below = nextafter(below, 0);
        above = nextafter(above, INFINITY);
    }
}

static void test_beside_powers(void)
{
    for (int exponent = -323; exponent <= 308; exponent++)
        assert_outward_around(pow(10, exponent));
    for (int exponent = -1074; exponent <= 1023; exponent++)
        assert_outward_around(ldexp(1, exponent));
}

static void test_precise(void)
{
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpq_t printed;
    mpq_init(printed);
    for (int bits = 54; bits < 1100; bits++) {
        mpfr_t x;
        mpfr_init2(x, bits);
        mpfr_nrandom(x, random, MPFR_RNDN);
        mpfr_mul_2si(x, x, bits % 7 * 500 - 1500, MPFR_RNDN);
        g_autoptr(GString) text = g_string_new(NULL);
        decimal_append_precise_range(text, x, x, FULL_PRECISION, " ");
        g_auto(GStrv) ends = g_strsplit(text->str, " ", 2);

        g_assert_true(rational_from_decimal(printed, ends[0]) && mpfr_cmp_q(x, printed) >= 0);
        mpfr_nextbelow(x);
        g_assert_cmpint(mpfr_cmp_q(x, printed), <, 0);
        mpfr_nextabove(x);
        g_assert_true(rational_from_decimal(printed, ends[1]) && mpfr_cmp_q(x, printed) <= 0);
        mpfr_nextabove(x);
        g_assert_cmpint(mpfr_cmp_q(x, printed), >, 0);
        mpfr_clear(x);
    }
    mpq_clear(printed);
    gmp_randclear(random);
}

static void test_spelling(void)
{
    static const struct {
        double x;
        int place;
        const char *expected;
    } cases[] = {
        {0, FULL_PRECISION, "0 0"},
        {-0.0, FULL_PRECISION, "0 0"},
        {-1500, FULL_PRECISION, "-1500 -1500"},
        {0.1, FULL_PRECISION, "0.1 0.10000000000000001"},
        {0x1p-16, FULL_PRECISION, "0.0000152587890625 0.0000152587890625"},
        {0x1p-17, FULL_PRECISION, "7.62939453125e-6 7.62939453125e-6"},
        {1e16, FULL_PRECISION, "10000000000000000 10000000000000000"},
        {1e17, FULL_PRECISION, "1e17 1e17"},
        {DBL_MAX, FULL_PRECISION, "1.7976931348623157e308 1.7976931348623158e308"},
        {-2.71828, -2, "-2.72 -2.71"},
        {9.999, -2, "9.99 10"},
        {-1e-9, -3, "-0.001 0"},
        {1234, 2, "1200 1300"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = print_point(cases[i].x, cases[i].place);
        g_assert_cmpstr(text, ==, cases[i].expected);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decimal/random-doubles", test_random_doubles);
    g_test_add_func("/decimal/beside-powers", test_beside_powers);
    g_test_add_func("/decimal/precise", test_precise);
    g_test_add_func("/decimal/spelling", test_spelling);
    return g_test_run();
}

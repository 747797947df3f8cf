/* A zone holds every point at which a polynomial may have its sign, and little else. */
#include "cover/claims/zone.h"

static double evaluate(const Basis *basis, const Real *p, const double *s)
{
    double sum = 0;
    for (guint a = 0; a < basis->size; a++) {
        double term = p[a];
        for (guint j = 0; j < basis->m; j++)
            term *= pow(s[j], basis_exponent(basis, a, j));
        sum += term;
    }
    return sum;
}

static bool zone_holds(const Zone *zone, guint m, const double *s)
{
    for (guint j = 0; j < m; j++) {
        double at = (s[j] + 1) / 2 * ZONE_STEPS;
        if (at < zone->lo[j] || at > zone->hi[j])
            return false;
    }
    return !zone->is_empty;
}

static void test_holds_sign(void)
{
    for (int trial = 0; trial < 600; trial++) {
        g_autoptr(Basis) basis =
            basis_new(g_test_rand_int_range(1, 4), g_test_rand_int_range(1, 4));
        g_autofree Real *p =
            g_new0(Real, polynomial_stride(basis) + polynomial_scratch_size(basis));
        double bend = pow(10, g_test_rand_double_range(-3, 0.5));
        for (guint a = 0; a < basis->size; a++)
            p[a] = g_test_rand_double_range(-1, 1) * (a > basis->m ? bend : 1);
        double error = g_test_rand_bit() ? 0 : g_test_rand_double_range(0, 0.2);
        polynomial_finish(basis, p, error);
        int sign = g_test_rand_bit() ? 1 : -1;
        Zone zone = zone_of_sign(basis, p, sign, p + polynomial_stride(basis));
        for (int sample = 0; sample < 200; sample++) {
            double s[3];
            for (guint j = 0; j < basis->m; j++)
                s[j] = fmin(fmax(g_test_rand_double_range(-1.2, 1.2), -1), 1);
            if (sign * evaluate(basis, p, s) + error > 1e-12)
                g_assert_true(zone_holds(&zone, basis->m, s));
        }
    }
}

static void test_is_narrow(void)
{
    g_autoptr(Basis) basis = basis_new(2, 2);
    g_autofree Real *p = g_new0(Real, polynomial_stride(basis) + polynomial_scratch_size(basis));
    Real *scratch = p + polynomial_stride(basis);

    /* s − 2t − 2.9 reaches 0 only near one corner. */
    memcpy(p, (Real[]){-2.9, 1, -2}, 3 * sizeof(Real));
    polynomial_finish(basis, p, 0);
    Zone corner = zone_of_sign(basis, p, 1, scratch);
    g_assert_cmpuint(corner.lo[0], ==, ZONE_STEPS - 4);
    g_assert_cmpuint(corner.hi[1], ==, 2);

    /* −(s − t)² − 0.001 has a crest just below 0. */
    memcpy(p, (Real[]){-0.001, 0, 0, -1, 2, -1}, 6 * sizeof(Real));
    polynomial_finish(basis, p, 0);
    g_assert_true(zone_of_sign(basis, p, 1, scratch).is_empty);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/zones/holds-sign", test_holds_sign);
    g_test_add_func("/zones/is-narrow", test_is_narrow);
    return g_test_run();
}

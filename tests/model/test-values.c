/* The values of operations: proved for constants, simulated for the field. */
#include <math.h>

#include "model/constants.h"
#include "model/simulator.h"
#include "support.h"

/* Each constant is a rational in disguise, so its enclosure can be checked exactly. */
static void test_constants(void)
{
    static const char *const cases[][2] = {
        {"sin(pi/6)", "1/2"},     {"cos(pi/3) - tan(pi/4)", "-1/2"},
        {"asin(1/2)/pi", "1/6"},  {"acos(1/2)/atan(1)", "4/3"},
        {"sinh(ln(2))", "3/4"},   {"cosh(log(2)) + tanh(log(2))", "37/20"},
        {"sqrt(2)^2", "2"},       {"(-sqrt(2))^3*sqrt(2)", "-4"},
        {"(-sqrt(3))^-2", "1/3"}, {"sin(pi)^2", "0"},
        {"sin(pi)^3", "0"},       {"27^(-2/3)", "1/9"},
        {"(1/8)^(1/3)", "1/2"},   {"log10(1000)", "3"},
        {"e^log(5)", "5"},        {"abs(3 - pi) - pi", "-3"},
        {"min(e, pi)/e", "1"},    {"max(e, pi)/-pi", "-1"},
    };
    mpq_t exact;
    mpq_init(exact);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x' = ", cases[i][0], NULL);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        mpq_set_str(exact, cases[i][1], 10);
        for (long bits = 53; bits < 2000; bits *= 5) {
            g_autoptr(Constants) constants = constants_new(problem, bits);
            mpfi_srcptr value = constants_get(constants, problem->variables[0].rate);
            g_assert_true(mpfi_is_inside_q(exact, value));

            MPFR_DECL_INIT(width, 53);
            mpfi_diam_abs(width, value);
            g_assert_cmpint(mpfr_cmp_ui_2exp(width, 1, -bits), <, 0);
        }
    }
    mpq_clear(exact);
}

static void test_simulator(void)
{
    const double x = 0.25, y = -2, t = 3;
    const struct {
        const char *formula;
        double expected;
    } cases[] = {
        {"2x(1 - y) + t/y", 0},
        {"-y^2 + y^3 + x^-0.5", -10},
        {"sqrt(x) + exp(x)/log(x)", sqrt(x) + exp(x) / log(x)},
        {"sin(x) + 2cos(x) + 3tan(x)", sin(x) + 2 * cos(x) + 3 * tan(x)},
        {"asin(x) + 2acos(x) + 3atan(x)", asin(x) + 2 * acos(x) + 3 * atan(x)},
        {"sinh(x) + 2cosh(x) + 3tanh(x)", sinh(x) + 2 * cosh(x) + 3 * tanh(x)},
        {"abs(y) + min(x, y) + max(x, y) + pi", x + G_PI},
        {"asinh(y) + 2acosh(-y) + 3atanh(x)", asinh(y) + 2 * acosh(-y) + 3 * atanh(x)},
        {"erf(x) + 2erfc(y) + 3cbrt(y) + ∛x", erf(x) + 2 * erfc(y) + 3 * cbrt(y) + cbrt(x)},
        {"sec(x) + 2csc(x) + 3cot(x)", 1 / cos(x) + 2 / sin(x) + 3 / tan(x)},
        {"sech(x) + 2csch(x) + 3coth(y)", 1 / cosh(x) + 2 / sinh(x) + 3 / tanh(y)},
        {"acosh(y)", NAN},
        {"atanh(y)", NAN},
        {"1\nunused = log(y)", 1},
        {"0*log(y)", NAN},
        {"min(1, sqrt(y))", NAN},
        {"1/(1/(y + 2))", 0}, /* a removable zero */
        {"exp(-1/(y + 2)^2)", NAN},
        {"exp(1000t)", NAN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x' = y\ny' = ", cases[i].formula, NULL);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        g_autoptr(Simulator) simulator = simulator_new(problem);
        double rate[2];
        bool is_defined = simulator_field(simulator, t, (double[]){x, y}, rate);
        g_assert_cmpint(is_defined, ==, !isnan(cases[i].expected));
        if (is_defined) {
            g_assert_cmpfloat(rate[0], ==, y);
            g_assert_cmpfloat_with_epsilon(rate[1], cases[i].expected, 1e-14);
        }
    }
}

/* Only the branch that is taken need be defined. */
static void test_simulated_jumps(void)
{
    g_autoptr(Problem) problem = read_valid(
        "x' = if(x > 0)then(log(x))else(5) + 10 sign(x) + mod(t, 2)\ny' = heav(sqrt(y))", NULL);
    g_autoptr(Simulator) simulator = simulator_new(problem);
    static const double cases[][3] = {{-1, 0.5, -4.5}, {0, -0.5, 6.5}, {1, 4, 10}};
    double rate[2];
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(simulator_field(simulator, cases[i][1], (double[]){cases[i][0], 0}, rate));
        g_assert_cmpfloat(rate[0], ==, cases[i][2]);
        g_assert_cmpfloat(rate[1], ==, 1);
    }
    g_assert_false(simulator_field(simulator, 0, (double[]){1, -1}, rate));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/values/constants", test_constants);
    g_test_add_func("/values/simulator", test_simulator);
    g_test_add_func("/values/simulated-jumps", test_simulated_jumps);
    return g_test_run();
}

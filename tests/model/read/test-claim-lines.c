/* Reading “always” and “never” lines, and their conditions at an exact start. */
#include "model/operations/substitute.h"
#include "support.h"

static void test_times(void)
{
    static const struct {
        const char *lines, *times, *from, *to;
    } cases[] = {
        {"always x > 0", NULL, "0", "1"},
        {"always x > 0\n@ total=-2", NULL, "-2", "0"},
        {"never x > 0", "3,-1,pi,2", "-1", "pi"},
        {"never x > 0", "sin(pi),1", "min(0, sin(pi))", "1"},
        {"always x > 0 at 5", NULL, "5", "5"},
        {"always |x| > 0 at -pi/2 # why", NULL, "-pi/2", "-pi/2"},
        {"never x^2 > 2 or x < 0 during [1, 2*b]\nb = 3", NULL, "1", "2*b"},
        {"ALWAYS (x > 0) During [-1, 1]", NULL, "-1", "1"},
        {"always x > \\\n 0 \\\n at 2", NULL, "2", "2"},
        /* The words are still free as names. */
        {"at = 2\nalways x < 3 at", NULL, "0", "1"},
        {"at = 2\nalways x < at at 4", NULL, "4", "4"},
        {"during = 2\nalways during x > 0 during [1, during]", NULL, "1", "during"},
        {"a = 2\nalways x < at", NULL, "0", "1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x' = -x\n", cases[i].lines, NULL);
        g_autoptr(Problem) problem = read_valid(text, &(Overrides){.times = cases[i].times});
        g_assert_cmpuint(problem->n_claims, ==, 1);
        g_assert_cmpstr(problem->claims[0].from.text, ==, cases[i].from);
        g_assert_cmpstr(problem->claims[0].to.text, ==, cases[i].to);
    }
}

static void test_text(void)
{
    g_autoptr(Problem) problem =
        read_valid("x' = -x\n  never  x>=2 \\\n  at 1  # far\nalways x > 0\n", NULL);
    g_assert_cmpuint(problem->n_claims, ==, 2);
    g_assert_cmpstr(problem->claims[0].text, ==, "never x>=2 at 1");
    g_assert_true(problem->claims[0].is_never);
    g_assert_false(problem->claims[1].is_never);
    g_assert_cmpuint(line_number(problem->text, problem->claims[1].span.start), ==, 4);
}

static void test_after_a_semicolon(void)
{
    g_autoptr(Problem) problem =
        read_valid("x' == -x; never x == 1; always (x == 2) or x == 3", NULL);
    g_assert_cmpuint(problem->n_claims, ==, 2);
    g_assert_cmpstr(problem->claims[0].text, ==, "never x == 1");
}

static void test_released_names(void)
{
    g_autoptr(Problem) problem = read_valid("always' = never*at(always)\nnever = during\n"
                                            "during = 2\nat(u) = u\nalways(0) = 1\n",
                                            NULL);
    g_assert_cmpuint(problem->n_claims, ==, 0);
    g_assert_cmpstr(problem->variables[0].name, ==, "always");
}

static void test_errors(void)
{
    static const char *const cases[][3] = {
        {"always", "needs a condition", "always"},
        {"never x + 1", "is not a condition", "x + 1"},
        {"always z > 0", "z", "z"},
        {"always x > 0 at", "takes one time", "at"},
        {"always x > 0 at [1, 2]", "takes one time", "[1, 2]"},
        {"always x > 0 during 5", "takes a range", "5"},
        {"always x > 0 during 1 ± 0.5", "takes a range", "1 ± 0.5"},
        {"always x > 0 during [2, 1]", "lower end first", "[2, 1]"},
        {"always x > 0 at x", "must be constant", "x"},
        {"always x > 0 during [0, t]", "must be constant", "t"},
        {"always x > 0 during [0, 1] at 1", "not two", "at"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x' = -x\n", cases[i][0], NULL);
        g_autoptr(GError) error = read_invalid(text, NULL, cases[i][1]);
        Span span;
        g_assert_true(model_error_get_span(error, &span));
        g_assert_cmpstr(excerpt(text, span).text, ==, cases[i][2]);
    }

    g_autoptr(GString) many = g_string_new("x' = -x\n");
    for (guint i = 0; i <= MAX_CLAIMS; i++)
        g_string_append(many, "always x < 1\n");
    g_autoptr(GError) error = read_invalid(many->str, NULL, "100 claims");
}

static void test_exact_start(void)
{
    static const struct {
        const char *condition;
        bool is_decided, is_met;
    } cases[] = {
        {"3 x <= 0.3", true, true},
        {"3 x < 0.3", true, false},
        {"x^2 + t > 0.01", true, false},
        {"x > 0 or log(-x) > 0", true, true},
        {"log(-x) > 0", false, false},
        {"x < pi and 1/x >= 10", true, true},
        {"sin(pi + x - 0.1) > 0", false, false},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x' = -x\nalways ", cases[i].condition, NULL);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        bool is_met = false;
        g_assert_cmpint(substitute_start(problem, problem->claims[0].condition,
                                         &(ExactValue){.decimal = "0.1"}, &is_met),
                        ==, cases[i].is_decided);
        g_assert_cmpint(is_met, ==, cases[i].is_met);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/claim-lines/times", test_times);
    g_test_add_func("/claim-lines/text", test_text);
    g_test_add_func("/claim-lines/after-a-semicolon", test_after_a_semicolon);
    g_test_add_func("/claim-lines/released-names", test_released_names);
    g_test_add_func("/claim-lines/errors", test_errors);
    g_test_add_func("/claim-lines/exact-start", test_exact_start);
    return g_test_run();
}

/* Whole models: lines, settings, overrides, examples, and where errors point. */
#include <string.h>

#include "model/examples.h"
#include "support.h"

#define DEFAULTS "; T=1; eps=1/10"
#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *text, *expected;
    Overrides overrides;
} Case;

static const Case equations[] = {
    {"x' = -x", .expected = "x'=(-x) at 0" DEFAULTS},
    {"dy/dt = x\nx′ = y\nθ’=t", .expected = "y'=x at 0; x'=y at 0; θ'=t at 0" DEFAULTS},
    {"x'' = -x - x'\nx'(0) = 2\ny' = yx'",
     .expected = "x'=x' at 0; x''=((-x)-x') at 2; y'=(y*x') at 0" DEFAULTS},
    {"x″ = x′", .expected = "x'=x' at 0; x''=x' at 0" DEFAULTS},
    {"\uFEFFx' = a\r\na = b\rb = 2 # two\n\n", .expected = "x'=2 at 0" DEFAULTS},
    {"x' = f(x)\nf(t) = t + h\nh = t^2", .expected = "x'=(x+(t^2)) at 0" DEFAULTS},
    {"x' = e^x\ne = 2", .expected = "x'=(2^x) at 0" DEFAULTS},
    {"S' = s\ns' = S\nT = 3\nV' = v + T + t",
     .expected = "S'=s at 0; s'=S at 0; V'=((V+3)+t) at 0" DEFAULTS},
    {"d' = p\np = 1\ndone = 2", .expected = "d'=1 at 0" DEFAULTS},
    {0},
};

static const Case ranges[] = {
    {"x' = 0\nx(0) = [0.9, 1.1]", .expected = "x'=0 in [9/10,11/10]" DEFAULTS},
    {"x' = 0\nX(0) = 1 ± 0.1", .expected = "x'=0 in [9/10,11/10]" DEFAULTS},
    {"x(0) = 1+-0.1\nx' = 0", .expected = "x'=0 in [9/10,11/10]" DEFAULTS},
    {"x' = 0\nx(0) = 3 - 2 +/- a/2\na = 0.2", .expected = "x'=0 in [9/10,11/10]" DEFAULTS},
    {"x' = 0\nx(0) = [1,1.0]", .expected = "x'=0 at 1" DEFAULTS},
    {"x' = 0\nx(0) = pi ± 0", .expected = "x'=0 at pi" DEFAULTS},
    {"x' = 0\nx(0) = pi ± 1e-300/1e-300", .expected = "x'=0 in [(pi-1),(pi+1)]" DEFAULTS},
    {"x' = 0\nx(0) = [e, pi]", .expected = "x'=0 in [exp(1),pi]" DEFAULTS},
    {"a = [1, 2]\nx' = a b\nb = 0 ± 1\ny' = 0",
     .expected = "x'=(a*b) at 0; y'=0 at 0; a stays 0 in [1,2]; b stays 0 in [-1,1]" DEFAULTS},
    {0},
};

static const Case settings[] = {
    {"x' = 0\n@ total=-2, eps=1e-3", .expected = "x'=0 at 0; T=-2; eps=1/1000"},
    {"x' = 0\n@ dt=.1 TOTAL = 2 pi eps=a,\na = 2", .expected = "x'=0 at 0; T=(2*pi); eps=2"},
    {"x' = 0\n@ view=[0,1]x[2,3], y-axis=x'; total=5\n@", .expected = "x'=0 at 0; T=5; eps=1/10"},
    {"x' = 0\n@ total=max(1, 2), t0=0, meth=rk4", .expected = "x'=0 at 0; T=2; eps=1/10"},
    {"x' = 0\n@ total=9, eps=9",
     "x'=0 at 0; T=1,-1/2,pi; eps=1/4",
     {.times = "1,-0.5, pi", .eps = "1/4"}},
    {"x' = b\na = 1\nb = 2a\nx(0) = a", "x'=6 at 3" DEFAULTS, {.parameters = LIST("a=7", "A = 3")}},
    {"x' = a\na = 1", "x'=a at 0; a stays 0 in [1,2]" DEFAULTS, {.parameters = LIST("a=[1,2]")}},
    {"x' = a\na = [1, 2]", "x'=1 at 0" DEFAULTS, {.parameters = LIST("a=1")}},
    {"x'' = 0\nx(0) = 5",
     "x'=x' in [0,2]; x''=0 at 3" DEFAULTS,
     {.initials = LIST("x=1+-1", "x'=3")}},
    {0},
};

static const Case wrong_models[] = {
    {"", .expected = "no equation"},
    {"a = [1, 2]", .expected = "no equation"},
    {"x' = 1\nx' = 2", .expected = "already defined on line 1"},
    {"x' = 1\nx = 2", .expected = "x(0) ="},
    {"x' = 1\r\na = 1\r\na(u) = 2", .expected = "already defined on line 2"},
    {"x' = 1\nx(0) = 1\nX(0) = 2", .expected = "already given on line 2"},
    {"x' = 1\n@ eps=1\n@ eps=2", .expected = "already given on line 2"},
    {"t' = 2", .expected = "is the time"},
    {"x' = 1\nsin = 2", .expected = "built in"},
    {"x' = 1\npi = 3", .expected = "built in"},
    {"x' = 1\ny(0) = 1", .expected = "not a variable"},
    {"x' = 1\nx'(0) = 1", .expected = "not a variable"},
    {"x' = a\na = [1, 2]\na(0) = 1", .expected = "not a variable"},
    {"prey' = 1\npery(0) = 1", .expected = "did you mean “prey”"},
    {"x' = 1\nx + 1 = 1", .expected = "a line must start"},
    {"x' = 1\n\uFEFFy' = 1", .expected = "U+FEFF"},
    {"x\u200B' = 1", .expected = "U+200B"},
    {"x' = 1\nf(u, u) = 1", .expected = "two arguments"},
    {"x' = 1\nf(u) = q", .expected = "unknown name"},
    {"x' = u\nf(u) = 1", .expected = "unknown name"},
    {"x' = AB\nab = 1\naB = 2", .expected = "unknown name"},
    {"x' = Ab\nab = 1\nA = 2\nb = 3", .expected = "write A*b or ab"},
    {"x' = a\na = a + 1", .expected = "in terms of itself"},
    {"x' = 1\na = f(1)\nf(u) = b\nb = a", .expected = "in terms of itself, through"},
    {"x' = 1\nf(u) = f(u)", .expected = "in terms of itself"},
    {"x' = 1\nunused = 1/0", .expected = "divides by zero"},
    {"x' = 1\nx(0) = [2, 1]", .expected = "lower end first"},
    {"x' = 1\nx(0) = [pi, 3.14]", .expected = "lower end first"},
    {"x' = 1\nx(0) = [1 + 1e-300, 1]", .expected = "lower end first"},
    {"x' = 1\nx(0) = 1 ± -1", .expected = "radius"},
    {"x' = 1\nx(0) = 1 ± 2 + 3", .expected = "write 1 + 3 ± 2 or 1 ± (2 + 3)"},
    {"x' = 1\nx(0) = [0,9, 1,1]", .expected = "unexpected “,”"},
    {"x' = 1\nx(0) = [1]", .expected = "[low, high]"},
    {"x' = 1\nx(0) = t", .expected = "must be constant"},
    {"x' = 1\nx(0) = a\na = [1, 2]", .expected = "must be constant"},
    {"x' = 1\nx(0) = 1e400", .expected = "too large"},
    {"x' = 1\n@ total=x", .expected = "must be constant"},
    {"x' = 1\n@ total=1,5", .expected = "write 1.5"},
    {"x' = 1\n@ total=", .expected = "missing"},
    {"x' = 1\n@ total 5", .expected = "options are written"},
    {"x' = 1\n@ eps=0", .expected = "positive"},
    {"x' = 1\n@ eps=sin(pi)", .expected = "positive"},
    {"x' = 1 # and\u2029x(0) = 1", .expected = "U+2029"},
    {"x' = 1\n# caf\xE9", .expected = "line 2 is not UTF-8"},
    {0},
};

static const Case wrong_overrides[] = {
    {"x' = 1", "“1,”: a value is missing", {.times = "1,"}},
    {"x' = 1", "“”: a value is missing", {.times = ""}},
    {"x' = 1", "“0,1”: “0,1” has a comma", {.eps = "0,1"}},
    {"x' = 1", "“-1”: ε must be positive", {.eps = "-1"}},
    {"x' = 1", "one line of UTF-8", {.eps = "\xFF"}},
    {"x' = 1", "no parameter “x”", {.parameters = LIST("x=1")}},
    {"x' = rho\nrho = 1", "did you mean “rho”", {.parameters = LIST("roh=1")}},
    {"x' = a\na = 1", "NAME=VALUE", {.parameters = LIST("a")}},
    {"x' = a\na = 1", "must be constant", {.parameters = LIST("a=x")}},
    {"x' = a\na = 1", "not a variable", {.initials = LIST("a=1")}},
    {"x' = 1", "“x=[2,1]”: a range", {.initials = LIST("x=[2,1]")}},
    {0},
};

static void test_read(gconstpointer cases)
{
    for (const Case *c = cases; c->text; c++) {
        g_autoptr(Problem) problem = read_valid(c->text, &c->overrides);
        g_autofree char *read = spell_problem(problem);
        g_assert_cmpstr(read, ==, c->expected);
        for (guint i = 0; i < problem->n_operations; i++)
            g_assert_cmpuint(problem->operations[i].span.end, <=, strlen(problem->text));
    }
}

static void test_refused(gconstpointer cases)
{
    for (const Case *c = cases; c->text; c++) {
        g_autoptr(GError) error = read_invalid(c->text, &c->overrides, c->expected);
        g_assert_error(error, MODEL_ERROR, MODEL_ERROR_INVALID);
        Span span;
        if (model_error_get_span(error, &span))
            g_assert_cmpuint(span.end, <=, strlen(c->text));
    }
}

static void test_keeps_what_was_written(void)
{
    g_autoptr(Problem) problem =
        read_valid("## A\ttitle \nx' = 1\nx(0) = [ 1/3, 2 ]\n@ total=2 pi", NULL);
    g_assert_cmpstr(problem->title, ==, "A title");
    g_assert_cmpstr(problem->variables[0].low.text, ==, "1/3");
    g_assert_cmpfloat(problem->variables[0].low.nearest, ==, 1.0 / 3);
    g_assert_cmpstr(problem->times[0].text, ==, "2 pi");
    g_assert_cmpfloat(problem->times[0].nearest, ==, 2 * G_PI);
    g_assert_cmpstr(problem->eps.text, ==, "0.1");

    g_autoptr(Problem) untitled = read_valid("x' = 1 # no title\n# nor this", NULL);
    g_assert_null(untitled->title);
}

static void test_error_pictures(void)
{
    static const char *const cases[][2] = {
        {"# θ\r\nθ' =\t−sni(θ)\r\n", "f:2:7: unknown name “sni”; did you mean “sin”?\n"
                                     "    θ' = −sni(θ)\n"
                                     "          ^~~"},
        {"x' = 1 +", "f:1:9: a value is missing at the end\n    x' = 1 +\n            ^"},
        {"", "f: the model has no equation; write one such as x' = -x"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = read_invalid(cases[i][0], NULL, "");
        g_autoptr(GError) copy = g_error_copy(error);
        g_autofree char *shown = model_error_format(copy, "f", cases[i][0]);
        g_assert_cmpstr(shown, ==, cases[i][1]);
    }
}

static void test_examples(void)
{
    g_assert_cmpuint(g_strv_length((char **)example_names()), >=, 8);
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *text = example_text(*name);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        g_assert_nonnull(problem->title);
    }
    g_assert_null(example_text("no-such-example"));
}

static void test_point(void)
{
    const char *text = "x' = y\ny' = -a x\na = [1, 2]\nx(0) = [0, pi]\ny(0) = 1/3";
    g_autoptr(Problem) plain = read_valid(text, NULL);
    g_assert_null(plain->point);
    g_autoptr(Problem) problem = read_valid(text, &(Overrides){.point = "pi, 2/6, 1.5"});
    g_assert_cmpfloat(problem->point[0].nearest, ==, G_PI);
    g_assert_cmpuint(problem->point[1].operation, ==, problem->variables[1].low.operation);
    g_assert_cmpstr(problem->point[2].text, ==, "1.5");

    static const char *const refusals[][2] = {
        {"1, 1/3", "needs 3 coordinates, not 2"},
        {"-1e-99, 1/3, 1", "initial range of x"},
        {"1, 0.33333333333333333333, 1", "initial range of y"},
        {"1, 1/3, 2.1", "initial range of a"},
        {"1, 1/3, x", "must be constant"},
        {"", "a value is missing"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++)
        g_error_free(read_invalid(text, &(Overrides){.point = refusals[i][0]}, refusals[i][1]));
}

/* What is translated must be what the model's comments say, and a group must not come twice. */
static void test_example_descriptions(void)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    const char *group = "";
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *text = example_text(*name);
        g_autoptr(GString) joined = g_string_new(text);
        g_string_replace(joined, "\n# ", " ", 0);
        g_string_truncate(joined, strcspn(joined->str, "\n"));
        g_autofree char *words =
            g_strjoin(" ", "#", example_title(*name), example_lesson(*name), NULL);
        g_assert_cmpstr(joined->str, ==, words);
        if (!g_str_equal(group, example_group(*name)))
            g_assert_true(g_hash_table_add(groups, (gpointer)example_group(*name)));
        group = example_group(*name);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/models/equations", equations, test_read);
    g_test_add_data_func("/models/ranges", ranges, test_read);
    g_test_add_data_func("/models/settings", settings, test_read);
    g_test_add_data_func("/models/wrong-models", wrong_models, test_refused);
    g_test_add_data_func("/models/wrong-overrides", wrong_overrides, test_refused);
    g_test_add_func("/models/keeps-what-was-written", test_keeps_what_was_written);
    g_test_add_func("/models/error-pictures", test_error_pictures);
    g_test_add_func("/models/examples", test_examples);
    g_test_add_func("/models/point", test_point);
    g_test_add_func("/models/example-descriptions", test_example_descriptions);
    return g_test_run();
}

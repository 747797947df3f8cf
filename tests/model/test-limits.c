/* A model just inside each limit is read; one just past it is refused, with the limit named. */
#include <string.h>

#include "support.h"

typedef char *(*Maker)(guint size);

typedef struct {
    const char *path;
    Maker make;
    guint inside, past;
    const char *limit;
} Case;

static char *repeat(const char *start, const char *piece, guint count, const char *end)
{
    GString *text = g_string_new(start);
    for (guint i = 0; i < count; i++)
        g_string_append(text, piece);
    return g_string_free(g_string_append(text, end), FALSE);
}

static char *make_long_comment(guint size)
{
    return repeat("x'=1#", "#", size - 5, "");
}

static char *make_long_name(guint size)
{
    g_autofree char *name = repeat("", "θǻ", size / 8 - 10, "");
    return g_strdup_printf("%s' = %s", name, name);
}

static char *make_many_signs(guint size)
{
    return repeat("x'=", "-", size - 4, "x");
}

static char *make_continued_line(guint size)
{
    return repeat("x'=1", "\\\n", size / 2 - 3, size % 2 ? " +x" : "+x");
}

static char *make_brackets(guint size)
{
    g_autofree char *opened = repeat("x' = ", "sin(", size, "x");
    return repeat(opened, ")", size, "");
}

static char *make_variables(guint size)
{
    GString *text = g_string_new("a = [1, 2]\n");
    for (guint i = 1; i < size; i++)
        g_string_append_printf(text, "x%u' = a\n", i);
    return g_string_free(text, FALSE);
}

static char *make_long_sum(guint size)
{
    return repeat("x' = x", "+x", size, "");
}

static char *make_helper_chain(guint size)
{
    GString *text = g_string_new("x' = h0\n");
    for (guint i = 0; i < size; i++)
        g_string_append_printf(text, "h%u=h%u+1+t\n", i, i + 1);
    g_string_append_printf(text, "h%u=x", size);
    return g_string_free(text, FALSE);
}

static char *make_function_chain(guint size)
{
    GString *text = g_string_new("x' = f0(x)\n");
    for (guint i = 0; i < size; i++)
        g_string_append_printf(text, "f%u(u)=f%u(u+1+t)\n", i, i + 1);
    g_string_append_printf(text, "f%u(u)=u", size);
    return g_string_free(text, FALSE);
}

/* It comes to no operation at all, but takes 2^size calls to expand. */
static char *make_doubling(guint size)
{
    GString *text = g_string_new("f0(u) = u\n");
    for (guint i = 0; i < size; i++)
        g_string_append_printf(text, "f%u(u) = f%u(f%u(u))\n", i + 1, i, i);
    g_string_append_printf(text, "x' = f%u(x)", size);
    return g_string_free(text, FALSE);
}

static char *make_long_numbers(guint size)
{
    return repeat("x' = 1e30000", "+1", size, "");
}

static char *make_huge_angles(guint size)
{
    return repeat("a = 2^9000\nx' = 0", "+sin(a)+cos(a)+tan(a)", size, "");
}

static char *make_power_of_two(guint size)
{
    return g_strdup_printf("x' = 2^%u", size - 1);
}

static void assert_past_limit(const char *text, const char *limit)
{
    g_autoptr(GError) error = read_invalid(text, NULL, limit);
    g_assert_error(error, MODEL_ERROR, MODEL_ERROR_LIMIT);
    g_autofree char *shown = model_error_format(error, "f", text);
    g_assert_cmpuint(strlen(shown), <, 1000);
}

static void test_limit(gconstpointer data)
{
    const Case *c = data;
    g_autofree char *inside = c->make(c->inside), *past = c->make(c->past);
    problem_unref(read_valid(inside, NULL));
    assert_past_limit(past, c->limit);
}

static void test_huge_constants(void)
{
    static const char *const formulas[] = {
        "1e999999999", "1e-999999999",   "9^(9^9)",  "(1/3)^99999", "1e30000*1e30000",
        "exp(1e6)",    "exp(exp(1000))", "pi^(9^9)", "exp(-1e6)",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autofree char *text = g_strconcat("x' = ", formulas[i], NULL);
        assert_past_limit(text, "100,000 bits");
    }
}

/* Refusing the first of these parses the next, to quote it. */
static void test_bare_function_chain(void)
{
    g_autofree char *text = repeat("x' = ", "sin x √", 100000, "");
    g_error_free(read_invalid(text, NULL, "nesting"));
}

static void test_many_warnings(void)
{
    g_autoptr(GString) text = g_string_new("x' = 1\n");
    for (guint i = 1; i < 1000; i++)
        g_string_append_printf(text, "par a%u=1/%u\n", i, i);
    g_autoptr(Problem) problem = read_valid(text->str, NULL);
    g_assert_cmpuint(problem->n_warnings, ==, 20);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"/limits/text", make_long_comment, 1048576, 1048577, "1 MiB"},
        {"/limits/long-name", make_long_name, 1048576, 1050000, "1 MiB"},
        {"/limits/many-signs", make_many_signs, 1048576, 1048577, "1 MiB"},
        {"/limits/continued-line", make_continued_line, 1048576, 1048577, "1 MiB"},
        {"/limits/nesting", make_brackets, 200, 201, "200 levels"},
        {"/limits/variables", make_variables, 64, 65, "64 variables"},
        {"/limits/long-sum", make_long_sum, 100000, 100001, "100,000 operations"},
        {"/limits/helper-chain", make_helper_chain, 50000, 50001, "100,000 operations"},
        {"/limits/function-chain", make_function_chain, 33333, 33334, "100,000 operations"},
        {"/limits/doubling", make_doubling, 15, 60, "100,000 operations"},
        {"/limits/long-numbers", make_long_numbers, 100, 10000, "100,000 operations"},
        {"/limits/huge-angles", make_huge_angles, 1, 1000, "100,000 operations"},
        {"/limits/bits", make_power_of_two, 100000, 100001, "100,000 bits"},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_limit);
    g_test_add_func("/limits/huge-constants", test_huge_constants);
    g_test_add_func("/limits/bare-function-chain", test_bare_function_chain);
    g_test_add_func("/limits/many-warnings", test_many_warnings);
    return g_test_run();
}

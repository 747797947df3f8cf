/* A random model, printed in each notation, is read back as the same problem. */
#include "model/edit.h"
#include "support.h"

#define ROUNDS 150
#define DEPTH 3

/* In the patterns, # and $ stand for the first and the second operand. */
#define FORMS 10

typedef struct {
    const char *head, *tail, *separator;
    const char *leaves[7];    /* x, x', y, the parameter, the time, π and a number */
    const char *forms[FORMS]; /* + − · /, then sin, exp, √, |·|, a square and a minus sign */
    const char *lines[5];     /* for x'', y', x(0), x'(0) and the parameter */
} Notation;

static const Notation notations[] = {
    {"",
     "",
     "\n",
     {"x", "x'", "y", "α", "t", "pi", "2.5"},
     {"(# + $)", "(# - $)", "(#*$)", "(#/$)", "sin(#)", "exp(#)", "sqrt(#)", "abs(#)", "(#^2)",
      "(-#)"},
     {"x'' = #", "y' = #/α", "x(0) = #", "x'(0) = #", "α = #"}},
    {"",
     ".",
     ", ",
     {"x", "ẋ", "y", "α", "t", "π", "2.5"},
     {"(# + $)", "(# − $)", "(#·$)", "(#÷$)", "sin(#)", "(e^{#})", "√(#)", "(|#|)", "(#²)", "(−#)"},
     {"ẍ = #", "αẏ = #", "x(0) = #", "ẋ(0) = #", "α = #"}},
    {"",
     "",
     "\n",
     {"x(s)", "(dx/ds)", "y", "α", "s", "π", "2.5"},
     {"[# + $]", "[# - $]", "((#)($))", "(#/$)", "sin[#]", "exp(#)", "sqrt{#}", "abs(#)", "(#**2)",
      "(-#)"},
     {"d²x/ds² = #", "α dy/ds = #", "x(0) = #", "dx/ds(0) = #", "α = #"}},
    {"\\begin{align}\n",
     "\n\\end{align}",
     " \\\\\n",
     {"x", "\\dot{x}", "y", "\\alpha", "t", "\\pi", "2.5"},
     {"\\left(# + $\\right)", "(# - $)", "(# \\cdot $)", "\\frac{#}{$}", "\\sin\\left(#\\right)",
      "(\\mathrm{e}^{#})", "\\sqrt{#}", "(\\left|#\\right|)", "(#^{2})", "(-#)"},
     {"\\frac{d^2x}{dt^2} &= #", "\\alpha\\dot y &= #", "x(0) &= #", "\\dot{x}(0) &= #",
      "\\alpha &= #"}},
    {"% A model\n",
     ";",
     "; % and\n",
     {"x", "diff(x, t)", "y", "α", "t", "pi", "2.5"},
     {"(# + $)", "(# - $)", "(#.*$)", "(#./$)", "sin(#)", "exp(#)", "sqrt(#)", "abs(#)", "(#.^2)",
      "(-#)"},
     {"diff(x, t, 2) == #", "α*diff(y, t) == #", "x(0) == #", "x'(0) == #", "α = #"}},
    {"import numpy as np\n",
     "",
     "\n",
     {"x", "x'", "y", "α", "t", "np.pi", "2.5"},
     {"(# + $)", "(# - $)", "(#*$)", "(#/$)", "np.sin(#)", "math.exp(#)", "np.sqrt(#)",
      "np.fabs(#)", "np.power(#, 2)", "(-#)"},
     {"x'' = #", "dydt = #/α", "x(0) = #", "x'(0) = #", "α = #"}},
    {"{",
     "}",
     ",\n ",
     {"x[t]", "x'[t]", "y[t]", "\\[Alpha]", "t", "Pi", "25*^-1"},
     {"(# + $)", "(# - $)", "(#*$)", "(#/$)", "Sin[#]", "(E^(#))", "Sqrt[#]", "Abs[#]", "(#^2)",
      "(-#)"},
     {"x''[t] == #", "\\[Alpha] D[y[t], t] == #", "x[0] == #", "x'[0] == #", "\\[Alpha] -> #"}},
};

static void append_formula(GString *out, const Notation *notation, GRand *random, int depth)
{
    if (depth == 0 || g_rand_int_range(random, 0, 5) == 0) {
        g_string_append(
            out, notation->leaves[g_rand_int_range(random, 0, G_N_ELEMENTS(notation->leaves))]);
        return;
    }
    for (const char *at = notation->forms[g_rand_int_range(random, 0, FORMS)]; *at; at++) {
        if (*at == '#' || *at == '$')
            append_formula(out, notation, random, depth - 1);
        else
            g_string_append_c(out, *at);
    }
}

/* One seed gives one model in every notation. */
static char *print_model(const Notation *notation, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GString *out = g_string_new(notation->head);
    for (gsize i = 0; i < G_N_ELEMENTS(notation->lines); i++) {
        g_autoptr(GString) value = g_string_new(NULL), line = g_string_new(notation->lines[i]);
        if (i < 2)
            append_formula(value, notation, random, DEPTH);
        else
            g_string_append_printf(value, "%d.5", g_rand_int_range(random, 1, 9));
        g_string_replace(line, "#", value->str, 1);
        g_string_append_printf(out, "%s%s", i > 0 ? notation->separator : "", line->str);
    }
    return g_string_free(g_string_append(out, notation->tail), FALSE);
}

/* NULL if the model is refused, as one with √(−π) is. Each is also edited as a drag would. */
static char *read_back(const Notation *notation, guint32 seed)
{
    g_autofree char *text = print_model(notation, seed);
    g_autofree char *moved = model_set_initial(text, "x'", "[1, 2]");
    g_autofree char *edited = model_set_initial(moved, "y", "3 ± 1");
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = model_read(edited, NULL, &error);
    g_test_message("%s: %s", text, error ? error->message : "read");
    g_assert_true(!problem || problem->n_warnings == 0);
    return problem ? spell_problem(problem) : NULL;
}

static void test_round_trip(void)
{
    guint accepted = 0;
    for (guint32 seed = 1; seed <= ROUNDS; seed++) {
        g_autofree char *plain = read_back(&notations[0], seed);
        accepted += plain != NULL;
        for (gsize i = 1; i < G_N_ELEMENTS(notations); i++) {
            g_autofree char *other = read_back(&notations[i], seed);
            g_assert_cmpstr(other, ==, plain);
        }
    }
    g_assert_cmpuint(accepted, >, ROUNDS * 3 / 4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/round-trip/notations", test_round_trip);
    return g_test_run();
}

/* How a right-hand side is read, and which ones are refused. */
#include <string.h>

#include "support.h"

typedef struct {
    const char *formula, *expected;
} Case;

static const Case precedence[] = {
    {"x + y*z", "(x+(y*z))"},
    {"x - y - z", "((x-y)-z)"},
    {"x/y/z", "((x / y) / z)"},
    {"x/y*z", "((x / y)*z)"},
    {"-x^2", "(-(x^2))"},
    {"y^-2*z", "((y^-2)*z)"},
    {"x**3/3", "((x^3) / 3)"},
    {"x * -y", "(x*(-y))"},
    {"x - -y", "(x-(-y))"},
    {"--+x", "x"},
    {"x + -y", "(x+(-y))"},
    {"(x^y)^z", "((x^y)^z)"},
    {"sin(x)^2", "(sin(x)^2)"},
    {"sin x + cos 2", "(sin(x)+cos(2))"},
    {"1/sin x", "(1 / sin(x))"},
    {"min(x, max(y,1))", "(x min (y max 1))"},
    {"ln(x) + log10(y)", "(log(x)+(log(y) / log(10)))"},
    {"e^x", "exp(x)"},
    {"g(y, x)", "(y-x)"},
    {"g(g(x, y), g(z, t))", "((x-y)-(z-t))"},
    {0},
};

static const Case products[] = {
    {"2x", "(2*x)"},
    {"x y", "(x*y)"},
    {"2x(1-y)", "((2*x)*(1-y))"},
    {"x(1-y)", "(x*(1-y))"},
    {"(x)(y)", "(x*y)"},
    {"a(x)", "(2*x)"},
    {"a(t - 1)", "(2*(t-1))"},
    {"t(t - 1)", "(t*(t-1))"},
    {"xy", "(x*y)"},
    {"axy^2", "((2*x)*(y^2))"},
    {"xsin(y)", "(x*sin(y))"},
    {"asin(x)", "asin(x)"},
    {"a sin(x)", "(2*sin(x))"},
    {"2x/3", "((2*x) / 3)"},
    {"1/2*x", "(1/2*x)"},
    {"x/2*y z", "(((x / 2)*y)*z)"},
    {"x^2 y", "((x^2)*y)"},
    {"x^2(1-x)", "((x^2)*(1-x))"},
    {"e^(-t)x", "(exp((-t))*x)"},
    {"e^-t sin(t)", "(exp((-t))*sin(t))"},
    {"xe^t", "(x*exp(t))"},
    {"2e", "(2*exp(1))"},
    {"2e - x", "((2*exp(1))-x)"},
    {"2e^x", "(2*exp(x))"},
    {"2exp(x)", "(2*exp(x))"},
    {"1e3x", "(1000*x)"},
    {"2e-3x", "(1/500*x)"},
    {0},
};

static const Case books[] = {
    {"y|y|", "(y*abs(y))"},
    {"|x| - 2|y - |z||", "(abs(x)-(2*abs((y-abs(z)))))"},
    {"|x||y|", "(abs(x)*abs(y))"},
    {"|(x|y|)|^3", "(abs((x*abs(y)))^3)"},
    {"ln|x| y", "(log(abs(x))*y)"},
    {"-a√x/y", "((-2*sqrt(x)) / y)"},
    {"√(x+1)y + √x y", "((sqrt((x+1))*y)+(sqrt(x)*y))"},
    {"e^{-2t}x", "(exp((-2*t))*x)"},
    {"[1 - x]y[z + {x}]", "(((1-x)*y)*(z+x))"},
    {"cos 2t", "cos((2*t))"},
    {"cos ωt + sin 2 π t", "(cos((3*t))+sin(((2*pi)*t)))"},
    {"cos ω t", "cos((3*t))"},
    {"sin x cos y", "(sin(x)*cos(y))"},
    {"sin x / cos 2y", "(sin(x) / cos((2*y)))"},
    {"sin²x cos^3(y)", "((sin(x)^2)*(cos(y)^3))"},
    {"sin^{2} 2x", "(sin((2*x))^2)"},
    {"sin⁻¹x + tan^-1(y) + cos^(-1) z", "((asin(x)+atan(y))+acos(z))"},
    {"x(t) y(t)^2", "(x*(y^2))"},
    {"sec t + csc² x", "((1 / cos(t))+((1 / sin(x))^2))"},
    {"arctan(x) + ArcSin(y)", "(atan(x)+asin(y))"},
    {"log₂ x", "(log(x) / log(2))"},
    {"pow(x, 3) + hypot(x, y)", "((x^3)+sqrt(((x^2)+(y^2))))"},
    {0},
};

/* A switch is spelled {test: below, on, above}. */
static const Case jumps[] = {
    {"heav(t - 1)", "{(t-1): 0, 1, 1}"},
    {"heav(1 - t)", "{(t-1): 1, 1, 0}"},
    {"sign(x) + sgn(-x)", "({x: -1, 0, 1}+{x: 1, 0, -1})"},
    {"x + 1 < y", "{((x+1)-y): 1, 0, 0}"},
    {"2(0 >= x)", "(2*{x: 1, 1, 0})"},
    {"x == y or x != 1", "{(x-y): {(x-1): 1, 0, 1}, 1, {(x-1): 1, 0, 1}}"},
    {"x > 0 and not y > 0", "{x: 0, 0, {y: 1, 1, 0}}"},
    {"0 < x <= 1", "{x: 0, 0, {(x-1): 1, 1, 0}}"},
    {"x > 0 | y > 0 & z > 0", "{x: {y: 0, 0, {z: 0, 0, 1}}, {y: 0, 0, {z: 0, 0, 1}}, 1}"},
    {"x ≥ 0 | |y| < 1", "{x: {(abs(y)-1): 1, 0, 0}, 1, 1}"},
    {"x >= 0 || y|y| < 1", "{x: {((y*abs(y))-1): 1, 0, 0}, 1, 1}"},
    {"if(x < 0)then(y)else(z) + 1", "({x: y, z, z}+1)"},
    {"if(x, y, z)", "{x: y, z, y}"},
    {"if(x >= 0 and x <= 0)then(y)else(z)", "{x: z, y, z}"},
    {"if(a > 2)then(1/(a - 2))else(x)", "x"},
    {"mod(t, 2)", "(t-(2*floor((t / 2))))"},
    {"ceil(x)", "(-floor((-x)))"},
    {"heav(0) + 2sign(0) + 4(pi > 3) + 8(pi <= pi)", "13"},
    {"flr(-1/2) + floor(pi) + ceil(1/2) + mod(-1, 3)", "5"},
    {0},
};

static const Case pasted[] = {
    {"−x · y × z", "(((-x)*y)*z)"},
    {"x²y³", "((x^2)*(y^3))"},
    {"x²³", "(x^23)"},
    {"x⁻¹", "(x^-1)"},
    {"2πt", "((2*pi)*t)"},
    {"ωx", "(3*x)"},
    {"x\u00A0+\u202Fy", "(x+y)"},
    {"1e−2", "1/100"},
    {"𝑥 + k₁", "(x+5)"},
    {"SIN(X) + Pi", "(sin(x)+pi)"},
    {0},
};

static const Case constants[] = {
    {"0.1 + 0.2", "3/10"},
    {"8/3", "8/3"},
    {".5 + 5. + 1E+2", "211/2"},
    {"(-2/3)^-3", "-27/8"},
    {"0^0", "1"},
    {"0^(1/2)", "0"},
    {"(-1)^(1e100 + 1)", "-1"},
    {"abs(-1/3) + min(1/3, 1/4) + max(1/3, 1/4)", "11/12"},
    {"x^(6/2)", "(x^3)"},
    {"x^a", "(x^2)"},
    {"x^sqrt(4)", "(x^2)"},
    {"x^(1/3)", "(x^1/3)"},
    {"(-pi)^3", "((-pi)^3)"},
    {"2pi", "(2*pi)"},
    {"0*log(x)", "(0*log(x))"},
    {"x - x", "(x-x)"},
    {"x^0", "(x^0)"},
    {0},
};

static const Case ambiguous[] = {
    {"1/2x", "write (1/2)*x or 1/(2*x)"},
    {"1/2 x", "write (1/2)*x or 1/(2*x)"},
    {"1/2(x)", "write (1/2)(x) or 1/(2(x))"},
    {"1/xy", "write (1/x)*y or 1/(x*y)"},
    {"x/(1+y)z", "write (x/(1+y))*z or x/((1+y)*z)"},
    {"x/y^2 z", "two ways"},
    {"x/-2y", "two ways"},
    {"x^y^z", "write (x^y)^z or x^(y^z)"},
    {"x^-y^2", "two ways"},
    {"x^2²", "two ways"},
    {"x²^3", "two ways"},
    {"e^2x", "write (e^2)*x or e^(2*x)"},
    {"e^xy", "two ways"},
    {"e^-a t", "two ways"},
    {"e^a t", "two ways"},
    {"2^a(x+1)", "two ways"},
    {"x^2y", "two ways"},
    {"sin x y", "write sin(x) y or sin(x y)"},
    {"sin 2x y", "write sin(2x) y or sin(2x y)"},
    {"sin²x y", "write sin²(x) y or sin²(x y)"},
    {"ln 2 x", "two ways"},
    {"sin x (1 - x)", "two ways"},
    {"1/sin x cos x", "two ways"},
    {"sin^-2(x)", "sin(x)^2"},
    {"log^-1(x)", "log(x)^2"},
    {"g^2(x, y)", "g(x)^2"},
    {"√2xy", "write √(2)x or √(2x)"},
    {"√x²", "two ways"},
    {"1/2|x|", "two ways"},
    {"x < y > z", "one way"},
    {"sin x^2", "write sin(x)^2 or sin(x^2)"},
    {"sin x²", "two ways"},
    {"sin x/2", "two ways"},
    {"2e-x", "write 2*e-x or 2*10^(-x)"},
    {"2e+ 3", "two ways"},
    {"2e1", "write 2*e1 or 2e+1"},
    {"1,5", "write 1.5 for a decimal"},
    {"(0,5)x", "write 0.5 for a decimal"},
    {"a(t)", "write a or a*t"},
    {"x(t - 1)", "looks like a call"},
    {"x(0)", "looks like a call"},
    {"r(y)", "looks like a call"},
    {"k1xy", "write k1x*y or k1*x*y"},
    {0},
};

static const Case wrong[] = {
    {"", "a value is missing"},
    {"x +", "a value is missing"},
    {"x * * y", "a value is missing before “*”"},
    {"()", "a value is missing"},
    {"(x", "never closed"},
    {"x)", "unexpected “)”"},
    {"2 3", "an operator is missing"},
    {"x 2", "an operator is missing"},
    {"1.2.3", "an operator is missing"},
    {"x+-y", "makes a range"},
    {"[1, 2] x", "starts a range"},
    {"y = 2", "a line defines one value"},
    {"sni(x)", "did you mean “sin”"},
    {"sinx", "did you mean sin(x)"},
    {"sin", "is a function"},
    {"sin -x", "is a function"},
    {"q", "unknown name “q”"},
    {"x2", "unknown name"},
    {"eta", "unknown name"},
    {"rate", "unknown name"},
    {"acot(x)", "not supported"},
    {"sinc t", "not supported"},
    {"cos2t", "did you mean cos(2t)"},
    {"sec + 1", "as in sec = 1"},
    {"y''", "no equation gives"},
    {"|x", "never closed"},
    {"(x}", "unexpected “}”"},
    {"a[1]", "index"},
    {"if x > 0 then 1 else 2", "a choice is written"},
    {"if(x > 0)then(1)", "a choice is written"},
    {"2 not x", "unexpected “not”"},
    {"g(x)", "takes 2 arguments, not 1"},
    {"log(x, 2)", "takes 1 argument, not 2"},
    {"r(x, y)", "not a function"},
    {"xⁿ", "unexpected “ⁿ”"},
    {"x\u200By", "U+200B"},
    {"x \\ 2", "continued"},
    {0},
};

static const Case undefined[] = {
    {"1/0", "divides by zero"},
    {"x/(a - 2)", "divides by zero"},
    {"x/sin(pi)", "divides by zero"},
    {"0^-1", "divides by zero"},
    {"sqrt(-1)", "“sqrt(-1)” is undefined"},
    {"0*log(0)", "undefined"},
    {"asin(2)", "undefined"},
    {"tan(pi/2)", "undefined"},
    {"(-8)^(1/3)", "undefined"},
    {"sin(pi)^-2", "undefined"},
    {"(-2)^x", "positive base"},
    {"heav(sin(pi))", "on a jump"},
    {"flr(log(e^3))", "on a jump"},
    {"mod(x, 0)", "“mod(x, 0)” divides by zero"},
    {"x^1e30", "too large"},
    {0},
};

static char *make_model(const char *formula)
{
    /* With k1x and e1 as names, k1xy and 2e1 have two readings. */
    return g_strdup_printf("x' = %s\ny' = 0\nz' = 0\na = 2\nω = 3\nk1 = 5\nk1x = 6\ne1 = 7\n"
                           "r = x^2\ng(u, x) = u - x\n",
                           formula);
}

static void test_read(gconstpointer cases)
{
    for (const Case *c = cases; c->formula; c++) {
        g_autofree char *text = make_model(c->formula);
        g_autoptr(Problem) problem = read_valid(text, NULL);
        g_autofree char *read = spell_operation(problem, problem->variables[0].rate);
        g_assert_cmpstr(read, ==, c->expected);
    }
}

static void test_refused(gconstpointer cases)
{
    for (const Case *c = cases; c->formula; c++) {
        g_autofree char *text = make_model(c->formula);
        g_autoptr(GError) error = read_invalid(text, NULL, c->expected);
        Span span;
        g_assert_true(model_error_get_span(error, &span));
        g_assert_cmpuint(span.start, <=, span.end);
        g_assert_cmpuint(span.end, <=, strcspn(text, "\n"));
    }
}

static void test_shares_operations(void)
{
    g_autoptr(Problem) problem =
        read_valid("x' = sin(x y) + 0.5\ny' = g(x)\ng(u) = sin(u*y) + 1/2", NULL);
    g_assert_cmpuint(problem->variables[0].rate, ==, problem->variables[1].rate);
    g_autofree char *quote =
        problem_quote(problem, problem->operations[problem->variables[1].rate].a);
    g_assert_cmpstr(quote, ==, "sin(x y)");
}

/* Whatever is typed, the reader gives a problem or an error that can be shown. */
static void test_random_text(void)
{
    static const char *const pieces[] = {
        "x",   "y",    "a",   "g",   "t",      "e", "π",  "sin", "min", "2", "0",  "1e",
        ".",   "+",    "-",   "*",   "/",      "^", "²",  "⁻",   "±",   "(", ")",  "[",
        "]",   ",",    "=",   "'",   " ",      "#", "\n", "@",   "″",   "d", "\r", "(0)",
        "eps", "\nq=", "/dt", "\n@", "total=", "|", "<",  "if(", "√",   "{", "}",  " and ",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint accepted = 0;
    for (int round = 0; round < 5000; round++) {
        g_autoptr(GString) formula = g_string_new(NULL);
        for (int i = g_rand_int_range(random, 1, 9); i > 0; i--)
            g_string_append(formula, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_autofree char *text = make_model(formula->str);
        g_autoptr(GError) error = NULL;
        g_autoptr(Problem) problem = model_read(text, NULL, &error);
        g_autofree char *shown =
            problem ? spell_problem(problem) : model_error_format(error, "f", text);
        g_assert_true(g_utf8_validate(shown, -1, NULL));
        accepted += problem != NULL;
    }
    g_assert_cmpuint(accepted, >, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/formulas/precedence", precedence, test_read);
    g_test_add_data_func("/formulas/implicit-products", products, test_read);
    g_test_add_data_func("/formulas/books", books, test_read);
    g_test_add_data_func("/formulas/jumps", jumps, test_read);
    g_test_add_data_func("/formulas/pasted", pasted, test_read);
    g_test_add_data_func("/formulas/constants", constants, test_read);
    g_test_add_data_func("/formulas/ambiguous", ambiguous, test_refused);
    g_test_add_data_func("/formulas/wrong", wrong, test_refused);
    g_test_add_data_func("/formulas/undefined", undefined, test_refused);
    g_test_add_func("/formulas/shares-operations", test_shares_operations);
    g_test_add_func("/formulas/random-text", test_random_text);
    return g_test_run();
}

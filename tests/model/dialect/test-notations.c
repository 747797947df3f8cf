/* The notations of books and of other programs: what each means, where its errors point, and how
 * it is edited. */
#include "model/edit.h"
#include "model/print.h"
#include "support.h"

/* In each of these tables, a model and the same in plain notation. */
static const char *const equations[][2] = {
    {"m x'' = -k x\nm = 2\nk = 8", "x'' = (-8x)/2"},
    {"y'' + 2y' + y = cos t", "y'' = cos(t) - (2y' + y)"},
    {"mx'' + cx' + kx = 0\nm = 2\nc = 3\nk = 5", "x'' = -(3x' + 5x)/2"},
    {"mv' = -kv\nm = 2\nk = 5", "v' = (-5v)/2"},
    {"ty' + y = 0", "y' = (-y)/t"},
    {"t^2y'' + ty' = y", "y'' = (y - t y')/t^2"},
    {"yy' = t\ny(0) = 1", "y' = t/y\ny(0) = 1"},
    {"(1 + t)y' = y", "y' = y/(1 + t)"},
    {"y'(1 + t) = y", "y' = y/(1 + t)"},
    {"y'/2 - y = 1", "y' = (1 - (-y))/(1/2)"},
    {"-x = x''", "x'' = -x"},
    {"0 = x'' + x", "x'' = -x"},
    {"x' = t - x''", "x'' = (x' - t)/-1"},
    {"x''' = x\nx''(0) = 1", "x‴ = x\nx″(0) = 1"},
    {"y⁽⁴⁾ = y", "y'''' = y"},
    {"x' = y\ny' = x' + 1", "x' = y\ny' = y + 1"},
    {"x' + y' = t\nx' = y", "y' = t - y\nx' = y"},
    {"x' + y' = 0\nx'' + x = y", "y' = -x'\nx'' = y - x"},
    {"a x + y' = 0\na = 2\nx' = 1", "y' = -(2x)\nx' = 1"},
    {"I θ'' = -θ\nI = 2", "θ'' = (-θ)/2"},
    {"I ω' = 3\nI = 2", "ω' = 3/2"},
    {"g x + x'' = 0\ng = 2", "x'' = -(2x)"},
    {"b y' = 1\nb = 2", "y' = 1/2"},
    {"ax' = 1 + x + ax\nx' = a\na = 2", "ax' = 1 + x + ax\nx' = 2"},
    {"y'(t) = -y(t)", "y' = -y"},
    {"y''(t) + y'(t) = y(t)^2", "y'' = y^2 - y'"},
    {"x' = t\nt' = 1\nt(0) = 0", "x' = t"},
    {"x' = a b; a = 2, b = 3; x(0) = [1, 2], @ total=2, eps=1;",
     "x' = 6\nx(0) = [1, 2]\n@ total=2, eps=1"},
    {"x' = y,\ny' = -x.", "x' = y\ny' = -x"},
    {"x' = -x; @ total=2, eps=0.5", "x' = -x\n@ total=2, eps=0.5"},
    {"x' = a\na := 2\nx(0) ∈ [1, 2]", "x' = 2\nx(0) = [1, 2]"},
    {"x' = ½x", "x' = (1/2)x"},
    {"x' = sec + mod(1)\nsec = 2\nmod(u) = 3u", "x' = 5"},
    {"x' = or + and\no = 2\nr = 3\nand = 1", "x' = 7"},
    {"x' = (x > a and x < n d)\na = 1\nn = 2\nd = 3", "x' = 1 < x < 6"},
    {"F = m x''\nm = 2\nF = 3", "x'' = 3/2"},
    {"v = dx/dt\nv' = -x", "x' = v\nv' = -x"},
    {"x'' = a\na = kx'\nk = 2", "x'' = 2x'"},
    {"y\" = -y with y(0) = 2 and y'(0) = 1", "y'' = -y\ny(0) = 2\ny'(0) = 1"},
    {NULL},
};

static const char *const derivatives[][2] = {
    {"ẋ = y\nẏ = -x", "x' = y\ny' = -x"},
    {"mẍ + cẋ + kx = 0\nm = 2\nc = 3\nk = 5\nẋ(0) = 1", "x'' = -(3x' + 5x)/2\nx'(0) = 1"},
    {"m ẍ = -x\nm = 2", "x'' = (-x)/2"},
    {"θ̈ = -sin θ - θ̇\nθ̇(0) = 1", "θ'' = -sin(θ) - θ'\nθ'(0) = 1"},
    {"ẋ₁ = x₂\nẋ₂ = -x₁", "x₁' = x₂\nx₂' = -x₁"},
    {"ü = -u\nż = u", "u'' = -u\nz' = u"},
    {"x' = größe + öx + ä\ngröße = 2\nö = 3\nä = a\na = 4", "x' = 2 + 3x + 4"},
    {"x' = ẋ\nẋ = -x", "x' = -x"},
    {"d²x/dt² = -x", "x'' = -x"},
    {"d^2x/dt^2 + dx/dt = x", "x'' = x - x'"},
    {"d^2 x / d t^2 = -(dx/dt)^3\ndx/dt(0) = 1", "x'' = -(x')^3\nx'(0) = 1"},
    {"m d²x/dt² = -x\nm = 2", "x'' = (-x)/2"},
    {"I dω/dt = -ω\nI = 2", "ω' = (-ω)/2"},
    {"CdV/dt = 1 - V\nC = 2", "V' = (1 - V)/2"},
    {"d/dt[x] = y\nd/dt(y(t)) = z\nd/dt z = x", "x' = y\ny' = z\nz' = x"},
    {"d²/dt² x = -x", "x'' = -x"},
    {"∂u/∂t = -u", "u' = -u"},
    {"dx(t)/dt = -x(t)", "x' = -x"},
    {"-x = d²x/dt²", "x'' = -x"},
    {"dy/dx = x - y", "y' = t - y"},
    {"y''(x) + y(x) = x", "y'' = t - y"},
    {"dr/dθ = r cos θ", "r' = r cos(t)"},
    {"x dy/dx + y = 0", "y' = (-y)/t"},
    {"dt/dx = x t", "dt/ds = s t"},
    {"dx/dt = dose/delay + dx/dt\ndose = 1\ndelay = 2\ndx = 3\ndt = 4", "x' = 5/4"},
    {"dxdt = y\ndy_dt = z\nzdot = x", "x' = y\ny' = z\nz' = x"},
    {"x' = dxdt\ndxdt = -x", "x' = -x"},
    {NULL},
};

static const char *const latex[][2] = {
    {"\\dot{x} = -\\frac{x}{2}", "x' = -(x/2)"},
    {"$\\ddot x + \\dot x = \\sin\\omega t$\n\\omega = 2", "x'' = sin(2t) - x'"},
    {"\\begin{align}\n\\dot{x} &= \\sigma(y - x), \\\\\n\\dot{y} &= x y "
     "\\nonumber\n\\end{align}\nsigma = 10",
     "x' = 10(y - x)\ny' = x y"},
    {"\\left\\{\\begin{array}{rcl} x' & = & y \\\\ y' & = & x \\end{array}\\right.",
     "x' = y\ny' = x"},
    {"\\[ \\frac{dx}{dt} = y, \\quad \\frac{\\mathrm{d}y}{\\mathrm{d}t} = -x. \\]",
     "x' = y\ny' = -x"},
    {"\\frac{d^2\\theta}{dt^2} + \\frac{g}{\\ell}\\sin\\theta = 0\ng = 6\n\\ell = 2",
     "θ'' = -(3 sin(θ))"},
    {"m\\frac{d^{2} x}{d t^{2}} = -x\nm = 2", "x'' = (-x)/2"},
    {"m \\ddot{x} = -x\nm = 2", "x'' = (-x)/2"},
    {"\\frac{d}{dt}x = x\\left(1 - \\dfrac{x}{K}\\right)\nK = 2", "x' = x(1 - x/2)"},
    {"\\frac{dy}{dx} = \\frac{1}{1 + \\frac{x}{y}}", "y' = 1/(1 + t/y)"},
    {"\\dot{x}_1 = x_{2}\n\\dot{x_{2}} = -\\omega_0^2 x_1x_2\nomega_0 = 3",
     "x_1' = x_2\nx_2' = -9x_1 x_2"},
    {"\\dot{S} = -\\beta\\gamma S \\cdot V_{\\text{max}}\nβ = 2\nγ = 3\nV_max = 5", "S' = -6S*5"},
    {"\\dot{x} = 1 - x^2y + \\mathrm{e}^{-t}\n\\dot y = \\sqrt{x}\\,\\left|y\\right|",
     "x' = 1 - x^2 y + exp(-t)\ny' = sqrt(x) abs(y)"},
    {"y^{\\prime\\prime} = \\frac12 \\cos 2\\pi t + \\operatorname{sgn}(y^\\prime)",
     "y'' = (1/2) cos(2 pi t) + sign(y')"},
    {"y^{(4)} = \\sin^{2} y \\times \\tan^{-1}(y) % a beam", "y'''' = sin(y)^2 * atan(y)"},
    {"\\dot x = \\lfloor t \\rfloor + \\log_{10} x\nx(0) \\in \\left[1, 2\\right]",
     "x' = flr(t) + log10(x)\nx(0) = [1, 2]"},
    {"\\begin{cases} \\dot x = y \\\\ \\dot y = \\Omega \\end{cases}\n\\Omega = 1 \\pm 0.5",
     "x' = y\ny' = Ω\nΩ = 1 ± 0.5"},
    {"\\frac{\\mathrm d x}{\\mathrm d t} = \\frac x2", "x' = x/2"},
    {"{\\displaystyle {\\frac {dx}{dt}}=2x}\n{\\dot {y}}=x", "x' = 2x\ny' = x"},
    {NULL},
};

static const char *const programs[][2] = {
    {"% decay\nk = 2;  % rate\nx' = -k.*x.^2./3; % x\nx(0) = -1;", "x' = -2x^2/3\nx(0) = -1"},
    {"x' = v % velocity\nv' = m % in kg\nm = 2 % m", "x' = v\nv' = 2"},
    {"x' = f(x) + ...\n 1\nf = @(u) u.^2;", "x' = x^2 + 1"},
    {"syms y(t)\ndiff(y, t, 2) == -diff(y(t),t)", "y'' = -y'"},
    {"import numpy as np\ny' = np.cos(np.pi*t) + math.e**y*e\ne = 2", "y' = cos(pi t) + exp(y)*2"},
    {"a, b = 2, 8/3\ndxdt = np.power(x, a) - b*np.maximum(x, 0)", "x' = x^2 - (8/3) max(x, 0)"},
    {"x' = f(x, 2) + np.where(x > 0, 1, t)\nf = lambda u, v: u*v",
     "x' = x*2 + if(x > 0)then(1)else(t)"},
    {"x'[t] == -Sin[x[t]]\nx[0] == 1", "x' = -sin(x)\nx(0) = 1"},
    {"{x'[t] == y[t], y'[t] == -x[t] E^-t,\n x[0] == 1, y[0] == Pi}",
     "x' = y\ny' = -x exp(-t)\nx(0) = 1\ny(0) = pi"},
    {"y''[x] + y[x] == ArcTan[x]; y'[0] == 1.5*^-1 (* slope *)", "y'' = atan(t) - y\ny'(0) = 0.15"},
    {"D[\\[Theta][t], {t, 2}] == f[\\[Theta][t]] a\nf[u_] := Sqrt[u]\na -> 2", "θ'' = sqrt(θ)*2"},
    {"x'[t] == If[x[t] == 0, 1, UnitStep[t - 1]]", "x' = if(x)then(heav(t - 1))else(1)"},
    {"x'[t] == -x[t] && x[0] == 1", "x' = -x\nx(0) = 1"},
    {NULL},
};

static const char *const starts[][2] = {
    {"y' = t\ny(1) = 2", "y' = t\ny(0) = 2\n@ t0=1"},
    {"y(pi) = 2\ny'' = t\ny'(π) = 1", "y'' = t\ny(0) = 2\ny'(0) = 1\n@ t0=pi"},
    {"y'' = t\ny(-1/2) = 2\ny'(-0.5) = 1", "y'' = t\ny(0) = 2\ny'(0) = 1\n@ t0=-0.5"},
    {"y' = t\ny(a) = 2\na = 3", "y' = t\ny(0) = 2\n@ t0=3"},
    {"y' = t\ny(t0) = 2\n@ t0=3", "y' = t\ny(0) = 2\n@ t0=3"},
    {"y'[x] == x\ny[2] == 1", "y' = t\ny(0) = 1\n@ t0=2"},
    {"y' = t\ny(0.0) = 2", "y' = t\ny(0) = 2"},
    {NULL},
};

/* A model, the text that its error points at, and a part of the message. */
static const char *const refused[][3] = {
    {"(x'')^2 + x = 0", "(x'')^2", "linear in its highest"},
    {"x' x' = 1", "x' x'", "linear in its highest"},
    {"1/x' = x", "1/x'", "linear in its highest"},
    {"x' = sin(x')", "sin(x')", "linear in its highest"},
    {"m x'' = -x\nm = 0", "m x'' = -x", "factor is 0"},
    {"x' + y' = 1\nx' - y' = 0", "x'", "in terms of the other"},
    {"x' = -x(t - 1)", "x", "looks like a call"},
    {"y^(4) + y'' = 0", "y^(4)", "two ways"},
    {"dy/dx = 1\ndz/dt = 1", "t", "by one variable"},
    {"dy/dx = t", "t", "another variable"},
    {"y' = x - y", "x", "dy/dx"},
    {"y'' = 1\ny(1) = 0\ny'(2) = 0", "2", "at one time"},
    {"y'' = 1\ny(0) = 0\ny'(2) = 0", "0", "at one time"},
    {"y' = 1\ny(1) = 0\n@ t0=2", "1", "at one time"},
    {"x' = 1\nt' = 2", "t", "is the time"},
    {"x' = y\nẏ = -x\ny = 1", "y", "y(0) ="},
    {"x' = t % 2", "%", "mod(a, b)"},
    {"a = 1; x' = 1/2x", "1/2x", "two ways"},
    {"a = 1, x' = 1,5", "1,5", "has a comma"},
    {"\\dot{x} = \\frac{\\beta}{2}", "\\beta", "unknown name “β”"},
    {"\\dot{x} = \\frac{x}{0}", "\\frac{x}{0}", "divides by zero"},
    {"\\dot{x} = \\int x", "\\int", "LaTeX's"},
    {"\\dot{x} = \\begin{cases} 1 & t < 1 \\end{cases}", "\\begin", "LaTeX's"},
    {"x' = np.sinc(x)", "np.sinc", "not supported"},
    {"x' = math.gamma(x)\ngamma = 1", "math", "unknown name"},
    {"x' = p[0]\np = 1", "p[0]", "index"},
    {"x' = 1; a = 1\na = 2", "a", "on line 1"},
    {"x[1..2]' = x[j+1]", "x[j+1]", "unknown name “x3”"},
    {"x[0..1]' = x[j-1]", "[j-1]", "negative"},
    {"x[2..1]' = 1", "[2..1]", "lower end first"},
    {"x[1..999999]' = 1", "[1..999999]", "1 MiB"},
    {"%[1..2]\nx[j]' = 1", "%[1..2]", "ends with %"},
    {"y' + 2xy = 1", "xy", "dy/dx"},
    {"dx = -2x", "x", "write x' for that"},
    {NULL},
};

/* A model, a name, and the model with that name's value set to [3, 4]. */
static const char *const edits[][3] = {
    {"x' = a; a = 2, x(0) = 1; % start", "x", "x' = a; a = 2, x(0) = [3, 4]; % start"},
    {"x' = a; a = 2, x(0) = 1", "a", "x' = a; a = [3, 4], x(0) = 1"},
    {"$\\dot x = 1,\\ x(0) = \\frac{1}{2}$", "x", "$\\dot x = 1,\\ x(0) = [3, 4]$"},
    {"\\dot x = \\alpha \\\\ \\alpha &= \\left[1, 2\\right] \\\\", "α",
     "\\dot x = \\alpha \\\\ \\alpha &= [3, 4] \\\\"},
    {"{x''[t] == 1, x'[0] == Pi}", "x'", "{x''[t] == 1, x'[0] == [3, 4]}"},
    {"ẍ = 1\nẋ(0) = np.pi", "x'", "ẍ = 1\nẋ(0) = [3, 4]"},
    {"x' = a b\na, b = 1, 2", "a", "x' = a b\na, b = [3, 4], 2"},
    {"y'' = 1\ny(pi) = 2;", "y", "y'' = 1\ny(pi) = [3, 4];"},
    {"y'' = 1\ny(1) = 2; @ eps=1\n# end", "y'",
     "y'' = 1\ny(1) = 2; @ eps=1\ny'(1) = [3, 4]\n# end"},
    {"x' = 1;", "x", "x' = 1;\nx(0) = [3, 4]"},
    {"x[1..2]'=1\ninit x[1]=5, x2=6", "x1", "x[1..2]'=1\ninit x[1]=[3, 4], x2=6"},
    {"x[1..2]'=1\ninit x[1..2]=5\ndone", "x1", "x[1..2]'=1\ninit x[1..2]=5\nx1(0) = [3, 4]\ndone"},
    {"%[1..2]\nx[j]'=1\nx[j](0)=5\n%", "x2", "%[1..2]\nx[j]'=1\nx[j](0)=5\n%\nx2(0) = [3, 4]"},
    {NULL},
};

static void test_alike(gconstpointer table)
{
    for (const char *const *pair = table; *pair; pair += 2) {
        g_autoptr(Problem) written = read_valid(pair[0], NULL), plain = read_valid(pair[1], NULL);
        g_autofree char *ours = spell_problem(written), *expected = spell_problem(plain);
        if (!g_str_equal(ours, expected))
            g_test_fail_printf("%s: %s is not %s", pair[0], ours, expected);
        /* The only warning is the one that says from when the times are counted. */
        if (written->n_warnings != (plain->start.text != NULL))
            g_test_fail_printf("%s: %u warnings", pair[0], written->n_warnings);
    }
}

static void test_refused(void)
{
    for (gsize i = 0; refused[i][0]; i++) {
        g_autoptr(GError) error = read_invalid(refused[i][0], NULL, refused[i][2]);
        Span span;
        g_assert_true(model_error_get_span(error, &span));
        g_autofree char *place = span_copy(refused[i][0], span);
        g_assert_cmpstr(place, ==, refused[i][1]);
    }
}

static void test_edits(void)
{
    for (gsize i = 0; edits[i][0]; i++) {
        g_autofree char *edited = model_set_initial(edits[i][0], edits[i][1], "[3, 4]");
        g_assert_cmpstr(edited, ==, edits[i][2]);
        g_autofree char *value = model_get_initial(edited, edits[i][1]);
        g_assert_cmpstr(value, ==, "[3, 4]");
        g_autofree char *timed = model_set_option(edited, "total", "7");
        g_autoptr(Problem) problem = read_valid(timed, NULL);
        g_assert_cmpfloat(problem->times[0].nearest, ==, 7);
    }
}

static void test_places(void)
{
    g_autoptr(Problem) problem =
        read_valid("a = 1; \\frac{dy}{dx} = \\sqrt{a y}; never y > x", NULL);
    g_autofree char *quote = problem_quote(problem, problem->variables[0].rate);
    g_autofree char *claim = span_copy(problem->text, problem->claims[0].span);
    g_assert_cmpstr(quote, ==, "\\sqrt{a y}");
    g_assert_cmpstr(claim, ==, "never y > x");
    g_autofree char *sentence = print_with_time_name(problem, g_strdup("At t = 1, for t ∈ [0, 1]"));
    g_assert_cmpstr(sentence, ==, "At x = 1, for x ∈ [0, 1]");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/notations/equations", equations, test_alike);
    g_test_add_data_func("/notations/derivatives", derivatives, test_alike);
    g_test_add_data_func("/notations/latex", latex, test_alike);
    g_test_add_data_func("/notations/programs", programs, test_alike);
    g_test_add_data_func("/notations/starts", starts, test_alike);
    g_test_add_func("/notations/refused", test_refused);
    g_test_add_func("/notations/edits", test_edits);
    g_test_add_func("/notations/places", test_places);
    return g_test_run();
}

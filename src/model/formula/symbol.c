/* The tables of built-in names. */
#include "model/formula/symbol.h"

#define ELEMENTARY(name, which)                                                                    \
    {                                                                                              \
        name, SYMBOL_BUILT_IN, .arity = 1, .operation = OP_FUNCTION,                               \
                               .function = ELEMENTARY_##which                                      \
    }

static const Symbol basic[] = {
    {"pi", .kind = SYMBOL_PI},
    {"π", .kind = SYMBOL_PI},
    {"e", .kind = SYMBOL_E},
    ELEMENTARY("sqrt", SQRT),
    ELEMENTARY("exp", EXP),
    ELEMENTARY("log", LOG),
    ELEMENTARY("ln", LOG),
    ELEMENTARY("sin", SIN),
    ELEMENTARY("cos", COS),
    ELEMENTARY("tan", TAN),
    ELEMENTARY("asin", ASIN),
    ELEMENTARY("acos", ACOS),
    ELEMENTARY("atan", ATAN),
    ELEMENTARY("sinh", SINH),
    ELEMENTARY("cosh", COSH),
    ELEMENTARY("tanh", TANH),
    {"log10", SYMBOL_COMPOSED, 1, .formula = "log(u)/log(10)"},
    {"abs", SYMBOL_BUILT_IN, 1, .operation = OP_ABS},
    {"min", SYMBOL_BUILT_IN, 2, .operation = OP_MIN},
    {"max", SYMBOL_BUILT_IN, 2, .operation = OP_MAX},
    {0},
};

/* Each formula is exact, and has the function's whole domain. */
static const Symbol further[] = {
    {"sec", SYMBOL_COMPOSED, 1, .formula = "1/cos(u)"},
    {"csc", SYMBOL_COMPOSED, 1, .formula = "1/sin(u)"},
    {"cot", SYMBOL_COMPOSED, 1, .formula = "cos(u)/sin(u)"},
    {"sech", SYMBOL_COMPOSED, 1, .formula = "1/cosh(u)"},
    {"csch", SYMBOL_COMPOSED, 1, .formula = "1/sinh(u)"},
    {"coth", SYMBOL_COMPOSED, 1, .formula = "1/tanh(u)"},
    ELEMENTARY("asinh", ASINH),
    {"acosh", SYMBOL_COMPOSED, 1, .formula = "2*asinh(sqrt((u - 1)/2))"},
    {"atanh", SYMBOL_COMPOSED, 1, .formula = "(log(1 + u) - log(1 - u))/2"},
    ELEMENTARY("erf", ERF),
    {"erfc", SYMBOL_COMPOSED, 1, .formula = "1 - erf(u)"},
    {"cbrt", SYMBOL_COMPOSED, 1, .formula = "if(u < 0, -(-u)^(1/3), u^(1/3))"},
    {"log2", SYMBOL_COMPOSED, 1, .formula = "log(u)/log(2)"},
    {"pow", SYMBOL_BUILT_IN, 2, .operation = OP_POWER},
    {"hypot", SYMBOL_COMPOSED, 2, .formula = "sqrt(u^2 + v^2)"},
    {"heav", SYMBOL_COMPOSED, 1, .formula = "u >= 0"},
    {"sign", SYMBOL_COMPOSED, 1, .formula = "if(u < 0, -1, u > 0)"},
    {"flr", SYMBOL_BUILT_IN, 1, .operation = OP_FLOOR},
    {"ceil", SYMBOL_COMPOSED, 1, .formula = "-flr(-u)"},
    {"mod", SYMBOL_COMPOSED, 2, .formula = "u - v*flr(u/v)"},
    /* XPPAUT's files define functions just for their animations, often with this one. */
    {"atan2", SYMBOL_UNSUPPORTED, .arity = 2},
    {0},
};

static const char *const aliases[][2] = {
    {"arcsin", "asin"},    {"arccos", "acos"},   {"arctan", "atan"},         {"arctg", "atan"},
    {"tg", "tan"},         {"ctg", "cot"},       {"cotan", "cot"},           {"cosec", "csc"},
    {"cosech", "csch"},    {"arcsinh", "asinh"}, {"arccosh", "acosh"},       {"arctanh", "atanh"},
    {"arsinh", "asinh"},   {"arcosh", "acosh"},  {"artanh", "atanh"},        {"log_2", "log2"},
    {"log_10", "log10"},   {"log_e", "log"},     {"power", "pow"},           {"cuberoot", "cbrt"},
    {"fabs", "abs"},       {"absolute", "abs"},  {"maximum", "max"},         {"minimum", "min"},
    {"heaviside", "heav"}, {"unitstep", "heav"}, {"heavisidetheta", "heav"}, {"sgn", "sign"},
    {"floor", "flr"},      {"ceiling", "ceil"},  {"arctan2", "atan2"},
};

/* Taking acot(x) for a·cot(x) would be a silent misreading. */
static const char *const foreign[] = {
    "acot",  "acoth",   "acsc",    "acsch",   "arccot",   "arccsc", "arcsec", "asec",
    "asech", "besseli", "besselj", "bessely", "del_shft", "delay",  "dirac",  "ishift",
    "lg",    "lgamma",  "normal",  "poisson", "ran",      "rand",   "randn",  "round",
    "shift", "sinc",    "sqr",     "step",    "sum",
};

const Symbol *symbol_list_basic(void)
{
    return basic;
}

static const Symbol *find_in(const Symbol *list, const char *name)
{
    for (; list->name; list++)
        if (list->arity > 0 && !g_ascii_strcasecmp(list->name, name))
            return list;
    return NULL;
}

const Symbol *symbol_find_function(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(aliases); i++)
        if (!g_ascii_strcasecmp(aliases[i][0], name))
            name = aliases[i][1];
    const Symbol *symbol = find_in(basic, name);
    return symbol ? symbol : find_in(further, name);
}

const Symbol *symbol_find_inverse(const Symbol *function)
{
    g_autofree char *name = g_strconcat("a", function->name, NULL);
    return function->kind == SYMBOL_BUILT_IN ? symbol_find_function(name) : NULL;
}

bool symbol_is_foreign(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(foreign); i++)
        if (!g_ascii_strcasecmp(foreign[i], name))
            return true;
    return false;
}

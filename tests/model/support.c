#include "support.h"

#include <string.h>

Problem *read_valid(const char *text, const Overrides *overrides)
{
    g_autoptr(GError) error = NULL;
    Problem *problem = model_read(text, overrides, &error);
    if (!problem)
        g_error("%s", model_error_format(error, "a valid model", text));
    return problem;
}

GError *read_invalid(const char *text, const Overrides *overrides, const char *cause)
{
    GError *error = NULL;
    g_autoptr(Problem) problem = model_read(text, overrides, &error);
    if (problem)
        g_error("this should be refused with “%s”: %.300s", cause, text);
    if (error->domain != MODEL_ERROR || !strstr(error->message, cause))
        g_error("“%s” should say “%s”, for: %.300s", error->message, cause, text);
    return error;
}

static char *spell_number(mpq_srcptr number)
{
    char *text = g_malloc(mpz_sizeinbase(mpq_numref(number), 10) +
                          mpz_sizeinbase(mpq_denref(number), 10) + 3);
    return mpq_get_str(text, 10, number);
}

static char *spell_leaf(const Problem *problem, const Operation *operation)
{
    if (operation->kind == OP_NUMBER)
        return spell_number(operation->number);
    if (operation->kind == OP_VARIABLE)
        return g_strdup(problem->variables[operation->a].name);
    return g_strdup(operation->kind == OP_PI ? "pi" : "t");
}

char *spell_operation(const Problem *problem, guint index)
{
    static const char *const functions[] = {"sqrt", "exp",  "log",  "sin",  "cos",  "tan",   "asin",
                                            "acos", "atan", "sinh", "cosh", "tanh", "asinh", "erf"};
    static const char *const signs[] = {
        [OP_ADD] = "+",   [OP_SUBTRACT] = "-", [OP_MULTIPLY] = "*", [OP_DIVIDE] = " / ",
        [OP_POWER] = "^", [OP_MIN] = " min ",  [OP_MAX] = " max ",
    };
    const Operation *operation = &problem->operations[index];
    if (operation_arity(operation->kind) == 0)
        return spell_leaf(problem, operation);

    g_assert_cmpuint(MAX(operation->a, operation->b), <, index);
    g_autofree char *a = spell_operation(problem, operation->a);
    if (operation->kind == OP_NEGATE)
        return g_strdup_printf("(-%s)", a);
    if (operation_arity(operation->kind) == 1)
        return g_strdup_printf("%s(%s)",
                               operation->kind == OP_ABS     ? "abs"
                               : operation->kind == OP_FLOOR ? "floor"
                                                             : functions[operation->function],
                               a);
    g_autofree char *b = spell_operation(problem, operation->b);
    if (operation->kind == OP_SWITCH) {
        g_autofree char *c = spell_operation(problem, operation->c),
                        *d = spell_operation(problem, operation->d);
        return g_strdup_printf("{%s: %s, %s, %s}", a, b, c, d);
    }
    return g_strdup_printf("(%s%s%s)", a, signs[operation->kind], b);
}

static void append(GString *out, const char *before, const Problem *problem, guint operation)
{
    g_autofree char *text = spell_operation(problem, operation);
    g_string_append_printf(out, "%s%s", before, text);
}

char *spell_problem(const Problem *problem)
{
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        g_string_append(out, variable->name);
        append(out, variable->is_parameter ? " stays " : "'=", problem, variable->rate);
        if (variable->low.operation == variable->high.operation) {
            append(out, " at ", problem, variable->low.operation);
        } else {
            append(out, " in [", problem, variable->low.operation);
            append(out, ",", problem, variable->high.operation);
            g_string_append(out, "]");
        }
        g_string_append(out, "; ");
    }
    for (guint i = 0; i < problem->n_times; i++)
        append(out, i == 0 ? "T=" : ",", problem, problem->times[i].operation);
    append(out, "; eps=", problem, problem->eps.operation);
    return g_string_free(out, FALSE);
}

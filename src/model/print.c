/* Writing operations out with as few brackets as they need. */
#include "model/print.h"

#include <math.h>
#include <string.h>

/* Past so many bytes, or so many levels, an ellipsis stands for the rest. */
#define MAX_LINE 160
#define MAX_DEPTH 60

/* How tightly an operation binds. */
typedef enum {
    RANK_SUM,
    RANK_PRODUCT,
    RANK_POWER,
    RANK_ATOM
} Rank;

static Rank rank_of(const Operation *operation)
{
    switch (operation->kind) {
    case OP_ADD:
    case OP_SUBTRACT:
        return RANK_SUM;
    case OP_NEGATE:
    case OP_MULTIPLY:
    case OP_DIVIDE:
        return RANK_PRODUCT;
    case OP_POWER:
        return RANK_POWER;
    default:
        return RANK_ATOM;
    }
}

/* A short decimal if that is exact; else a fraction, in brackets. */
static void append_number(GString *out, mpq_srcptr number, bool leads)
{
    char digits[48];
    mpq_t millionths;
    mpq_init(millionths);
    mpq_set_ui(millionths, 1000000, 1);
    mpq_mul(millionths, millionths, number);
    bool is_decimal = mpz_cmp_ui(mpq_denref(millionths), 1) == 0 && fabs(mpq_get_d(number)) < 1e9;
    mpq_clear(millionths);

    if (is_decimal)
        g_ascii_formatd(digits, sizeof digits, "%.15g", mpq_get_d(number));
    else if (gmp_snprintf(digits, sizeof digits, "%Qd", number) >= (int)sizeof digits)
        g_strlcpy(digits, "…", sizeof digits);
    bool needs_brackets = strchr(digits, '/') || (*digits == '-' && !leads);
    g_string_append_printf(out, needs_brackets ? "(%s)" : "%s", digits);
}

typedef struct {
    const Problem *problem;
    GString *out;
    guint depth;
} Printer;

static void append_operand(Printer *printer, guint index, Rank least, bool leads);

static void append_call(Printer *printer, const Operation *operation)
{
    static const char *const functions[] = {"sqrt", "exp",  "log",  "sin",  "cos",  "tan",   "asin",
                                            "acos", "atan", "sinh", "cosh", "tanh", "asinh", "erf"};
    static const char *const others[] = {
        [OP_ABS] = "abs", [OP_MIN] = "min", [OP_MAX] = "max", [OP_FLOOR] = "floor"};
    g_string_append_printf(printer->out, "%s(",
                           operation->kind == OP_FUNCTION ? functions[operation->function]
                                                          : others[operation->kind]);
    append_operand(printer, operation->a, RANK_SUM, true);
    if (operation_arity(operation->kind) == 2) {
        g_string_append(printer->out, ", ");
        append_operand(printer, operation->b, RANK_SUM, true);
    }
    g_string_append_c(printer->out, ')');
}

static bool is_number(const Printer *printer, guint index, long value)
{
    mpq_srcptr number = printer->problem->operations[index].number;
    return number && mpq_cmp_si(number, value, 1) == 0;
}

static void append_comparison(Printer *printer, guint test, const char *sign)
{
    const Operation *difference = &printer->problem->operations[test];
    bool has_sides = difference->kind == OP_SUBTRACT;
    g_string_append_c(printer->out, '(');
    append_operand(printer, has_sides ? difference->a : test, RANK_SUM, true);
    g_string_append_printf(printer->out, has_sides ? " %s " : " %s 0", sign);
    if (has_sides)
        append_operand(printer, difference->b, RANK_SUM, true);
    g_string_append_c(printer->out, ')');
}

static void append_branch(Printer *printer, const char *keyword, guint branch)
{
    g_string_append_printf(printer->out, "%s(", keyword);
    append_operand(printer, branch, RANK_SUM, true);
    g_string_append_c(printer->out, ')');
}

/* The comparison picks out the one branch that differs from the others. */
static void append_choice(Printer *printer, Operation choice)
{
    static const char *const signs[][2] = {{"<", "≥"}, {"==", "≠"}, {">", "≤"}};
    guint odd = choice.b == choice.c ? 2 : choice.b == choice.d ? 1 : 0;
    guint yes = choice.operands[1 + odd], no = odd == 0 ? choice.d : choice.b;
    bool has_three = odd == 0 && choice.c != choice.d;
    if (!has_three && is_number(printer, yes, 0) && is_number(printer, no, 1)) {
        append_comparison(printer, choice.a, signs[odd][1]);
        return;
    }
    bool is_truth = !has_three && is_number(printer, yes, 1) && is_number(printer, no, 0);
    g_string_append(printer->out, is_truth ? "" : "if");
    append_comparison(printer, choice.a, signs[odd][0]);
    if (is_truth)
        return;
    append_branch(printer, "then", yes);
    if (!has_three) {
        append_branch(printer, "else", no);
        return;
    }
    g_string_append(printer->out, "else(");
    choice.b = choice.c;
    append_choice(printer, choice);
    g_string_append_c(printer->out, ')');
}

static void append_switch(Printer *printer, const Operation *choice)
{
    if (is_number(printer, choice->b, -1) && is_number(printer, choice->c, 0) &&
        is_number(printer, choice->d, 1))
        append_branch(printer, "sign", choice->a);
    else
        append_choice(printer, *choice);
}

/* `leads` says that nothing stands before it, so that a minus sign needs no brackets. */
static void append_operation(Printer *printer, const Operation *operation, bool leads)
{
    static const char *const signs[] = {[OP_ADD] = " + ",
                                        [OP_SUBTRACT] = " - ",
                                        [OP_MULTIPLY] = "·",
                                        [OP_DIVIDE] = "/",
                                        [OP_POWER] = "^"};
    OperationKind kind = operation->kind;
    Rank rank = rank_of(operation);
    if (kind == OP_NUMBER) {
        append_number(printer->out, operation->number, leads);
    } else if (kind == OP_VARIABLE) {
        g_string_append(printer->out, printer->problem->variables[operation->a].name);
    } else if (kind == OP_PI || kind == OP_TIME) {
        g_string_append(printer->out, kind == OP_PI ? "π" : printer->problem->time_name);
    } else if (kind == OP_NEGATE) {
        g_string_append(printer->out, leads ? "-" : "(-");
        append_operand(printer, operation->a, RANK_PRODUCT, false);
        g_string_append(printer->out, leads ? "" : ")");
    } else if (kind == OP_SWITCH) {
        append_switch(printer, operation);
    } else if (rank == RANK_ATOM) {
        append_call(printer, operation);
    } else {
        bool is_quotient = printer->problem->operations[operation->a].kind == OP_DIVIDE;
        append_operand(printer, operation->a,
                       kind == OP_POWER || (rank == RANK_PRODUCT && is_quotient) ? RANK_ATOM : rank,
                       leads && kind != OP_POWER);
        g_string_append(printer->out, signs[kind]);
        append_operand(printer, operation->b,
                       kind == OP_MULTIPLY || kind == OP_ADD ? rank : rank + 1, false);
    }
}

static void append_operand(Printer *printer, guint index, Rank least, bool leads)
{
    if (printer->out->len > MAX_LINE || printer->depth == MAX_DEPTH) {
        g_string_append(printer->out, g_str_has_suffix(printer->out->str, "…") ? "" : "…");
        return;
    }
    const Operation *operation = &printer->problem->operations[index];
    bool needs_brackets = rank_of(operation) < least;
    g_string_append(printer->out, needs_brackets ? "(" : "");
    printer->depth++;
    append_operation(printer, operation, leads || needs_brackets);
    printer->depth--;
    g_string_append(printer->out, needs_brackets ? ")" : "");
}

char *print_operation(const Problem *problem, guint operation)
{
    Printer printer = {problem, g_string_new(NULL), 0};
    append_operand(&printer, operation, RANK_SUM, true);
    return g_string_free(printer.out, FALSE);
}

char *print_with_time_name(const Problem *problem, char *sentence)
{
    bool is_settled = g_str_equal(problem->time_name, "t");
    for (guint i = 0; i < problem->n_variables; i++)
        is_settled |= g_str_equal(problem->variables[i].name, "t"); /* t may then be either */
    if (is_settled || !sentence)
        return sentence;
    g_autofree char *old = sentence;
    g_autoptr(GRegex) time = g_regex_new("\\bt(?= [=∈] )", 0, 0, NULL);
    return g_regex_replace_literal(time, old, -1, 0, problem->time_name, 0, NULL);
}

char *print_time(const Problem *problem, const char *time)
{
    const char *start = problem->start.text;
    return start ? g_strdup_printf("%s + %s", start, time) : g_strdup(time);
}

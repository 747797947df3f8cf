/* Prints a problem's equations, and finds its parameters. */
#include "app/editor/model-summary.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/edit.h"
#include "model/model.h"

#define MAX_LINE 160
#define MAX_DEPTH 60
#define MAX_EQUATIONS 6
#define MAX_PARAMETERS 12
#define MAX_CANDIDATES 64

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
    static const char *const functions[] = {"sqrt", "exp",  "log",  "sin",  "cos",  "tan",
                                            "asin", "acos", "atan", "sinh", "cosh", "tanh"};
    static const char *const others[] = {[OP_ABS] = "abs", [OP_MIN] = "min", [OP_MAX] = "max"};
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
        g_string_append(printer->out, kind == OP_PI ? "π" : "t");
    } else if (kind == OP_NEGATE) {
        g_string_append(printer->out, leads ? "-" : "(-");
        append_operand(printer, operation->a, RANK_PRODUCT, false);
        g_string_append(printer->out, leads ? "" : ")");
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

char *model_summary_equations(const Problem *problem)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(problem->n_variables, MAX_EQUATIONS); i++) {
        g_autoptr(GString) line = g_string_new(NULL);
        append_operand(&(Printer){problem, line, 0}, problem->variables[i].rate, RANK_SUM, true);
        g_string_append_printf(text, "%s%s' = %s", i > 0 ? "\n" : "", problem->variables[i].name,
                               line->str);
    }
    g_string_append(text, problem->n_variables > MAX_EQUATIONS ? "\n…" : "");
    g_string_replace(text, "-", "−", 0);
    g_string_replace(text, "'", "′", 0);
    if (problem->start.text) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("All times are counted from t0 = %s."), problem->start.text);
    }
    return g_string_free(text, FALSE);
}

static bool read_value(const char *text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    if (end != text && *end == '/')
        *value /= g_ascii_strtod(end + 1, &end);
    return end != text && *end == '\0' && fabs(*value) < 1e300;
}

static bool is_taken(const Problem *problem, const GArray *parameters, const char *name)
{
    for (guint i = 0; i < problem->n_variables; i++)
        if (g_ascii_strcasecmp(problem->variables[i].name, name) == 0)
            return true;
    for (guint i = 0; i < parameters->len; i++)
        if (g_str_equal(g_array_index(parameters, Parameter, i).name, name))
            return true;
    return false;
}

static void parameter_clear(gpointer parameter)
{
    g_free(((Parameter *)parameter)->name);
}

/* The pattern only finds candidates. The model's own reader says what each is set to. */
GArray *model_summary_list_parameters(const Problem *problem)
{
    GArray *parameters = g_array_new(FALSE, FALSE, sizeof(Parameter));
    g_array_set_clear_func(parameters, parameter_clear);
    if (!problem)
        return parameters;

    g_autoptr(GRegex) pattern = g_regex_new("[#@][^\\r\\n]*|\\b(\\pL\\w*)\\h*=", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(pattern, problem->text, 0, &match);
    for (int i = 0;
         i < MAX_CANDIDATES && parameters->len < MAX_PARAMETERS && g_match_info_matches(match);
         i++) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        g_autofree char *written = name && *name ? model_get_initial(problem->text, name) : NULL;
        double value = 0;
        if (written && read_value(written, &value) && !is_taken(problem, parameters, name))
            g_array_append_vals(parameters, &(Parameter){g_steal_pointer(&name), value}, 1);
        g_match_info_next(match, NULL);
    }
    return parameters;
}

char *model_summary_offer_parameter(const char *text, const GError *error, char **name)
{
    Span span;
    if (!model_error_get_span(error, &span) || span.end > strlen(text) || span.start >= span.end)
        return NULL;
    g_autofree char *word = g_strndup(text + span.start, span.end - span.start);
    bool is_call = text[span.end] == '(' && g_utf8_strlen(word, -1) > 1;
    if (is_call || !g_regex_match_simple("^\\pL\\w*$", word, 0, 0))
        return NULL;

    /* Right after the line at fault, so that no place before it moves. */
    int end = (int)(span.end + strcspn(text + span.end, "\r\n"));
    g_autofree char *mended = g_strdup_printf("%.*s\n%s = 1%s", end, text, word, text + end);
    g_autoptr(GError) remaining = NULL;
    g_autoptr(Problem) problem = model_read(mended, NULL, &remaining);
    Span next;
    if (!problem && (!model_error_get_span(remaining, &next) || next.start == span.start ||
                     (next.start > (guint)end && next.start <= end + strlen(word))))
        return NULL;
    *name = g_steal_pointer(&word);
    return g_steal_pointer(&mended);
}

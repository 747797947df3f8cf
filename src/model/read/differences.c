/* Each difference here was seen in XPPAUT 6.11. */
#include "model/read/differences.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/syntax/token.h"

/* XPPAUT ignores letter case, so it may take a name for an argument, and e for E. */
static const Symbol *find_rival(const Outline *outline, const Symbol *symbol, const Scope *scope)
{
    const Symbol *argument = scope == outline->scope ? NULL : scope_find_alike(scope, symbol->name);
    return argument || symbol->kind != SYMBOL_E ? argument : scope_find_exact(scope, "E");
}

void differences_in_formula(Outline *outline, const Formula *formula, const Scope *scope)
{
    if (!outline->is_xppaut)
        return;
    if (formula->regrouped.end > 0)
        outline_warn(outline, formula->regrouped,
                     _("XPPAUT groups “%s” otherwise; put each of its operands in brackets"),
                     excerpt(outline->text->str, formula->regrouped).text);
    for (guint i = 0; i < formula->instructions->len; i++) {
        const Instruction *use = &g_array_index(formula->instructions, Instruction, i);
        const Symbol *rival =
            use->kind == DO_SYMBOL ? find_rival(outline, use->symbol, scope) : NULL;
        if (rival)
            outline_warn(outline, use->span, _("XPPAUT takes “%s” for “%s”; here the two differ"),
                         use->symbol->name, rival->name);
    }
}

static bool is_plain_number(const char *text, Span span)
{
    span = span_trim(text, span);
    if (!token_skip(text, &span, TOKEN_MINUS))
        token_skip(text, &span, TOKEN_PLUS);
    return text[span.start] != ' ' && token_skip(text, &span, TOKEN_NUMBER) &&
           token_skip(text, &span, TOKEN_END);
}

void differences_in_number(Outline *outline, const Formula *formula)
{
    const char *text = outline->text->str;
    if (!outline->is_xppaut || formula->kind != FORMULA_SINGLE ||
        formula->span.start > outline->model_length || is_plain_number(text, formula->span))
        return;
    Excerpt written = excerpt(text, formula->span);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, "%.15g", g_ascii_strtod(written.text, NULL));
    outline_warn(outline, formula->span,
                 _("XPPAUT reads “%s” as %s; here the whole formula counts"), written.text, number);
}

/* ---- Definitions ---- */

/* For each operation, whether it changes along a solution. */
static bool *find_moving(const Problem *problem)
{
    bool *moves = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        moves[i] = operation->kind == OP_TIME || (operation->kind == OP_VARIABLE &&
                                                  !problem->variables[operation->a].is_parameter);
        for (guint j = 0; j < operation_arity(operation->kind); j++)
            moves[i] |= moves[operation->operands[j]];
    }
    return moves;
}

static void warn_of_order(Outline *outline, const Definition *helper, const bool *moves)
{
    for (guint i = 0; i < helper->formula->instructions->len; i++) {
        const Instruction *instruction =
            &g_array_index(helper->formula->instructions, Instruction, i);
        if (instruction->kind == DO_SYMBOL && instruction->symbol->kind == SYMBOL_VALUE &&
            instruction->symbol->index > helper->symbol->index &&
            moves[outline_get(outline, instruction->symbol->index)->operation])
            outline_warn(outline, instruction->span,
                         _("“%s” is defined further down, so XPPAUT uses an old value of it; "
                           "here it is up to date"),
                         instruction->symbol->name);
    }
}

static void warn_of_definitions(Outline *outline, const Problem *problem)
{
    g_autofree bool *moves = find_moving(problem);
    for (guint i = 0; i < outline->definitions->len; i++) {
        const Definition *definition = outline_get(outline, i);
        if (definition->origin == LINE_PARAMETERS)
            differences_in_number(outline, definition->formula);
        else if (definition->origin == LINE_VALUE)
            warn_of_order(outline, definition, moves);
        else if (definition->origin == LINE_DERIVED && moves[definition->operation])
            outline_warn(outline, definition->name,
                         _("XPPAUT works out “%s” once; here it changes along the solution"),
                         definition->symbol->name);
    }
}

/* ---- Spaces ---- */

static bool has_space(const char *text, guint start, guint end)
{
    return start < end &&
           (memchr(text + start, ' ', end - start) || memchr(text + start, '\t', end - start));
}

static void offer_without_spaces(Outline *outline, Warning *warning, Span span)
{
    g_autofree char *written = span_copy(outline->text->str, span);
    g_auto(GStrv) pieces = g_strsplit_set(written, " \t", -1);
    g_autofree char *joined = g_strjoinv("", pieces);
    outline_offer(outline, warning, span, "%s", joined);
}

static void warn_of_lost_value(Outline *outline, Span name, Span value)
{
    const char *text = outline->text->str;
    Span whole = {name.start, value.end};
    if (is_plain_number(text, value) && g_ascii_strtod(text + value.start, NULL) != 0)
        offer_without_spaces(
            outline,
            outline_warn(outline, whole,
                         _("XPPAUT loses the value of “%s” for its spaces; here it counts"),
                         excerpt(text, whole).text),
            whole);
}

static void warn_of_spaces(Outline *outline, const Line *line)
{
    const char *text = outline->text->str;
    Span rest = line->body;
    if (line->kind == LINE_FUNCTION && has_space(text, line->arguments.start, line->arguments.end))
        offer_without_spaces(outline,
                             outline_warn(outline, line->left,
                                          _("XPPAUT does not bind an argument with a space beside "
                                            "it, as in “%s”; here it is bound"),
                                          excerpt(text, line->left).text),
                             line->left);
    if (line->kind == LINE_INITIAL &&
        (has_space(text, line->left.start, line->left.end) ||
         (text[rest.start] == '-' && has_space(text, rest.start - 1, rest.start))))
        warn_of_lost_value(outline, line->name, line->body);
    /* With a space before the = too, XPPAUT refuses the file, and so misleads nobody. */
    for (Item item; (line->kind == LINE_PARAMETERS || line->kind == LINE_INITIALS) &&
                    item_read(text, &rest, &item);)
        if (text[item.name.end] == '=' && has_space(text, item.name.end, item.value.start))
            warn_of_lost_value(outline, item.name, item.value);
    for (Span key, value; line->kind == LINE_OPTIONS && option_read(text, &rest, &key, &value);)
        if ((span_is(text, key, "total") || span_is(text, key, "t0")) &&
            has_space(text, key.end, value.start))
            warn_of_lost_value(outline, key, value);
}

void differences_in_problem(Outline *outline, const Problem *problem)
{
    if (!outline->is_xppaut)
        return;
    warn_of_definitions(outline, problem);
    Span rest = outline_get_model(outline);
    for (Line line; line_read(outline->text->str, &rest, &line);)
        warn_of_spaces(outline, &line);
}

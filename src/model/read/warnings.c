/* The warnings about names, definitions and lines. */
#include "model/read/warnings.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/syntax/line.h"
#include "model/syntax/token.h"

/* XPPAUT ignores letter case, so it may take a name for an argument, and e for E. */
static const Symbol *find_rival(const Outline *outline, const Symbol *symbol, const Scope *scope)
{
    const Symbol *argument = scope == outline->scope ? NULL : scope_find_alike(scope, symbol->name);
    return argument || symbol->kind != SYMBOL_E ? argument : scope_find_exact(scope, "E");
}

void warn_of_names(Outline *outline, const Formula *formula, const Scope *scope)
{
    if (outline->is_xppaut && formula->regrouped.end > 0)
        outline_warn(outline, formula->regrouped,
                     _("XPPAUT groups “%s” otherwise; put each of its operands in brackets"),
                     excerpt(outline->text->str, formula->regrouped).text);
    for (guint i = 0; i < formula->instructions->len; i++) {
        const Instruction *instruction = &g_array_index(formula->instructions, Instruction, i);
        if (instruction->kind != DO_SYMBOL)
            continue;
        char written = outline->text->str[instruction->span.start];
        const Symbol *rival =
            outline->is_xppaut ? find_rival(outline, instruction->symbol, scope) : NULL;
        if (instruction->symbol->kind == SYMBOL_TIME && written == 'T')
            outline_warn(outline, instruction->span,
                         _("“T” is not defined, so it is read as the time t"));
        else if (instruction->symbol->kind == SYMBOL_E && written == 'E')
            outline_warn(outline, instruction->span,
                         _("“E” is not defined, so it is read as Euler's number e"));
        else if (rival)
            outline_warn(outline, instruction->span,
                         _("XPPAUT takes “%s” for “%s”; here the two differ"),
                         instruction->symbol->name, rival->name);
    }
}

static bool is_plain_number(const char *text, Span span)
{
    if (!token_skip(text, &span, TOKEN_MINUS))
        token_skip(text, &span, TOKEN_PLUS);
    return token_skip(text, &span, TOKEN_NUMBER) && token_skip(text, &span, TOKEN_END);
}

void warn_of_number(Outline *outline, const Formula *formula)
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
            warn_of_number(outline, definition->formula);
        else if (definition->origin == LINE_VALUE)
            warn_of_order(outline, definition, moves);
        else if (definition->origin == LINE_DERIVED && moves[definition->operation])
            outline_warn(outline, definition->name,
                         _("XPPAUT works out “%s” once; here it changes along the solution"),
                         definition->symbol->name);
    }
}

/* ---- Lines ---- */

static void warn_of_options(Outline *outline, Span rest)
{
    const char *text = outline->text->str;
    for (Span key, value; option_read(text, &rest, &key, &value);) {
        Span option = {key.start, value.end};
        if (span_is(text, key, "dt") && token_peek(text, value).kind == TOKEN_MINUS)
            outline_warn(
                outline, option,
                _("a negative dt has no effect here; to run backward, make total negative"));
        else if (span_is(text, key, "fold"))
            outline_warn(outline, option,
                         _("fold has no effect here: angles are not reduced to one turn"));
    }
}

static void warn_of_leftovers(Outline *outline, Span rest)
{
    for (Line line; line_read(outline->text->str, &rest, &line);) {
        if (line.kind == LINE_EQUATION || line.kind == LINE_INITIAL || line.kind == LINE_OPTIONS ||
            line.kind == LINE_PARAMETERS || line.kind == LINE_INITIALS) {
            outline_warn(outline, line.name, _("this line comes after “done”, so it is not read"));
            return;
        }
    }
}

static void warn_of_lines(Outline *outline)
{
    Span rest = outline_get_model(outline);
    for (Line line; line_read(outline->text->str, &rest, &line);) {
        if (line.kind == LINE_OPTIONS)
            warn_of_options(outline, line.body);
        else if (line.kind == LINE_DONE)
            warn_of_leftovers(outline, (Span){line.comment.end, rest.end});
    }
}

static int compare_places(gconstpointer left, gconstpointer right)
{
    const Warning *a = left, *b = right;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

void warnings_finish(Outline *outline, Problem *problem)
{
    if (problem->start.text)
        outline_warn(outline, outline->start.span,
                     _("t starts at %s in the formulas; all other times are counted from there"),
                     excerpt(outline->text->str, outline->start.span).text);
    warn_of_lines(outline);
    if (outline->is_xppaut)
        warn_of_definitions(outline, problem);
    g_array_sort(outline->warnings, compare_places);
    problem->n_warnings = outline->warnings->len;
    problem->warnings = g_array_steal(outline->warnings, NULL);
}

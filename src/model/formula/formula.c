/* Whole formulas: one value, a range, a list, or the two sides of an equation. */
#include "model/formula/formula.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/formula/grammar.h"

static bool parse_part(Parser *parser, Formula *formula, bool (*parse)(Parser *))
{
    const Word *first = parser->word;
    if (!parse(parser))
        return false;
    Span span = span_from(parser, first);
    g_array_append_val(formula->parts, span);
    return true;
}

/* A square bracket only groups if something follows it, as in [1 - x]/2. */
static bool is_at_range(const Parser *parser)
{
    const Word *word = parser->word;
    if (word->kind != TOKEN_OPEN_RANGE)
        return false;
    int depth = 0;
    do {
        if (depth == 1 && word->kind == TOKEN_COMMA)
            return true;
        depth += token_nesting(word++->kind);
    } while (depth > 0 && word->kind != TOKEN_END);
    return word->kind == TOKEN_END;
}

static bool parse_ends(Parser *parser, Formula *formula)
{
    const Word *opening = parser->word++;
    formula->kind = FORMULA_ENDS;
    if (!parse_part(parser, formula, parse_sum))
        return false;
    if (!take(parser, TOKEN_COMMA))
        return model_fail(parser->error, parser->word->span, _("a range is written [low, high]"));
    return parse_part(parser, formula, parse_sum) && parser_close(parser, opening);
}

static bool parse_radius(Parser *parser, Formula *formula, const Word *centre)
{
    const Word *radius = parser->word;
    formula->kind = FORMULA_RADIUS;
    if (!parse_part(parser, formula, parse_product))
        return false;
    const Word *next = parser->word;
    if (!take(parser, TOKEN_PLUS) && !take(parser, TOKEN_MINUS))
        return true;
    if (!parse_product(parser))
        return false;
    Excerpt term = quote(parser, next, parser->word);
    return model_fail(parser->error, span_from(parser, centre),
                      _("“%s” can be read in two ways: write %s %s ± %s or %s ± (%s)"),
                      quote(parser, centre, parser->word).text,
                      quote(parser, centre, radius - 1).text, term.text,
                      quote(parser, radius, next).text, quote(parser, centre, radius - 1).text,
                      quote(parser, radius, parser->word).text);
}

static bool parse_whole(Parser *parser, Formula *formula, Allow allow)
{
    const Word *first = parser->word;
    if (allow == ALLOW_RANGE && is_at_range(parser))
        return parse_ends(parser, formula);
    if (!parse_part(parser, formula, parse_condition))
        return false;
    if (allow == ALLOW_RANGE && take(parser, TOKEN_PLUS_MINUS))
        return parse_radius(parser, formula, first);
    while (allow == ALLOW_LIST && take(parser, TOKEN_COMMA)) {
        formula->kind = FORMULA_LIST;
        if (!parse_part(parser, formula, parse_sum))
            return false;
    }
    return true;
}

/* Adds the instructions of `span` to the formula. */
static bool parse_into(Formula *formula, Parser parser, Span span, Allow allow, const Scope *scope)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    if (!words_read(parser.text, span, scope, words, parser.error))
        return false;
    parser.word = &g_array_index(words, Word, 0);
    parser.instructions = formula->instructions;
    if (!parse_whole(&parser, formula, allow))
        return false;
    if (parser.regrouped.end > 0)
        formula->regrouped = parser.regrouped;
    return is_at(&parser, TOKEN_END) || parser_fail_unexpected(&parser);
}

static Formula *formula_new(Span span)
{
    Formula *formula = g_new0(Formula, 1);
    formula->span = span;
    formula->instructions = g_array_new(FALSE, FALSE, sizeof(Instruction));
    formula->parts = g_array_new(FALSE, FALSE, sizeof(Span));
    return formula;
}

Formula *formula_parse(const char *text, Span span, Allow allow, const Scope *scope,
                       Builder *builder, GError **error)
{
    g_autoptr(Formula) formula = formula_new(span);
    Parser parser = {text, true, builder, .error = error};
    return parse_into(formula, parser, span, allow, scope) ? g_steal_pointer(&formula) : NULL;
}

Formula *formula_parse_equation(const char *text, Span left, Span right, const Symbol *derivative,
                                const Scope *scope, Builder *builder, GError **error)
{
    g_autoptr(Formula) formula = formula_new((Span){left.start, right.end});
    Parser parser = {text, true, builder, .error = error};
    if (!parse_into(formula, parser, left, ALLOW_SINGLE, scope) ||
        !parse_into(formula, parser, right, ALLOW_SINGLE, scope))
        return NULL;
    Instruction solve = {DO_SOLVE, .symbol = derivative, .span = formula->span};
    g_array_append_val(formula->instructions, solve);
    return g_steal_pointer(&formula);
}

Formula *formula_parse_composed(const Symbol *function, const Scope *scope, Builder *builder,
                                GError **error)
{
    Span span = {0, strlen(function->formula)};
    g_autoptr(Formula) formula = formula_new(span);
    Parser parser = {function->formula, false, builder, .error = error};
    return parse_into(formula, parser, span, ALLOW_SINGLE, scope) ? g_steal_pointer(&formula)
                                                                  : NULL;
}

void formula_free(Formula *formula)
{
    g_array_unref(formula->instructions);
    g_array_unref(formula->parts);
    g_free(formula);
}

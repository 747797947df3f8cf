/* The grammar's functions, with and without brackets: sin(x), cos 2t, sin²x and √x. */
#include <glib/gi18n.h>

#include "model/formula/grammar.h"

static void emit_function(Parser *parser, const Symbol *function, const Word *first)
{
    parser_emit(parser,
                (Instruction){DO_SYMBOL, .symbol = function, .span = span_from(parser, first)});
}

/* Takes one more operand, and refuses the whole: it may or may not be part of the argument. */
static bool fail_argument(Parser *parser, const Word *function, const Word *argument)
{
    const Word *rest = parser->word;
    if (take(parser, TOKEN_TIMES) || take(parser, TOKEN_DIVIDE) || take(parser, TOKEN_POWER))
        take(parser, TOKEN_MINUS);
    else
        take(parser, TOKEN_SUPERSCRIPT);
    if (rest->kind != TOKEN_SUPERSCRIPT && !(parser_descend(parser, rest) && parse_atom(parser)))
        return false;

    Excerpt name = quote(parser, function, argument);
    return model_fail(
        parser->error, span_from(parser, function),
        _("“%s” can be read in two ways: write %s(%s)%s or %s(%s)"),
        quote(parser, function, parser->word).text, name.text, quote(parser, argument, rest).text,
        excerpt(parser->text, (Span){rest[-1].span.end, parser->word[-1].span.end}).text, name.text,
        quote(parser, argument, parser->word).text);
}

/* Whether the next name is a factor of a bare argument. It is in ln 2x and cos ωt, where nothing
 * parts them, and in the angles 2 x, π x and ω t. */
static bool continues_argument(const Parser *parser, const Word *function, const Word *argument)
{
    const Word *next = parser->word;
    if (next->kind != TOKEN_NAME || is_function(next))
        return false;
    if (touches_previous(next))
        return true;
    for (const Word *word = argument; word < next; word++)
        if (word->kind != TOKEN_NUMBER && !is_symbol(word, SYMBOL_PI) &&
            !(is_symbol(word, SYMBOL_VALUE) && is_symbol(next, SYMBOL_TIME)))
            return false;
    return symbol_find_inverse(function->symbol) != NULL;
}

/* Only the end of the term or another function may follow a bare argument. */
static bool parse_bare_argument(Parser *parser, const Word *function)
{
    const Word *argument = parser->word;
    if (!parse_atom(parser))
        return false;
    while (continues_argument(parser, function, argument)) {
        if (!parse_atom(parser))
            return false;
        parser_emit_apply(parser, OP_MULTIPLY, argument);
    }
    bool has_operator = is_at(parser, TOKEN_TIMES) || is_at(parser, TOKEN_DIVIDE);
    bool is_followed = has_operator || is_at_exponent(parser) || parser_is_at_factor(parser);
    return !is_followed || is_function(parser->word + has_operator) ||
           fail_argument(parser, function, argument);
}

static bool parse_arguments(Parser *parser, const Word *function)
{
    const Symbol *symbol = function->symbol;
    guint count = 0;
    if (symbol->arity == 1 && is_plain(parser->word))
        return parse_bare_argument(parser, function);
    if (symbol->arity == 1 && is_at(parser, TOKEN_BAR))
        return parse_atom(parser);
    if (token_nesting(parser->word->kind) <= 0)
        return model_fail(parser->error, function->span, _("“%s” is a function: write %s(…)"),
                          symbol->name, symbol->name);
    if (!parse_brackets(parser, &count))
        return false;
    return count == symbol->arity ||
           model_fail(parser->error, span_from(parser, function),
                      ngettext("“%s” takes %u argument, not %u", "“%s” takes %u arguments, not %u",
                               symbol->arity),
                      symbol->name, symbol->arity, count);
}

/* Takes an exponent that is one number, as in ², ^2, ^-1 and ^{-1}. Returns it, or else NULL. */
static const Word *take_exponent(Parser *parser, bool *is_negative)
{
    const Word *number = parser->word;
    *is_negative = g_str_has_prefix(parser->text + number->span.start, "⁻");
    if (take(parser, TOKEN_SUPERSCRIPT))
        return number;
    parser->word++;
    bool has_brackets = take(parser, TOKEN_OPEN);
    *is_negative = take(parser, TOKEN_MINUS);
    number = parser->word;
    return take(parser, TOKEN_NUMBER) && (!has_brackets || take(parser, TOKEN_CLOSE)) ? number
                                                                                      : NULL;
}

static bool is_one(const Parser *parser, const Word *number)
{
    return span_is(parser->text, number->span, "1") || span_is(parser->text, number->span, "⁻¹");
}

/* sin²x is a square and sin⁻¹x an inverse. Of a model's own f, f² might also be f(f(x)). */
static bool parse_raised_call(Parser *parser, const Word *function)
{
    const Symbol *symbol = function->symbol;
    g_assert(symbol);
    Span head = {function->span.start, parser->word->span.end};
    bool is_negative;
    const Word *exponent = take_exponent(parser, &is_negative);
    if (exponent && is_negative)
        symbol = is_one(parser, exponent) ? symbol_find_inverse(symbol) : NULL;
    if (!exponent || !symbol || symbol->kind == SYMBOL_FUNCTION)
        return model_fail(parser->error, head,
                          _("a power of a function can be read in several ways: "
                            "write it after the argument, as in %s(x)^2"),
                          function->symbol->name);
    if (!parse_arguments(parser, function))
        return false;
    emit_function(parser, symbol, function);
    if (is_negative)
        return true;
    Parser at_exponent = *parser;
    at_exponent.word = exponent;
    if (!parse_number(&at_exponent))
        return false;
    parser_emit_apply(parser, OP_POWER, function);
    return true;
}

bool parse_call(Parser *parser)
{
    const Word *function = parser->word++;
    if (is_at_exponent(parser))
        return parse_raised_call(parser, function);
    if (!parse_arguments(parser, function))
        return false;
    emit_function(parser, function->symbol, function);
    return true;
}

/* A root sign has no bar over its argument, so √2gh and √x² have two readings. */
bool parse_root(Parser *parser)
{
    const Word *sign = parser->word++, *argument = parser->word;
    if (!parser_descend(parser, sign) || !parse_atom(parser))
        return false;
    parser->depth--;
    bool is_joined = is_at(parser, TOKEN_NAME) && touches_previous(parser->word);
    if (is_plain(argument) && (is_joined || is_at_exponent(parser)))
        return fail_argument(parser, sign, argument);
    emit_function(parser,
                  symbol_find_function(span_is(parser->text, sign->span, "√") ? "sqrt" : "cbrt"),
                  sign);
    return true;
}

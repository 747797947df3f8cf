/* The grammar's sums, products and powers, and those of them that have two readings. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/formula/grammar.h"

/* Refuses the words from `first` on. They read as A, or B, and then the rest: the two readings are
 * (A B) joint C and A (B joint C), where B starts at `middle` and C at `last`. */
static bool fail_grouping(Parser *parser, const Word *first, const Word *middle, const Word *last)
{
    Excerpt a = quote(parser, first, middle), b = quote(parser, middle, last);
    Excerpt c = quote(parser, last, parser->word);
    const char *joint = last->kind == TOKEN_NAME || last->kind == TOKEN_NUMBER ? "*" : "";
    return model_fail(parser->error, span_from(parser, first),
                      _("“%s” can be read in two ways: write (%s)%s%s or %s(%s%s%s)"),
                      quote(parser, first, parser->word).text, quote(parser, first, last).text,
                      joint, c.text, a.text, b.text, joint, c.text);
}

static bool parse_signed(Parser *parser, bool (*parse_operand)(Parser *))
{
    const Word *first = parser->word;
    bool is_negative = false;
    for (; is_at(parser, TOKEN_PLUS) || is_at(parser, TOKEN_MINUS); parser->word++)
        is_negative ^= is_at(parser, TOKEN_MINUS);
    if (!parse_operand(parser))
        return false;
    if (is_negative)
        parser_emit_apply(parser, OP_NEGATE, first);
    return true;
}

/* Whether the factor that comes next might be meant as part of the exponent. It is not in x^2 y,
 * x^2(1 − x), x^2y' and e^-t sin(t); it might be in e^2x, x^2y and e^-k t. */
static bool may_join_exponent(const Parser *parser, const Word *base, const Word *exponent)
{
    const Word *next = parser->word;
    if (!parser_is_at_factor(parser) || next->kind == TOKEN_NUMBER ||
        token_nesting(next[-1].kind) < 0 || next[-1].kind == TOKEN_BAR)
        return false;
    bool is_simple = exponent + 1 == next && !is_symbol(base, SYMBOL_E);
    if (touches_previous(next))
        return !(is_simple && exponent->kind == TOKEN_NUMBER &&
                 (next->kind != TOKEN_NAME || strchr(next->symbol->name, '\'')));
    return !is_simple && !is_function(next);
}

static bool parse_exponent(Parser *parser)
{
    if (take(parser, TOKEN_POWER))
        return parse_signed(parser, parse_atom);
    return parse_number(parser);
}

static bool parse_power(Parser *parser)
{
    const Word *base = parser->word;
    if (!parse_atom(parser))
        return false;
    if (!is_at_exponent(parser))
        return true;
    bool has_caret = is_at(parser, TOKEN_POWER);
    const Word *exponent = parser->word + has_caret;
    if (!parse_exponent(parser))
        return false;

    const Word *next = parser->word;
    if (is_at_exponent(parser))
        return parse_exponent(parser) && fail_grouping(parser, base, exponent, next);
    if (has_caret && may_join_exponent(parser, base, exponent))
        return parse_atom(parser) && fail_grouping(parser, base, exponent, next);
    parser_emit_apply(parser, OP_POWER, base);
    return true;
}

/* A factor with no sign before it. `divisor` is the factor before, if that one divides. */
static bool parse_implicit_factor(Parser *parser, const Word *first, const Word *divisor)
{
    const Word *factor = parser->word;
    if (factor->kind == TOKEN_NUMBER)
        return model_fail(parser->error, factor->span,
                          _("an operator is missing before “%s”; write * for a product"),
                          excerpt(parser->text, factor->span).text);
    if (factor->kind == TOKEN_BAR) /* to XPPAUT, an “or” */
        parser->regrouped = factor->span;
    return parse_power(parser) && (!divisor || fail_grouping(parser, first, divisor, factor));
}

bool parse_product(Parser *parser)
{
    const Word *first = parser->word, *divisor = NULL;
    if (!parse_signed(parser, parse_power))
        return false;
    for (;;) {
        bool divides = is_at(parser, TOKEN_DIVIDE);
        if (take(parser, TOKEN_TIMES) || take(parser, TOKEN_DIVIDE)) {
            divisor = divides ? parser->word : NULL;
            if (!parse_signed(parser, parse_power))
                return false;
        } else if (!parser_is_at_factor(parser)) {
            return true;
        } else if (!parse_implicit_factor(parser, first, divisor)) {
            return false;
        }
        parser_emit_apply(parser, divides ? OP_DIVIDE : OP_MULTIPLY, first);
    }
}

bool parse_sum(Parser *parser)
{
    const Word *first = parser->word;
    if (!parse_product(parser))
        return false;
    while (is_at(parser, TOKEN_PLUS) || is_at(parser, TOKEN_MINUS)) {
        OperationKind operation = parser->word++->kind == TOKEN_PLUS ? OP_ADD : OP_SUBTRACT;
        if (!parse_product(parser))
            return false;
        parser_emit_apply(parser, operation, first);
    }
    return true;
}

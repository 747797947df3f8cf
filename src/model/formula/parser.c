/* Telling a factor from what ends a term, matching brackets, and refusing a stray word. */
#include "model/formula/parser.h"

#include <glib/gi18n.h>
#include <string.h>

/* So many bars in one sum are absolute values. Counting on would take quadratic time. */
#define MOST_BARS 32

/* A bar after a value opens an absolute value if the bars up to the next comparison pair off, as
 * in v|v|. Otherwise it is the “or” of x < 0 | x > 1. */
static bool opens_bars(const Parser *parser)
{
    const Word *word = parser->word;
    if (parser->is_in_bars ||
        (parser->has_compared && word[1].kind == TOKEN_BAR && touches_previous(word + 1)))
        return false;
    guint bars = 0;
    for (int depth = 0; depth >= 0 && word->kind != TOKEN_END && word->kind < TOKEN_LESS; word++) {
        if (bars == MOST_BARS || (depth == 0 && word->kind == TOKEN_COMMA))
            break;
        bars += depth == 0 && word->kind == TOKEN_BAR;
        depth += token_nesting(word->kind);
    }
    return bars % 2 == 0;
}

bool parser_is_at_factor(const Parser *parser)
{
    TokenKind kind = parser->word->kind;
    return kind == TOKEN_NAME || kind == TOKEN_NUMBER || kind == TOKEN_ROOT || kind == TOKEN_IF ||
           token_nesting(kind) > 0 || (kind == TOKEN_BAR && opens_bars(parser));
}

void parser_emit(Parser *parser, Instruction instruction)
{
    g_array_append_val(parser->instructions, instruction);
}

void parser_emit_apply(Parser *parser, OperationKind operation, const Word *first)
{
    parser_emit(parser,
                (Instruction){DO_APPLY, .operation = operation, .span = span_from(parser, first)});
}

bool parser_descend(Parser *parser, const Word *opening)
{
    return ++parser->depth <= MODEL_MAX_NESTING ||
           model_fail_limit(parser->error, opening->span,
                            _("the formula is past the limit of 200 levels of nesting"));
}

static bool closes(const Parser *parser, const Word *opening)
{
    static const char pairs[] = "()[]{}";
    if (opening->kind == TOKEN_BAR)
        return is_at(parser, TOKEN_BAR);
    return parser->text[parser->word->span.start] ==
           strchr(pairs, parser->text[opening->span.start])[1];
}

bool parser_close(Parser *parser, const Word *opening)
{
    if (is_at(parser, TOKEN_END))
        return model_fail(parser->error, opening->span, _("this “%s” is never closed"),
                          excerpt(parser->text, opening->span).text);
    if (!closes(parser, opening))
        return parser_fail_unexpected(parser);
    parser->word++;
    return true;
}

static bool fail_decimal_comma(Parser *parser)
{
    const Word *comma = parser->word;
    Excerpt whole = quote(parser, comma - 1, comma), fraction = quote(parser, comma + 1, comma + 2);
    return model_fail(
        parser->error, (Span){comma[-1].span.start, comma[1].span.end},
        _("“%s,%s” has a comma: write %s.%s for a decimal, or %s%s for a whole number"), whole.text,
        fraction.text, whole.text, fraction.text, whole.text, fraction.text);
}

bool parser_fail_unexpected(Parser *parser)
{
    const Word *word = parser->word;
    if (word->kind == TOKEN_COMMA && word[-1].kind == TOKEN_NUMBER &&
        word[1].kind == TOKEN_NUMBER && touches_previous(word + 1))
        return fail_decimal_comma(parser);
    if (word->kind == TOKEN_PLUS_MINUS)
        return model_fail(parser->error, word->span,
                          _("“%s” makes a range, which must be the whole value of a parameter "
                            "or of an initial condition; for a sum, write “-” alone"),
                          excerpt(parser->text, word->span).text);
    if (word->kind == TOKEN_COMMA || word->kind == TOKEN_EQUALS)
        return model_fail(parser->error, word->span, _("unexpected “%s”; a line defines one value"),
                          excerpt(parser->text, word->span).text);
    return model_fail(parser->error, word->span, _("unexpected “%s”"),
                      excerpt(parser->text, word->span).text);
}

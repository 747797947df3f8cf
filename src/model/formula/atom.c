/* The grammar's numbers, names, brackets and bars. */
#include <glib/gi18n.h>

#include "model/formula/grammar.h"

bool parse_number(Parser *parser)
{
    Instruction number = {DO_NUMBER, .span = parser->word++->span};
    g_autofree char *decimal = token_spell(parser->text, number.span);
    if (!builder_decimal(parser->builder, decimal, parser->is_model ? number.span : (Span){0},
                         &number.index, parser->error))
        return false;
    parser_emit(parser, number);
    return true;
}

static bool fail_range(const Parser *parser, const Word *opening)
{
    return model_fail(parser->error, opening->span,
                      _("“[” starts a range, which must be the whole value of a parameter "
                        "or of an initial condition; to group, write “(”"));
}

bool parse_brackets(Parser *parser, guint *count)
{
    const Word *opening = parser->word++;
    bool was_in_bars = parser->is_in_bars;
    parser->is_in_bars = opening->kind == TOKEN_BAR;
    if (!parser_descend(parser, opening))
        return false;
    do {
        if (!(parser->is_in_bars ? parse_sum(parser) : parse_condition(parser)))
            return false;
        if (count)
            ++*count;
    } while (count && take(parser, TOKEN_COMMA));
    if (opening->kind == TOKEN_OPEN_RANGE && is_at(parser, TOKEN_COMMA))
        return fail_range(parser, opening);
    parser->depth--;
    parser->is_in_bars = was_in_bars;
    return parser_close(parser, opening);
}

static bool parse_bars(Parser *parser)
{
    const Word *opening = parser->word;
    if (!parse_brackets(parser, NULL))
        return false;
    parser_emit_apply(parser, OP_ABS, opening);
    return true;
}

/* What may stand in brackets after a name that is no function. x(1 − y) is a product, and x(t) is
 * the variable itself. But x(t − 1) and x(0) look like its value at some other time. */
static bool parse_after_name(Parser *parser, const Word *name, bool *looks_called)
{
    const Word *next = parser->word;
    bool is_alone = token_nesting(next[2].kind) < 0, is_time = is_symbol(next + 1, SYMBOL_TIME);
    const char *written = name->symbol->name;
    if (next[2].kind == TOKEN_COMMA && next[1].kind == TOKEN_NAME)
        return model_fail(parser->error, name->span, _("“%s” is not a function"), written);
    if (is_alone && next->kind == TOKEN_OPEN_RANGE && next[1].kind == TOKEN_NUMBER)
        return model_fail(parser->error, (Span){name->span.start, next[2].span.end},
                          _("“%s” looks like an index; give each element a name of its own"),
                          quote(parser, name, next + 3).text);
    if (!is_alone || !is_time) {
        *looks_called = is_alone || is_time;
        return true;
    }
    parser->word += 2;
    if (is_symbol(name, SYMBOL_VARIABLE) || is_symbol(name, SYMBOL_DERIVATIVE))
        return parser_close(parser, next);
    return model_fail(parser->error, (Span){name->span.start, next[2].span.end},
                      _("“%s” can be read in two ways: write %s or %s*%s"),
                      quote(parser, name, next + 3).text, written, written, next[1].symbol->name);
}

static bool parse_name(Parser *parser)
{
    const Word *name = parser->word++, *next = parser->word;
    Instruction value = {DO_SYMBOL, name->symbol->index, name->symbol, .span = name->span};
    if (name->symbol->kind == SYMBOL_ARGUMENT)
        value.kind = DO_ARGUMENT;
    if (token_nesting(next->kind) > 0 && is_plain(next + 1) && !is_symbol(name, SYMBOL_TIME) &&
        !parse_after_name(parser, name, &value.looks_called))
        return false;
    parser_emit(parser, value);
    return true;
}

static bool parse_any_atom(Parser *parser)
{
    const Word *word = parser->word;
    switch (word->kind) {
    case TOKEN_NUMBER:
        return parse_number(parser);
    case TOKEN_NAME:
        return is_function(word) ? parse_call(parser) : parse_name(parser);
    case TOKEN_OPEN:
    case TOKEN_OPEN_RANGE:
        return parse_brackets(parser, NULL);
    case TOKEN_BAR:
        return parse_bars(parser);
    case TOKEN_ROOT:
        return parse_root(parser);
    case TOKEN_IF:
        return parse_choice(parser);
    case TOKEN_NOT:
        return model_fail(parser->error, word->span,
                          _("a condition needs brackets here, as in (not x > 0)"));
    case TOKEN_END:
        return model_fail(parser->error, word->span, _("a value is missing at the end"));
    default:
        return model_fail(parser->error, word->span, _("a value is missing before “%s”"),
                          excerpt(parser->text, word->span).text);
    }
}

bool parse_atom(Parser *parser)
{
    const Word *first = parser->word;
    if (!parse_any_atom(parser))
        return false;
    parser->unit = (Phrase){first, parser->word};
    return true;
}

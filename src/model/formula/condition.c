/* The grammar's comparisons, their “and”, “or” and “not”, and the choice that “if” makes. */
#include <glib/gi18n.h>

#include "model/formula/grammar.h"
#include "model/operations/switch.h"

static const guint orders[] = {
    [TOKEN_LESS] = ORDER_LESS,       [TOKEN_AT_MOST] = ORDER_LESS | ORDER_EQUAL,
    [TOKEN_GREATER] = ORDER_GREATER, [TOKEN_AT_LEAST] = ORDER_GREATER | ORDER_EQUAL,
    [TOKEN_SAME] = ORDER_EQUAL,      [TOKEN_DIFFERENT] = ORDER_LESS | ORDER_GREATER,
};

static bool is_unit(const Parser *parser, const Word *first)
{
    return parser->unit.first == first && parser->unit.end == parser->word;
}

/* XPPAUT binds a comparison like ^, & like * and | like +. It agrees with us if each operand is a
 * unit. */
static void finish(Parser *parser, InstructionKind kind, const Word *first, bool has_units)
{
    parser->unit = (Phrase){first, parser->word};
    if (!has_units && parser->regrouped.end == 0)
        parser->regrouped = span_from(parser, first);
    if (kind != DO_COMPARE)
        parser_emit(parser, (Instruction){kind, .span = span_from(parser, first)});
}

/* A chain such as 0 < x <= 1 holds if each link does. It must run one way. */
static bool parse_links(Parser *parser, const Word *first, guint *links)
{
    const Word *left = first;
    guint seen = 0;
    for (; token_is_comparison(parser->word->kind); ++*links) {
        Instruction link = {DO_COMPARE, .index = orders[parser->word->kind]};
        const Word *right = ++parser->word;
        parser->has_compared = true;
        if (!parse_sum(parser))
            return false;
        seen |= link.index;
        if (*links > 0 && seen & ORDER_LESS && seen & ORDER_GREATER)
            return model_fail(parser->error, span_from(parser, first),
                              _("a chain of comparisons must run one way; join them with “and”"));
        link.kind = token_is_comparison(parser->word->kind) ? DO_CHAIN : DO_COMPARE;
        link.span = span_from(parser, left);
        parser_emit(parser, link);
        left = right;
    }
    return true;
}

static bool parse_comparison(Parser *parser)
{
    const Word *first = parser->word;
    if (!parse_sum(parser))
        return false;
    bool has_units = is_unit(parser, first);
    const Word *sign = parser->word;
    guint links = 0;
    if (!parse_links(parser, first, &links))
        return false;
    if (links == 1)
        finish(parser, DO_COMPARE, first, has_units && is_unit(parser, sign + 1));
    for (; links > 1; links--)
        finish(parser, DO_AND, first, false);
    return true;
}

static bool parse_negation(Parser *parser)
{
    const Word *first = parser->word;
    while (take(parser, TOKEN_NOT))
        continue;
    const Word *operand = parser->word;
    if (!parse_comparison(parser))
        return false;
    for (; operand > first; operand--)
        finish(parser, DO_NOT, operand - 1, is_unit(parser, operand));
    return true;
}

static bool take_joint(Parser *parser, InstructionKind joint)
{
    if (joint == DO_AND)
        return take(parser, TOKEN_AND);
    if (!take(parser, TOKEN_BAR))
        return take(parser, TOKEN_OR);
    if (is_at(parser, TOKEN_BAR) && touches_previous(parser->word))
        parser->word++;
    return true;
}

static bool parse_joined(Parser *parser, InstructionKind joint, bool (*parse_operand)(Parser *))
{
    const Word *first = parser->word;
    if (!parse_operand(parser))
        return false;
    for (bool has_units = is_unit(parser, first); take_joint(parser, joint);) {
        const Word *operand = parser->word;
        if (!parse_operand(parser))
            return false;
        finish(parser, joint, first, has_units && is_unit(parser, operand));
    }
    return true;
}

static bool parse_conjunction(Parser *parser)
{
    return parse_joined(parser, DO_AND, parse_negation);
}

bool parse_condition(Parser *parser)
{
    return parse_joined(parser, DO_OR, parse_conjunction);
}

/* ---- Choices ---- */

static bool fail_choice(const Parser *parser, const Word *keyword)
{
    return model_fail(parser->error, span_from(parser, keyword),
                      _("a choice is written if(x > 0)then(1)else(2)"));
}

/* A branch follows a comma, as in if(c, a, b), or else its keyword. */
static bool parse_branch(Parser *parser, InstructionKind guard, const Word *keyword, bool is_listed)
{
    TokenKind word = guard == DO_THEN ? TOKEN_THEN : TOKEN_ELSE;
    if (is_listed ? !take(parser, TOKEN_COMMA) : !take(parser, word) || !is_at(parser, TOKEN_OPEN))
        return fail_choice(parser, keyword);
    guint start = parser->instructions->len;
    parser_emit(parser, (Instruction){guard, .span = keyword->span});
    if (!(is_listed ? parse_condition(parser) : parse_brackets(parser, NULL)))
        return false;
    g_array_index(parser->instructions, Instruction, start).index =
        parser->instructions->len - start - 1;
    return true;
}

bool parse_choice(Parser *parser)
{
    const Word *keyword = parser->word++, *opening = parser->word;
    if (!take(parser, TOKEN_OPEN) && !take(parser, TOKEN_OPEN_RANGE))
        return fail_choice(parser, keyword);
    bool was_in_bars = parser->is_in_bars;
    parser->is_in_bars = false;
    if (!parser_descend(parser, opening) || !parse_condition(parser))
        return false;
    bool is_listed = is_at(parser, TOKEN_COMMA);
    if ((!is_listed && !parser_close(parser, opening)) ||
        !parse_branch(parser, DO_THEN, keyword, is_listed) ||
        !parse_branch(parser, DO_ELSE, keyword, is_listed) ||
        (is_listed && !parser_close(parser, opening)))
        return false;
    parser->depth--;
    parser->is_in_bars = was_in_bars;
    parser_emit(parser, (Instruction){DO_IF, .span = span_from(parser, keyword)});
    return true;
}

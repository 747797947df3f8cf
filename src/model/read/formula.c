/* A recursive-descent parser. Only brackets recurse, so the depth of the C stack is bounded.
 *
 *     sum     = product { (+ | −) product }
 *     product = signed { (* | /) signed | power }
 *     signed  = { + | − } power
 *     power   = atom [ superscript | ^ { + | − } atom ]
 *     atom    = number | name | function ( sum {, sum} ) | function word | ( sum )
 */
#include "model/read/formula.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/read/words.h"

typedef struct {
    const char *text;
    Builder *builder;
    Formula *formula;
    const Word *word; /* the next one */
    guint depth;
    GError **error;
} Parser;

static bool parse_sum(Parser *parser);
static bool parse_atom(Parser *parser);
static bool parse_power(Parser *parser);

static bool is_at(const Parser *parser, TokenKind kind)
{
    return parser->word->kind == kind;
}

static bool accept(Parser *parser, TokenKind kind)
{
    if (!is_at(parser, kind))
        return false;
    parser->word++;
    return true;
}

static bool is_at_factor(const Parser *parser)
{
    return is_at(parser, TOKEN_NAME) || is_at(parser, TOKEN_NUMBER) || is_at(parser, TOKEN_OPEN);
}

static bool is_at_exponent(const Parser *parser)
{
    return is_at(parser, TOKEN_POWER) || is_at(parser, TOKEN_SUPERSCRIPT);
}

static bool is_symbol(const Word *word, SymbolKind kind)
{
    return word->kind == TOKEN_NAME && word->symbol->kind == kind;
}

/* Whether the word is a number or a name, and a whole value by itself. */
static bool is_plain(const Word *word)
{
    return word->kind == TOKEN_NUMBER || (word->kind == TOKEN_NAME && word->symbol->arity == 0);
}

static bool touches_previous(const Word *word)
{
    return word[-1].span.end == word->span.start;
}

/* From `first` to the last word taken. */
static Span span_from(const Parser *parser, const Word *first)
{
    return (Span){first->span.start, parser->word[-1].span.end};
}

/* The text of the words from `first` up to, but without, `end`. */
static Excerpt quote(const Parser *parser, const Word *first, const Word *end)
{
    return excerpt(parser->text, (Span){first->span.start, end[-1].span.end});
}

static void emit(Parser *parser, Instruction instruction)
{
    g_array_append_val(parser->formula->instructions, instruction);
}

static void emit_apply(Parser *parser, OperationKind operation, const Word *first)
{
    emit(parser, (Instruction){DO_APPLY, .operation = operation, .span = span_from(parser, first)});
}

/* ---- Refusals ---- */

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

static bool fail_decimal_comma(Parser *parser)
{
    const Word *comma = parser->word;
    Excerpt whole = quote(parser, comma - 1, comma), fraction = quote(parser, comma + 1, comma + 2);
    return model_fail(
        parser->error, (Span){comma[-1].span.start, comma[1].span.end},
        _("“%s,%s” has a comma: write %s.%s for a decimal, or %s%s for a whole number"), whole.text,
        fraction.text, whole.text, fraction.text, whole.text, fraction.text);
}

/* Refuses the next word, which follows a complete value. */
static bool fail_unexpected(Parser *parser)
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

static bool expect_closing(Parser *parser, TokenKind closing, const Word *opening)
{
    if (is_at(parser, TOKEN_END))
        return model_fail(parser->error, opening->span, _("this “%s” is never closed"),
                          excerpt(parser->text, opening->span).text);
    return accept(parser, closing) || fail_unexpected(parser);
}

/* ---- Atoms ---- */

static bool parse_number(Parser *parser)
{
    Instruction instruction = {DO_NUMBER, .span = parser->word++->span};
    g_autofree char *decimal = token_spell(parser->text, instruction.span);
    if (!builder_decimal(parser->builder, decimal, instruction.span, &instruction.index,
                         parser->error))
        return false;
    emit(parser, instruction);
    return true;
}

/* Parses "(sum)". If `count` is not NULL there may be several sums, and it counts them. */
static bool parse_brackets(Parser *parser, guint *count)
{
    const Word *opening = parser->word++;
    if (++parser->depth > MODEL_MAX_NESTING)
        return model_fail_limit(parser->error, opening->span,
                                _("the formula is past the limit of 200 levels of nesting"));
    do {
        if (!parse_sum(parser))
            return false;
        if (count)
            ++*count;
    } while (count && accept(parser, TOKEN_COMMA));
    parser->depth--;
    return expect_closing(parser, TOKEN_CLOSE, opening);
}

/* The x of "sin x". Only the end of a term may follow it. */
static bool parse_bare_argument(Parser *parser, const Word *function)
{
    const Word *argument = parser->word;
    if (!parse_atom(parser))
        return false;
    const Word *rest = parser->word;
    bool has_operator =
        accept(parser, TOKEN_TIMES) || accept(parser, TOKEN_DIVIDE) || accept(parser, TOKEN_POWER);
    if (!has_operator && !accept(parser, TOKEN_SUPERSCRIPT) && !is_at_factor(parser))
        return true;
    if (has_operator)
        accept(parser, TOKEN_MINUS);
    if (rest->kind != TOKEN_SUPERSCRIPT && ++parser->depth <= MODEL_MAX_NESTING &&
        !parse_atom(parser))
        return false;

    const char *name = function->symbol->name;
    return model_fail(
        parser->error, span_from(parser, function),
        _("“%s” can be read in two ways: write %s(%s)%s or %s(%s)"),
        quote(parser, function, parser->word).text, name, quote(parser, argument, rest).text,
        excerpt(parser->text, (Span){argument->span.end, parser->word[-1].span.end}).text, name,
        quote(parser, argument, parser->word).text);
}

static bool parse_call(Parser *parser)
{
    const Word *function = parser->word++;
    const Symbol *symbol = function->symbol;
    guint count = 0;
    if (is_at_exponent(parser))
        return model_fail(parser->error, (Span){function->span.start, parser->word->span.end},
                          _("a power of a function can be read in several ways: "
                            "write it after the argument, as in %s(x)^2"),
                          symbol->name);
    if (is_at(parser, TOKEN_OPEN)) {
        if (!parse_brackets(parser, &count))
            return false;
    } else if (symbol->arity == 1 && is_plain(parser->word)) {
        count = 1;
        if (!parse_bare_argument(parser, function))
            return false;
    } else {
        return model_fail(parser->error, function->span, _("“%s” is a function: write %s(…)"),
                          symbol->name, symbol->name);
    }
    if (count != symbol->arity)
        return model_fail(parser->error, span_from(parser, function),
                          ngettext("“%s” takes %u argument, not %u",
                                   "“%s” takes %u arguments, not %u", symbol->arity),
                          symbol->name, symbol->arity, count);
    emit(parser, (Instruction){DO_SYMBOL, .symbol = symbol, .span = span_from(parser, function)});
    return true;
}

/* x(1 − y) is a product. But x(t), x(t − 1) and x(0) look like the value of x at some time. */
static bool parse_name(Parser *parser)
{
    const Word *name = parser->word++, *next = parser->word;
    Instruction instruction = {DO_SYMBOL, name->symbol->index, name->symbol, .span = name->span};
    if (name->symbol->kind == SYMBOL_ARGUMENT)
        instruction = (Instruction){DO_ARGUMENT, name->symbol->index, .span = name->span};

    if (next->kind == TOKEN_OPEN && is_plain(next + 1) && !is_symbol(name, SYMBOL_TIME)) {
        bool is_alone = next[2].kind == TOKEN_CLOSE, is_time = is_symbol(next + 1, SYMBOL_TIME);
        if (next[2].kind == TOKEN_COMMA && next[1].kind == TOKEN_NAME)
            return model_fail(parser->error, name->span, _("“%s” is not a function"),
                              name->symbol->name);
        if (is_alone && is_time)
            return model_fail(parser->error, (Span){name->span.start, next[2].span.end},
                              _("“%s” can be read in two ways: write %s or %s*t"),
                              quote(parser, name, next + 3).text, name->symbol->name,
                              name->symbol->name);
        instruction.looks_called = is_alone || is_time;
    }
    emit(parser, instruction);
    return true;
}

static bool parse_atom(Parser *parser)
{
    const Word *word = parser->word;
    switch (word->kind) {
    case TOKEN_NUMBER:
        return parse_number(parser);
    case TOKEN_NAME:
        return word->symbol->arity > 0 ? parse_call(parser) : parse_name(parser);
    case TOKEN_OPEN:
        return parse_brackets(parser, NULL);
    case TOKEN_END:
        return model_fail(parser->error, word->span, _("a value is missing at the end"));
    case TOKEN_OPEN_RANGE:
        return model_fail(parser->error, word->span,
                          _("“[” starts a range, which must be the whole value of a parameter "
                            "or of an initial condition; to group, write “(”"));
    default:
        return model_fail(parser->error, word->span, _("a value is missing before “%s”"),
                          excerpt(parser->text, word->span).text);
    }
}

/* ---- Operators ---- */

static bool parse_signed(Parser *parser, bool (*parse_operand)(Parser *))
{
    const Word *first = parser->word;
    bool is_negative = false;
    for (; is_at(parser, TOKEN_PLUS) || is_at(parser, TOKEN_MINUS); parser->word++)
        is_negative ^= is_at(parser, TOKEN_MINUS);
    if (!parse_operand(parser))
        return false;
    if (is_negative)
        emit_apply(parser, OP_NEGATE, first);
    return true;
}

/* Whether the factor that comes next might be meant as part of the exponent. It is not in x^2 y,
 * x^2(1 − x) and e^-t sin(t); it might be in e^2x, x^2y and e^-k t. */
static bool may_join_exponent(const Parser *parser, const Word *base, const Word *exponent)
{
    const Word *next = parser->word;
    if (!is_at_factor(parser) || next->kind == TOKEN_NUMBER || next[-1].kind == TOKEN_CLOSE)
        return false;
    bool is_simple = exponent + 1 == next && !is_symbol(base, SYMBOL_E);
    if (touches_previous(next))
        return !(is_simple && exponent->kind == TOKEN_NUMBER && next->kind == TOKEN_OPEN);
    return !is_simple && !(next->kind == TOKEN_NAME && next->symbol->arity > 0);
}

static bool parse_exponent(Parser *parser)
{
    if (accept(parser, TOKEN_POWER))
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
    emit_apply(parser, OP_POWER, base);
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
    return parse_power(parser) && (!divisor || fail_grouping(parser, first, divisor, factor));
}

static bool parse_product(Parser *parser)
{
    const Word *first = parser->word, *divisor = NULL;
    if (!parse_signed(parser, parse_power))
        return false;
    for (;;) {
        bool divides = is_at(parser, TOKEN_DIVIDE);
        if (accept(parser, TOKEN_TIMES) || accept(parser, TOKEN_DIVIDE)) {
            divisor = divides ? parser->word : NULL;
            if (!parse_signed(parser, parse_power))
                return false;
        } else if (!is_at_factor(parser)) {
            return true;
        } else if (!parse_implicit_factor(parser, first, divisor)) {
            return false;
        }
        emit_apply(parser, divides ? OP_DIVIDE : OP_MULTIPLY, first);
    }
}

static bool parse_sum(Parser *parser)
{
    const Word *first = parser->word;
    if (!parse_product(parser))
        return false;
    while (is_at(parser, TOKEN_PLUS) || is_at(parser, TOKEN_MINUS)) {
        OperationKind operation = parser->word++->kind == TOKEN_PLUS ? OP_ADD : OP_SUBTRACT;
        if (!parse_product(parser))
            return false;
        emit_apply(parser, operation, first);
    }
    return true;
}

/* ---- Whole formulas ---- */

static bool parse_part(Parser *parser, bool (*parse)(Parser *))
{
    const Word *first = parser->word;
    if (!parse(parser))
        return false;
    Span span = span_from(parser, first);
    g_array_append_val(parser->formula->parts, span);
    return true;
}

static bool parse_ends(Parser *parser)
{
    const Word *opening = parser->word++;
    parser->formula->kind = FORMULA_ENDS;
    if (!parse_part(parser, parse_sum))
        return false;
    if (!accept(parser, TOKEN_COMMA))
        return model_fail(parser->error, parser->word->span, _("a range is written [low, high]"));
    return parse_part(parser, parse_sum) && expect_closing(parser, TOKEN_CLOSE_RANGE, opening);
}

static bool parse_radius(Parser *parser, const Word *centre)
{
    const Word *radius = parser->word;
    parser->formula->kind = FORMULA_RADIUS;
    if (!parse_part(parser, parse_product))
        return false;
    const Word *next = parser->word;
    if (!accept(parser, TOKEN_PLUS) && !accept(parser, TOKEN_MINUS))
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

static bool parse_whole(Parser *parser, Allow allow)
{
    const Word *first = parser->word;
    if (allow == ALLOW_RANGE && is_at(parser, TOKEN_OPEN_RANGE))
        return parse_ends(parser);
    if (!parse_part(parser, parse_sum))
        return false;
    if (allow == ALLOW_RANGE && accept(parser, TOKEN_PLUS_MINUS))
        return parse_radius(parser, first);
    while (allow == ALLOW_LIST && accept(parser, TOKEN_COMMA)) {
        parser->formula->kind = FORMULA_LIST;
        if (!parse_part(parser, parse_sum))
            return false;
    }
    return true;
}

Formula *formula_parse(const char *text, Span span, Allow allow, const Scope *scope,
                       Builder *builder, GError **error)
{
    g_autoptr(GArray) words =
        g_array_sized_new(FALSE, FALSE, sizeof(Word), span.end - span.start + 1);
    if (!words_read(text, span, scope, words, error))
        return NULL;

    g_autoptr(Formula) formula = g_new0(Formula, 1);
    formula->span = span;
    formula->instructions = g_array_sized_new(FALSE, FALSE, sizeof(Instruction), 2 * words->len);
    formula->parts = g_array_new(FALSE, FALSE, sizeof(Span));
    Parser parser = {text, builder, formula, &g_array_index(words, Word, 0), .error = error};
    bool ok =
        parse_whole(&parser, allow) && (is_at(&parser, TOKEN_END) || fail_unexpected(&parser));
    return ok ? g_steal_pointer(&formula) : NULL;
}

void formula_free(Formula *formula)
{
    g_array_unref(formula->instructions);
    g_array_unref(formula->parts);
    g_free(formula);
}

/* Takes each claim apart into its condition and its times. */
#include "model/read/claims.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/syntax/token.h"

static bool ends_operand(TokenKind kind)
{
    return kind == TOKEN_NAME || kind == TOKEN_NUMBER || kind == TOKEN_SUPERSCRIPT ||
           kind == TOKEN_BAR || token_nesting(kind) < 0;
}

/* A model may have its own “at”. That is meant unless a time plainly follows. */
static bool starts_times(const Reader *reader, Token word, Span rest)
{
    if (!span_is(reader->text, word.span, "at") && !span_is(reader->text, word.span, "during"))
        return false;
    g_autofree char *key = token_key(reader->text, word.span);
    TokenKind next = token_peek(reader->text, rest).kind;
    return !scope_find_exact(reader->outline->scope, key) || next == TOKEN_NUMBER ||
           next == TOKEN_OPEN_RANGE;
}

/* The “at” or “during” that ends the condition; or an empty span at the end of the body. */
static Span find_time_word(const Reader *reader, Span body)
{
    TokenKind before = TOKEN_END;
    int depth = 0;
    for (Token token; (token = token_read(reader->text, &body)).kind != TOKEN_END;) {
        if (depth == 0 && ends_operand(before) && starts_times(reader, token, body))
            return token.span;
        depth += token_nesting(token.kind);
        before = token.kind;
    }
    return (Span){body.end, body.end};
}

static Constant copy_constant(Constant constant)
{
    constant.text = g_strdup(constant.text);
    return constant;
}

/* Moves the first (OP_MIN) or the last (OP_MAX) time out to another. */
static bool extend_to(const Reader *reader, Span span, OperationKind kind, Constant *end,
                      const Constant *time)
{
    guint inner = kind == OP_MAX ? time->operation : end->operation;
    guint outer = kind == OP_MAX ? end->operation : time->operation;
    if (builder_is_at_most(reader->builder, inner, outer))
        return true;
    g_autofree char *old = end->text;
    if (builder_is_at_most(reader->builder, outer, inner)) {
        *end = copy_constant(*time);
        return true;
    }
    end->text = g_strdup_printf("%s(%s, %s)", kind == OP_MAX ? "max" : "min", old, time->text);
    Operation either = {kind, .a = end->operation, .b = time->operation, .span = span};
    if (!builder_apply(reader->builder, either, &end->operation, reader->error))
        return false;
    end->nearest = builder_nearest(reader->builder, end->operation);
    return true;
}

/* From 0 to the furthest of the model's times, each way. */
static bool take_whole_run(const Reader *reader, Claim *claim)
{
    Constant zero = {builder_integer(reader->builder, 0, (Span){0}), 0, (char *)"0"};
    const Problem *problem = reader->problem;
    claim->from = copy_constant(zero);
    claim->to = copy_constant(zero);
    for (guint i = 0; i < problem->n_times + (problem->from.text != NULL); i++) {
        const Constant *time = i < problem->n_times ? &problem->times[i] : &problem->from;
        if (!extend_to(reader, claim->span, OP_MIN, &claim->from, time) ||
            !extend_to(reader, claim->span, OP_MAX, &claim->to, time))
            return false;
    }
    return true;
}

static bool refuse_times(const Reader *reader, Span span, bool is_range)
{
    return model_fail(reader->error, span, "%s",
                      is_range ? _("“during” takes a range of times, as in during [1, 5]")
                               : _("“at” takes one time, as in at 5; for a range, write during"));
}

static bool read_times(const Reader *reader, Span word, Span times, Claim *claim)
{
    bool is_range = span_is(reader->text, word, "during");
    if (times.start == times.end)
        return refuse_times(reader, word, is_range);
    Span again = find_time_word(reader, times);
    if (again.start < again.end)
        return model_fail(reader->error, again, _("a claim has one “at” or “during”, not two"));
    g_autoptr(Formula) formula = reader_parse(reader, times, ALLOW_RANGE, reader->outline->scope);
    if (!formula)
        return false;
    if (formula->kind != (is_range ? FORMULA_ENDS : FORMULA_SINGLE))
        return refuse_times(reader, times, is_range);

    Constant ends[2] = {0};
    bool ok = reader_constants(reader, formula, ends);
    claim->from = ends[0];
    claim->to = is_range ? ends[1] : copy_constant(ends[0]);
    return ok && (builder_is_at_most(reader->builder, claim->from.operation, claim->to.operation) ||
                  model_fail(reader->error, times, _("a range must have its lower end first")));
}

/* Joins continued lines, and leaves one space wherever there were any. */
static char *spell_claim(const char *text, Span rest)
{
    GString *line = g_string_new(NULL);
    guint end = rest.start;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END; end = token.span.end) {
        if (token.span.start > end)
            g_string_append_c(line, ' ');
        g_string_append_len(line, text + token.span.start, token.span.end - token.span.start);
    }
    return g_string_free(line, FALSE);
}

static bool read_claim(const Reader *reader, const Line *line, Claim *claim)
{
    const char *text = reader->text;
    if (line->body.start == line->body.end)
        return model_fail(reader->error, line->name,
                          _("a claim needs a condition, as in always x > 0"));
    claim->is_never = span_is(text, line->name, "never");
    claim->span = (Span){line->name.start, line->body.end};
    claim->text = spell_claim(text, claim->span);

    Span word = find_time_word(reader, line->body);
    if (!reader_condition(reader, span_trim(text, (Span){line->body.start, word.start}),
                          &claim->condition))
        return false;
    claim->has_times = word.start < word.end;
    if (claim->has_times)
        return read_times(reader, word, span_trim(text, (Span){word.end, line->body.end}), claim);
    return take_whole_run(reader, claim);
}

bool claims_read(const Reader *reader)
{
    const GArray *lines = reader->outline->claims;
    Problem *problem = reader->problem;
    if (lines->len > MAX_CLAIMS)
        return model_fail_limit(reader->error, g_array_index(lines, Line, MAX_CLAIMS).name,
                                _("the model is past the limit of 100 claims"));
    problem->n_claims = lines->len;
    problem->claims = g_new0(Claim, lines->len);
    for (guint i = 0; i < lines->len; i++)
        if (!read_claim(reader, &g_array_index(lines, Line, i), &problem->claims[i]))
            return false;
    return true;
}

/* Telling the kind of a line, and taking apart its lists. */
#include "model/syntax/line.h"

#include <string.h>

#include "model/syntax/keyword.h"
#include "model/syntax/token.h"

bool derivative_read(const char *text, Span *rest, Span *name, guint *order)
{
    for (Token token; (token = token_read(text, rest)).kind != TOKEN_END;) {
        *name = token.span;
        *order = token.kind == TOKEN_NAME ? name_strip_primes(text, name) : 0;
        if (*order > 0)
            return true;
    }
    return false;
}

static bool is_name_list(const char *text, Span rest)
{
    do {
        if (!token_skip(text, &rest, TOKEN_NAME))
            return false;
    } while (token_skip(text, &rest, TOKEN_COMMA));
    return token_skip(text, &rest, TOKEN_END);
}

/* Whether brackets hold a time, as in y'(pi/2) = 1, and not a factor, as in y'(1 + t) = 1. */
static bool is_time(const char *text, Span rest)
{
    guint count = 0;
    bool has_name = false;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END; count++)
        has_name |= token.kind == TOKEN_NAME && !span_is(text, token.span, "pi") &&
                    !span_is(text, token.span, "π");
    return count == 1 || (count > 1 && !has_name);
}

/* Reads the rest of "(0)" or of "(u, v)". */
static LineKind read_brackets(const char *text, Span *rest, Line *line)
{
    Span inside = {rest->start, rest->start};
    for (int depth = 1; depth > 0;) {
        inside.end = rest->start;
        Token token = token_read(text, rest);
        if (token.kind == TOKEN_END || token.kind == TOKEN_EQUALS)
            return LINE_MALFORMED;
        depth += token_nesting(token.kind);
    }
    line->arguments = (Span){inside.start, rest->start - 1};
    Span stem = line->name, other;
    guint order = name_strip_primes(text, &stem);
    if (order == 0 && is_name_list(text, inside))
        return LINE_FUNCTION;
    if (order > 0)
        return is_time(text, inside) ? LINE_INITIAL : LINE_MALFORMED;
    return inside.start == inside.end || derivative_read(text, &inside, &other, &order)
               ? LINE_MALFORMED
               : LINE_INITIAL;
}

/* Reads what stands between a line's first name and its = sign. */
static LineKind read_head(const char *text, Span *rest, Line *line)
{
    if (token_skip(text, rest, TOKEN_OPEN))
        return read_brackets(text, rest, line);
    line->order = name_strip_primes(text, &line->name);
    line->is_solved = line->order > 0;
    return line->is_solved ? LINE_EQUATION : LINE_VALUE;
}

/* Any other line with an = sign and a derivative is an equation, still to be solved. */
static bool read_unsolved(const char *text, Span *rest, Line *line)
{
    Span ahead = line->span, name;
    for (guint order; derivative_read(text, &ahead, &name, &order);) {
        if (order > line->order) {
            line->name = name;
            line->order = order;
        }
    }
    *rest = line->span;
    for (Token token; (token = token_read(text, rest)).kind != TOKEN_END;) {
        line->left = (Span){line->span.start, token.span.start};
        if (token.kind == TOKEN_EQUALS)
            return line->order > 0;
    }
    return false;
}

static LineKind classify_other(const char *text, Token first, Span *rest, Line *line)
{
    Span head = line->left;
    *line = (Line){.span = line->span, .name = first.span, .comment = line->comment};
    rest->start = first.span.end;
    if (keyword_starts_claim(text, first))
        return LINE_CLAIM;
    if (read_unsolved(text, rest, line))
        return LINE_EQUATION;
    line->name = head;
    return LINE_MALFORMED;
}

/* Leaves the line's body in `rest`. */
static LineKind classify(const char *text, Span *rest, Line *line)
{
    Token first = token_read(text, rest);
    line->name = first.span;
    if (first.kind == TOKEN_END)
        return keyword_find_include(text, line->comment, &line->name) ? LINE_UNSUPPORTED
                                                                      : LINE_BLANK;
    if (span_is(text, first.span, "@"))
        return LINE_OPTIONS;
    LineKind kind;
    if (keyword_classify(text, first, *rest, &kind))
        return kind;

    bool is_derived = span_is(text, first.span, "!");
    Token name = is_derived ? token_read(text, rest) : first;
    line->name = name.span;
    kind = name.kind == TOKEN_NAME ? read_head(text, rest, line) : LINE_MALFORMED;
    if (is_derived)
        kind = kind == LINE_VALUE ? LINE_DERIVED : LINE_MALFORMED;
    line->left = (Span){first.span.start, rest->start};
    if (kind != LINE_MALFORMED && token_skip(text, rest, TOKEN_EQUALS))
        return kind;
    return classify_other(text, first, rest, line);
}

/* Where the first line of `rest` ends, or its # comment starts. */
static guint find_content_end(const char *text, Span rest)
{
    bool may_continue = !keyword_starts_comment(text, token_peek(text, rest));
    while (rest.start < rest.end && !strchr("#\r\n", text[rest.start])) {
        guint joint =
            may_continue && text[rest.start] == '\\' ? continuation_length(text, rest) : 0;
        rest.start += MAX(joint, 1);
    }
    return rest.start;
}

bool line_read(const char *text, Span *rest, Line *line)
{
    if (rest->start >= rest->end)
        return false;
    Span content = {rest->start, find_content_end(text, *rest)};
    guint end = content.end;
    while (end < rest->end && !strchr("\r\n", text[end]))
        end++;

    *line = (Line){.span = span_trim(text, content), .comment = {content.end, end}};
    line->kind = classify(text, &content, line);
    line->body = span_trim(text, content);
    guint next = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
    rest->start = line->kind == LINE_DONE ? rest->end : MIN(rest->end, next);
    return true;
}

/* Reads "key=", after a comma or not. A key may be several words joined by hyphens. */
static bool read_key(const char *text, Span *rest, Span *key, bool may_be_joined)
{
    Span ahead = *rest;
    may_be_joined |= token_skip(text, &ahead, TOKEN_COMMA);
    Token name = token_read(text, &ahead);
    if (name.kind != TOKEN_NAME)
        return false;
    while (may_be_joined && text[ahead.start] == '-' && token_skip(text, &ahead, TOKEN_MINUS))
        token_skip(text, &ahead, TOKEN_NAME);
    *key = (Span){name.span.start, ahead.start};
    if (!token_skip(text, &ahead, TOKEN_EQUALS))
        return false;
    *rest = ahead;
    return true;
}

bool option_read(const char *text, Span *rest, Span *key, Span *value)
{
    if (!read_key(text, rest, key, true))
        return false;
    *value = (Span){rest->start, rest->start};
    for (Span ahead = *rest, next_key; !read_key(text, &ahead, &next_key, false); ahead = *rest) {
        Token token = token_read(text, rest);
        if (token.kind == TOKEN_END)
            break;
        if (token.kind != TOKEN_COMMA)
            value->end = token.span.end;
    }
    *value = span_trim(text, *value);
    return true;
}

/* Whether `rest` starts with what follows a value: ", b", " b=" or a last comma. In 1,5 the comma
 * is part of the value, which can then be refused for its decimal comma. */
static bool ends_value(const char *text, Span rest)
{
    guint start = rest.start;
    Token first = token_read(text, &rest);
    TokenKind second = token_peek(text, rest).kind;
    if (first.kind == TOKEN_COMMA)
        return second == TOKEN_NAME || second == TOKEN_END;
    return first.kind == TOKEN_NAME && first.span.start > start && second == TOKEN_EQUALS;
}

bool item_read(const char *text, Span *rest, Item *item)
{
    while (token_skip(text, rest, TOKEN_COMMA))
        continue;
    if (token_peek(text, *rest).kind != TOKEN_NAME)
        return false;
    item->name = token_read(text, rest).span;
    item->has_value = token_skip(text, rest, TOKEN_EQUALS);
    item->value = (Span){rest->start, rest->start};
    for (int depth = 0; item->has_value && (depth > 0 || !ends_value(text, *rest));) {
        Token token = token_read(text, rest);
        if (token.kind == TOKEN_END)
            break;
        depth += token_nesting(token.kind);
        item->value.end = token.span.end;
    }
    item->value = span_trim(text, item->value);
    return true;
}

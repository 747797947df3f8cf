/* Telling the kind of a line, and taking apart its lists. */
#include "model/syntax/line.h"

#include <string.h>

#include "model/syntax/keyword.h"
#include "model/syntax/token.h"

/* Moves the primes of the line's name into its order. */
static void strip_primes(const char *text, Line *line)
{
    g_autofree char *spelling = token_spell(text, line->name);
    gsize length = strcspn(spelling, "'");
    line->order = strlen(spelling) - length;
    line->name.end = line->name.start + length;
}

/* Reads the "/dt" of dx/dt. */
static bool read_leibniz(const char *text, Span *rest, Line *line)
{
    Span variable = {line->name.start + 1, line->name.end};
    if (g_ascii_tolower(text[line->name.start]) != 'd' || !token_skip(text, rest, TOKEN_DIVIDE) ||
        !span_is(text, token_read(text, rest).span, "dt"))
        return false;
    Token name = token_read(text, &variable);
    if (name.kind != TOKEN_NAME)
        return false;
    line->name = name.span;
    strip_primes(text, line);
    return line->order++ == 0;
}

/* Reads the rest of "(0)" or of "(u, v)". */
static LineKind read_brackets(const char *text, Span *rest, Line *line)
{
    line->arguments.start = rest->start;
    Token first = token_read(text, rest);
    if (span_is(text, first.span, "0"))
        return token_skip(text, rest, TOKEN_CLOSE) ? LINE_INITIAL : LINE_MALFORMED;

    strip_primes(text, line);
    if (first.kind != TOKEN_NAME || line->order > 0)
        return LINE_MALFORMED;
    while (token_skip(text, rest, TOKEN_COMMA))
        if (!token_skip(text, rest, TOKEN_NAME))
            return LINE_MALFORMED;
    line->arguments.end = rest->start;
    return token_skip(text, rest, TOKEN_CLOSE) ? LINE_FUNCTION : LINE_MALFORMED;
}

/* Reads what stands between a line's first name and its = sign. */
static LineKind read_head(const char *text, Span *rest, Line *line)
{
    if (token_skip(text, rest, TOKEN_OPEN))
        return read_brackets(text, rest, line);
    Span ahead = *rest;
    if (token_skip(text, &ahead, TOKEN_DIVIDE))
        return read_leibniz(text, rest, line) ? LINE_EQUATION : LINE_MALFORMED;
    strip_primes(text, line);
    return line->order > 0 ? LINE_EQUATION : LINE_VALUE;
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
    if (span_is(text, first.span, "always") || span_is(text, first.span, "never")) {
        *line = (Line){.name = first.span, .comment = line->comment};
        rest->start = first.span.end;
        return LINE_CLAIM;
    }
    line->name = line->left;
    return LINE_MALFORMED;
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

    *line = (Line){.comment = {content.end, end}};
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

#include "model/line.h"

#include <string.h>

#include "model/token.h"

Span text_span(const char *text)
{
    static const char byte_order_mark[] = "\uFEFF";
    return (Span){g_str_has_prefix(text, byte_order_mark) ? strlen(byte_order_mark) : 0,
                  strlen(text)};
}

/* XPPAUT takes any abbreviation of a keyword. */
static bool is_xppaut_keyword(const char *text, Span word)
{
    static const char *const keywords[] = {
        "aux",    "bdry",   "done",  "export",   "global", "init",
        "markov", "number", "only",  "option",   "set",    "special",
        "solve",  "params", "table", "volterra", "wiener", "parameters",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (!g_ascii_strncasecmp(text + word.start, keywords[i], word.end - word.start))
            return true;
    return false;
}

static bool is_xppaut_line(const char *text, Token first, Span rest)
{
    if (first.kind == TOKEN_INVALID)
        return strchr("!\"%", text[first.span.start]) != NULL;
    TokenKind second = token_read(text, &rest).kind;
    if (second == TOKEN_END)
        return span_is(text, first.span, "done");
    return second == TOKEN_NAME && is_xppaut_keyword(text, first.span);
}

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
        return LINE_BLANK;
    if (span_is(text, first.span, "@"))
        return LINE_OPTIONS;
    if (is_xppaut_line(text, first, *rest))
        return LINE_XPPAUT;

    LineKind kind = first.kind == TOKEN_NAME ? read_head(text, rest, line) : LINE_MALFORMED;
    if (kind != LINE_MALFORMED && token_skip(text, rest, TOKEN_EQUALS))
        return kind;
    line->name = (Span){first.span.start, rest->start};
    return LINE_MALFORMED;
}

bool line_read(const char *text, Span *rest, Line *line)
{
    if (rest->start >= rest->end)
        return false;
    Span content = {rest->start, rest->start};
    while (content.end < rest->end && !strchr("#\r\n", text[content.end]))
        content.end++;
    guint end = content.end;
    while (end < rest->end && !strchr("\r\n", text[end]))
        end++;
    rest->start = MIN(rest->end, end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1));

    *line = (Line){.comment = {content.end, end}};
    line->kind = classify(text, &content, line);
    line->body = span_trim(text, content);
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

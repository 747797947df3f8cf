/* Finding XPPAUT's noise, events, maps and integrals in a line. */
#include "model/dialect/xppaut.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/dialect/rules.h"
#include "model/error.h"
#include "model/syntax/keyword.h"

/* The m of m ẍ = F and the I of I dω/dt = τ pass for keywords until derivatives are rewritten. */
static bool is_own_line(const char *text, const Line *line)
{
    if (line->kind < LINE_DERIVED || line->name.end - line->name.start > 1 ||
        !g_ascii_isalpha(text[line->name.start]))
        return line->kind >= LINE_DERIVED;
    Span rest = line->body;
    g_autofree char *name = span_copy(text, token_read(text, &rest).span);
    TokenKind next = token_peek(text, rest).kind;
    return line->kind != LINE_UNSUPPORTED && g_str_is_ascii(name) && next != TOKEN_POWER &&
           next != TOKEN_SUPERSCRIPT && next != TOKEN_DIVIDE && next != TOKEN_INVALID;
}

void xppaut_rewrite(Source *source)
{
    /* In LaTeX, two backslashes end a line. Here they continue it. */
    static const Rule continuation[] = {{"\\\\", "\\\\(?=\\\\\\h*[\\r\\n])", ""}, {0}};
    const char *text = source->text->str;
    Span rest = text_span(text);
    for (Line line; !source->is_xppaut && line_read(text, &rest, &line);)
        source->is_xppaut = is_own_line(text, &line);
    if (source->is_xppaut)
        rules_apply(source, continuation);
}

static bool refuse(const char *text, Span span, const char *subject, GError **error)
{
    /* Translators: the second %s is such as "noise" or "arrays". */
    return model_fail(error, span, _("“%s” is not supported: it is XPPAUT's notation for %s"),
                      excerpt(text, span).text, subject);
}

static bool refuse_keyword(const char *text, Span word, GError **error)
{
    if (text[word.start] == '#')
        return refuse(text, word, _("reading another file"), error);
    return refuse(text, word, keyword_subject(text, word), error);
}

/* Looks for int{…}. */
static bool check_brackets(const char *text, Span rest, GError **error)
{
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        char next = text[token.span.end];
        Span both = {token.span.start, token.span.end + 1};
        if (span_is(text, token.span, "int") && (next == '{' || next == '['))
            return refuse(text, both, _("integral equations"), error);
    }
    return true;
}

/* Looks for 0 = … and x(t+1) = …. */
static bool check_head(const char *text, Span rest, GError **error)
{
    static const char *const next_step[] = {"(", "t", "+", "1", ")"};
    Token first = token_read(text, &rest);
    Span name, ahead = rest;
    guint order;
    if (span_is(text, first.span, "0") && !derivative_read(text, &ahead, &name, &order) &&
        token_skip(text, &rest, TOKEN_EQUALS))
        return refuse(text, (Span){first.span.start, rest.start}, _("algebraic equations"), error);
    for (gsize i = 0; i < G_N_ELEMENTS(next_step); i++)
        if (!span_is(text, token_read(text, &rest).span, next_step[i]))
            return true;
    return refuse(text, (Span){first.span.start, rest.start}, _("difference equations"), error);
}

bool xppaut_check_line(const char *text, const Line *line, GError **error)
{
    Span content = line->span;
    switch (line->kind) {
    case LINE_BLANK:
    case LINE_OPTIONS:
    case LINE_COMMENT:
    case LINE_IGNORED:
        return true;
    case LINE_UNSUPPORTED:
        return refuse_keyword(text, line->name, error);
    default:
        return check_head(text, content, error) && check_brackets(text, content, error);
    }
}

bool xppaut_check_option(const char *text, Span key, Span value, GError **error)
{
    /* XPPAUT looks only at the start of the key and of the value; but method=direct is ours. */
    bool is_ours = span_is(text, key, "method") && span_is(text, value, "direct");
    bool is_discrete = !g_ascii_strncasecmp(text + key.start, "meth", strlen("meth")) &&
                       value.start < value.end && strchr("dD0", text[value.start]);
    return is_ours || !is_discrete ||
           refuse(text, (Span){key.start, value.end}, _("difference equations"), error);
}

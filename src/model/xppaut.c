#include "model/xppaut.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"

/* A keyword may be cut short, down to its least length. */
typedef struct {
    const char *word;
    guint least;
    LineKind kind;
    const char *subject; /* of one that is not supported */
} Keyword;

static const Keyword keywords[] = {
    {"parameters", 1, .kind = LINE_PARAMETERS},
    {"params", 1, .kind = LINE_PARAMETERS},
    {"numbers", 1, .kind = LINE_PARAMETERS},
    {"initial", 1, .kind = LINE_INITIALS},
    {"done", 1, .kind = LINE_DONE},
    {"auxiliary", 1, .kind = LINE_IGNORED},
    {"bdry", 1, .kind = LINE_IGNORED},
    {"bndry", 1, .kind = LINE_IGNORED},
    {"boundary", 1, .kind = LINE_IGNORED},
    {"set", 2, .kind = LINE_IGNORED},
    {"only", 2, .kind = LINE_IGNORED},
    {"export", 2, LINE_UNSUPPORTED, N_("compiled code")},
    {"global", 1, LINE_UNSUPPORTED, N_("events")},
    {"markov", 1, LINE_UNSUPPORTED, N_("random jumps")},
    {"options", 2, LINE_UNSUPPORTED, N_("reading another file")},
    {"solve", 2, LINE_UNSUPPORTED, N_("algebraic equations")},
    {"special", 2, LINE_UNSUPPORTED, N_("sums over arrays")},
    {"table", 1, LINE_UNSUPPORTED, N_("tabulated functions")},
    {"tabular", 1, LINE_UNSUPPORTED, N_("tabulated functions")},
    {"volterra", 1, LINE_UNSUPPORTED, N_("integral equations")},
    {"wiener", 1, LINE_UNSUPPORTED, N_("noise")},
};

static const Keyword *find_keyword(const char *text, Span word)
{
    guint length = word.end - word.start;
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (length >= keywords[i].least &&
            !g_ascii_strncasecmp(text + word.start, keywords[i].word, length))
            return &keywords[i];
    return NULL;
}

static bool has_token(const char *text, Span rest, TokenKind kind)
{
    for (TokenKind next; (next = token_read(text, &rest).kind) != TOKEN_END;)
        if (next == kind)
            return true;
    return false;
}

/* Short keywords are common names too: b = 1 and b x' = -x must never pass for XPPAUT's lines. */
static bool fits(const Keyword *keyword, const char *text, Span rest)
{
    Token next = token_peek(text, rest);
    if (keyword->kind == LINE_DONE)
        return next.kind == TOKEN_END;
    if (next.kind == TOKEN_END || next.span.start == rest.start)
        return false;
    if (keyword->word[0] == 'b')
        return !has_token(text, rest, TOKEN_EQUALS);
    if (next.kind != TOKEN_NAME)
        return keyword->kind == LINE_UNSUPPORTED && next.kind != TOKEN_EQUALS &&
               next.kind != TOKEN_OPEN && next.kind != TOKEN_DIVIDE;

    g_autofree char *name = token_spell(text, next.span);
    token_read(text, &rest);
    bool is_derivative = strchr(name, '\'') || token_peek(text, rest).kind == TOKEN_DIVIDE;
    return !is_derivative || keyword->kind == LINE_INITIALS;
}

bool xppaut_starts_comment(const char *text, Token first)
{
    return span_is(text, first.span, "\"") || span_is(text, first.span, "%");
}

bool xppaut_classify(const char *text, Token first, Span rest, LineKind *kind)
{
    if (xppaut_starts_comment(text, first)) {
        bool starts_array = text[first.span.start] == '%' && text[first.span.end] == '[';
        *kind = starts_array ? LINE_UNSUPPORTED : LINE_IGNORED;
        return true;
    }
    const Keyword *keyword = first.kind == TOKEN_NAME ? find_keyword(text, first.span) : NULL;
    if (!keyword || !fits(keyword, text, rest))
        return false;
    *kind = keyword->kind;
    return true;
}

bool xppaut_find_include(const char *text, Span comment, Span *keyword)
{
    static const char include[] = "#include ";
    if (strncmp(text + comment.start, include, strlen(include)) != 0)
        return false;
    Span file = span_trim(text, (Span){comment.start + strlen(include), comment.end});
    if (file.start == file.end || memchr(text + file.start, ' ', file.end - file.start))
        return false;
    *keyword = (Span){comment.start, comment.start + strlen(include) - 1};
    return true;
}

static bool refuse(const char *text, Span span, const char *subject, GError **error)
{
    /* Translators: the second %s is such as "noise" or "arrays". */
    return model_fail(error, span, _("“%s” is not supported: it is XPPAUT's notation for %s"),
                      excerpt(text, span).text, subject);
}

static bool refuse_keyword(const char *text, Span word, GError **error)
{
    if (text[word.start] == '%')
        return refuse(text, (Span){word.start, word.end + 1}, _("arrays"), error);
    if (text[word.start] == '#')
        return refuse(text, word, _("reading another file"), error);
    return refuse(text, word, _(find_keyword(text, word)->subject), error);
}

/* Looks for x[1..9] and int{…}. */
static bool check_brackets(const char *text, Span rest, GError **error)
{
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        char next = text[token.span.end];
        Span both = {token.span.start, token.span.end + 1};
        if (span_is(text, token.span, "int") && (next == '{' || next == '['))
            return refuse(text, both, _("integral equations"), error);
        if (token.kind == TOKEN_NAME && next == '[') {
            both.end += strspn(text + both.end, "0123456789.j+-");
            both.end += text[both.end] == ']';
            return refuse(text, both, _("arrays"), error);
        }
    }
    return true;
}

/* Looks for 0 = … and x(t+1) = …. */
static bool check_head(const char *text, Span rest, GError **error)
{
    static const char *const next_step[] = {"(", "t", "+", "1", ")"};
    Token first = token_read(text, &rest);
    if (span_is(text, first.span, "0") && token_skip(text, &rest, TOKEN_EQUALS))
        return refuse(text, (Span){first.span.start, rest.start}, _("algebraic equations"), error);
    for (gsize i = 0; i < G_N_ELEMENTS(next_step); i++)
        if (!span_is(text, token_read(text, &rest).span, next_step[i]))
            return true;
    return refuse(text, (Span){first.span.start, rest.start}, _("difference equations"), error);
}

bool xppaut_check_line(const char *text, const Line *line, GError **error)
{
    Span content = {line->name.start, line->comment.start};
    switch (line->kind) {
    case LINE_BLANK:
    case LINE_OPTIONS:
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

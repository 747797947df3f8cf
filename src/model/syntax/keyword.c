/* The keywords, most of which are XPPAUT's, and when a word is one. */
#include "model/syntax/keyword.h"

#include <glib/gi18n.h>
#include <string.h>

/* XPPAUT itself looks at a letter or two. A word that starts with so many is as good as sure. */
#define TELLING_LETTERS 3

/* A keyword may be cut short, down to its least length. */
typedef struct {
    const char *word;
    guint least;
    LineKind kind;
    const char *subject; /* of one that is not supported */
} Keyword;

static const Keyword keywords[] = {
    {"parameters", 1, .kind = LINE_PARAMETERS},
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
    {"weiner", 3, LINE_UNSUPPORTED, N_("noise")},
    {"wiener", 1, LINE_UNSUPPORTED, N_("noise")},
};

/* As in parm, inits and boundry. */
static bool may_be_misspelt(const Keyword *keyword)
{
    return keyword->least == 1 && keyword->kind != LINE_DONE && keyword->kind != LINE_UNSUPPORTED;
}

static const Keyword *find_keyword(const char *text, Span word)
{
    guint length = word.end - word.start;
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (length >= keywords[i].least &&
            !g_ascii_strncasecmp(text + word.start, keywords[i].word, length))
            return &keywords[i];
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (length > TELLING_LETTERS && may_be_misspelt(&keywords[i]) &&
            !g_ascii_strncasecmp(text + word.start, keywords[i].word, TELLING_LETTERS))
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

/* Whether a name has primes, before the first = sign or else anywhere. */
static bool has_derivative(const char *text, Span rest, bool only_left)
{
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_NAME && name_strip_primes(text, &token.span) > 0)
            return true;
        if (token.kind == TOKEN_EQUALS && only_left)
            break;
    }
    return false;
}

/* The first word of a x + y' = 0 or I θ'' = τ is a factor. But i x'=0 gives an initial value. */
static bool is_factor(const Keyword *keyword, const char *text, Span word, Span rest)
{
    bool is_list = keyword->kind == LINE_INITIALS || keyword->kind == LINE_PARAMETERS;
    guint length = word.end - word.start;
    if ((length >= TELLING_LETTERS && length <= strlen(keyword->word)) ||
        !has_token(text, rest, TOKEN_EQUALS) || !has_derivative(text, rest, is_list))
        return false;
    if (keyword->kind != LINE_INITIALS || text[word.start] == 'I')
        return true;
    Span name = token_read(text, &rest).span;
    if (name_strip_primes(text, &name) > 1 || !token_skip(text, &rest, TOKEN_EQUALS))
        return true;
    token_skip(text, &rest, TOKEN_MINUS);
    return token_peek(text, rest).kind == TOKEN_NAME;
}

/* Short keywords are common names too: b = 1 and b x' = -x must never pass for XPPAUT's lines. */
static bool fits(const Keyword *keyword, const char *text, Span rest)
{
    Token next = token_peek(text, rest);
    if (keyword->kind == LINE_DONE)
        return next.kind == TOKEN_END;
    if (next.kind == TOKEN_END)
        return false;
    if (keyword->word[0] == 'b')
        return !has_token(text, rest, TOKEN_EQUALS);
    if (keyword->word[0] == 'a' && next.kind == TOKEN_NUMBER) /* XPPAUT's names may be numbers */
        return span_is(text, (Span){rest.start - MIN(rest.start, strlen("aux")), rest.start},
                       "aux");
    if (next.kind != TOKEN_NAME)
        return keyword->kind == LINE_UNSUPPORTED && next.kind != TOKEN_EQUALS &&
               text[next.span.start] != '(' && next.kind != TOKEN_DIVIDE;

    g_autofree char *name = token_spell(text, next.span);
    token_read(text, &rest);
    bool is_derivative = strchr(name, '\'') || token_peek(text, rest).kind == TOKEN_DIVIDE;
    return !is_derivative || keyword->kind == LINE_INITIALS;
}

bool keyword_starts_comment(const char *text, Token first)
{
    return span_is(text, first.span, "\"") || span_is(text, first.span, "%");
}

bool keyword_starts_claim(const char *text, Token first)
{
    return span_is(text, first.span, "always") || span_is(text, first.span, "never");
}

bool keyword_classify(const char *text, Token first, Span rest, LineKind *kind)
{
    if (keyword_starts_comment(text, first)) {
        bool starts_array = text[first.span.start] == '%' && text[first.span.end] == '[';
        *kind = starts_array                    ? LINE_ARRAY
                : text[first.span.start] == '%' ? LINE_COMMENT
                                                : LINE_IGNORED;
        return true;
    }
    Token next = token_peek(text, rest);
    bool stands_alone = next.kind == TOKEN_END || next.span.start > rest.start;
    const Keyword *keyword =
        first.kind == TOKEN_NAME && stands_alone ? find_keyword(text, first.span) : NULL;
    if (!keyword || !fits(keyword, text, rest) || is_factor(keyword, text, first.span, rest))
        return false;
    *kind = keyword->kind;
    return true;
}

bool keyword_find_include(const char *text, Span comment, Span *keyword)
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

const char *keyword_subject(const char *text, Span word)
{
    return _(find_keyword(text, word)->subject);
}

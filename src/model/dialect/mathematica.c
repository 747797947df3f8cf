/* The rules for Mathematica, and its brackets and equal signs. */
#include "model/dialect/mathematica.h"

#include <string.h>

#include "model/dialect/rules.h"
#include "model/syntax/keyword.h"

static const Rule rules[] = {
    {"(*", "\\(\\*[^\\r\\n]{0,500}?\\*\\)", " "},
    {"*^", "(?<=[0-9.])\\*\\^", "e"},
    {"->", "->", "="},
    {":=", "_(?=\\h*[],])", ""},
    /* Square brackets group here too, so only the left side of a definition needs round ones. */
    {"[", "(?:^|(?<=[,;{&]))(\\h*" RULE_NAME "'*)\\[([^][=]{1,80})\\](?=\\h*:?=)", "\\1(\\2)"},
    {0},
};

/* Whether the line starts with a brace that holds an equation, as in {x' == y, y' == -x}. */
static bool opens_list(const char *text, Span rest)
{
    if (text[rest.start] != '{')
        return false;
    int depth = 0;
    do {
        TokenKind kind = token_read(text, &rest).kind;
        if (kind == TOKEN_END || (depth == 1 && (kind == TOKEN_SAME || kind == TOKEN_EQUALS)))
            return true;
        depth += token_nesting(kind);
    } while (depth > 0);
    return false;
}

static bool opens_claim(const char *text, Token first, Span rest)
{
    return keyword_starts_claim(text, first) && token_read(text, &rest).kind != TOKEN_SAME &&
           g_ascii_isspace(text[first.span.end]);
}

/* The first == of a definition is its = sign, and && then starts the next. A list may go on over
 * several lines. */
static void rewrite_line(Source *source, Span rest, bool *is_in_list)
{
    const char *text = source->text->str;
    if (opens_list(text, rest)) {
        source_replace(source, token_read(text, &rest).span, " ");
        *is_in_list = true;
    }
    bool has_sign = false, is_mathematica = false, is_first = true;
    int depth = 0;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        if (depth == 0 && *is_in_list && text[token.span.start] == '}') {
            source_replace(source, token.span, " ");
            *is_in_list = false;
        } else if ((depth += token_nesting(token.kind)) != 0) {
            continue;
        }
        has_sign |= is_first && opens_claim(text, token, rest);
        is_first = text[token.span.start] == ';';
        bool joins = is_mathematica && span_is(text, token.span, "&&");
        bool is_sign = token.kind == TOKEN_SAME && !has_sign;
        if (is_sign || joins)
            source_replace(source, token.span, joins ? ";" : "=");
        is_mathematica |= is_sign;
        has_sign = (has_sign || is_sign || token.kind == TOKEN_EQUALS) && !joins &&
                   !strchr(",;", text[token.span.start]);
    }
}

void mathematica_rewrite(Source *source)
{
    rules_apply(source, rules);
    if (!strstr(source->text->str, "==") && !strchr(source->text->str, '{'))
        return;
    bool is_in_list = false;
    FOR_EACH_LINE (line, source)
        if (line->kind != LINE_CLAIM)
            rewrite_line(source, line->span, &is_in_list);
    source_commit(source);
}

/* The rules for Python, and taking tuples apart. */
#include "model/dialect/python.h"

#include <string.h>

#include "model/dialect/rules.h"
#include "model/syntax/token.h"

#define MODULE "(?<![\\w.])(?:np|numpy|jnp|[mM]ath|sp|sympy|torch|(?:scipy\\.)?special)\\."

static const Rule rules[] = {
    {"import", "^(?:import|from)\\h[^=]*$", ""},
    {".e", MODULE "e\\b", "exp(1)"},
    {".where", MODULE "where\\b", "if"},
    /* A function that we lack must not pass for a parameter of the same name. */
    {".", MODULE "(?!gamma|beta|zeta|tau)(\\w+)", "\\1"},
    {"lambda", "^(" RULE_NAME ")\\h*=\\h*lambda\\h([\\w, ]+):", "\\1(\\2) ="},
    {0},
};

/* Takes what stands before the next comma or = sign outside brackets. Returns that sign. */
static Token take_element(const char *text, Span *rest, Span *element)
{
    *element = (Span){rest->start, rest->start};
    for (int depth = 0;;) {
        Token token = token_read(text, rest);
        if (token.kind == TOKEN_END ||
            (depth == 0 && (token.kind == TOKEN_COMMA || token.kind == TOKEN_EQUALS)))
            return token;
        depth += token_nesting(token.kind);
        element->end = token.span.end;
    }
}

static guint count_elements(const char *text, Span *rest, TokenKind end)
{
    Span element;
    guint count = 1;
    TokenKind kind;
    while ((kind = take_element(text, rest, &element).kind) == TOKEN_COMMA)
        count++;
    return kind == end ? count : 0;
}

static void split_tuple(Source *source, Span line)
{
    const char *text = source->text->str;
    Span values = line;
    guint count = count_elements(text, &values, TOKEN_EQUALS);
    Span ahead = values;
    if (count < 2 || count_elements(text, &ahead, TOKEN_END) != count)
        return;
    source_replace(source, line, "");
    for (Span name, value; count > 0; count--) {
        Token sign = take_element(text, &line, &name);
        take_element(text, &values, &value);
        source_repeat(source, name);
        source_insert(source, sign.span, "=");
        source_repeat(source, value);
        source_insert(source, sign.span, count > 1 ? "\n" : "");
    }
}

void python_rewrite(Source *source)
{
    rules_apply(source, rules);
    FOR_EACH_LINE (line, source)
        if (line->kind == LINE_MALFORMED)
            split_tuple(source, line->span);
    source_commit(source);
}

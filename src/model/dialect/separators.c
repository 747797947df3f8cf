/* Turning each separator into a line end, and dropping the signs that end a sentence. */
#include "model/dialect/separators.h"

#include <string.h>

#include "model/syntax/token.h"

static void split_at_semicolons(Source *source, const Line *line)
{
    const char *text = source->text->str;
    Span rest = line->span;
    int depth = 0;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        depth += token_nesting(token.kind);
        if (depth == 0 && text[token.span.start] == ';')
            source_replace(source, token.span, "\n");
    }
}

/* Or a word that serves as one, as in y(0) = 0 and y'(0) = 1. */
static bool is_comma(const char *text, Token token)
{
    bool is_word = span_is(text, token.span, "and") || span_is(text, token.span, "with") ||
                   span_is(text, token.span, "where");
    return token.kind == TOKEN_COMMA ||
           (is_word && text[token.span.end + strspn(text + token.span.end, " ")] != '=');
}

/* A comma parts two definitions only if each has an = sign, so 1,5 is left to be refused. */
static void split_at_commas(Source *source, const Line *line)
{
    const char *text = source->text->str;
    Span rest = line->span, comma = {0};
    bool has_sign = false;
    int depth = 0;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        depth += token_nesting(token.kind);
        if (depth != 0)
            continue;
        bool starts_options = text[token.span.start] == '@' && comma.end > 0;
        if ((token.kind == TOKEN_EQUALS && comma.end > 0) || starts_options)
            source_replace(source, comma, "\n");
        if (starts_options)
            return;
        if (token.kind == TOKEN_EQUALS || is_comma(text, token))
            comma = has_sign && token.kind != TOKEN_EQUALS ? token.span : (Span){0};
        has_sign |= token.kind == TOKEN_EQUALS;
        bool is_stop = token.kind == TOKEN_COMMA || span_is(text, token.span, ".");
        if (is_stop && token_peek(text, rest).kind == TOKEN_END)
            source_replace(source, token.span, " ");
    }
}

static void end_options(Source *source)
{
    const char *text = source->text->str;
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);)
        if (line.kind == LINE_OPTIONS && text[line.span.end - 1] == ';')
            source_replace(source, (Span){line.span.end - 1, line.span.end}, " ");
    source_commit(source);
}

void separators_rewrite(Source *source)
{
    if (strchr(source->text->str, ';')) {
        FOR_EACH_LINE (line, source)
            split_at_semicolons(source, line);
        source_commit(source);
        end_options(source);
    }
    FOR_EACH_LINE (line, source)
        if (line->kind < LINE_DERIVED)
            split_at_commas(source, line);
    source_commit(source);
}

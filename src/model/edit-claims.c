/* Edits claims by their spans. */
#include "model/edit-claims.h"

#include <string.h>

#include "model/syntax/line.h"

bool model_has_claims(const char *text)
{
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);)
        if (line.kind == LINE_CLAIM)
            return true;
    return false;
}

static char *splice(const char *text, Span span, const char *first, const char *second)
{
    return g_strdup_printf("%.*s%s%s%s", (int)span.start, text, first, second, text + span.end);
}

/* The end of the last line that is not empty, before any “done”. */
static guint find_last_line(const char *text)
{
    Span rest = text_span(text);
    guint end = rest.start;
    for (Line line; line_read(text, &rest, &line) && line.kind != LINE_DONE;)
        if (line.kind != LINE_BLANK || line.comment.start < line.comment.end)
            end = line.comment.end;
    return end;
}

char *model_add_claim(const Problem *problem, const char *claim)
{
    const char *text = problem->text;
    guint end = problem->n_claims > 0 ? problem->claims[problem->n_claims - 1].span.end
                                      : find_last_line(text);
    end += strcspn(text + end, "\r\n");
    return splice(text, (Span){end, end}, strstr(text, "\r\n") ? "\r\n" : "\n", claim);
}

char *model_replace_claim(const Problem *problem, guint index, const char *claim)
{
    const char *text = problem->text;
    Span span = problem->claims[index].span;
    bool fills_line =
        (span.start == 0 || text[span.start - 1] == '\n') && strchr("\r\n", text[span.end]);
    if (!claim && fills_line) {
        span.end += text[span.end] == '\r';
        span.end += text[span.end] == '\n';
    }
    return splice(text, span, claim ? claim : "", "");
}

static void trim_end(GString *text)
{
    while (text->len > 0 && g_ascii_isspace(text->str[text->len - 1]))
        g_string_truncate(text, text->len - 1);
}

char *model_strip_claims(const Problem *problem)
{
    GString *rest = g_string_new(NULL);
    guint start = 0;
    for (guint c = 0; c < problem->n_claims; c++) {
        Span span = problem->claims[c].span;
        g_string_append_len(rest, problem->text + start, MAX(span.start, start) - start);
        trim_end(rest);
        start = span.end;
    }
    g_string_append(rest, problem->text + start);
    return g_string_free(rest, FALSE);
}

bool model_claims_alone_differ(const Problem *a, const Problem *b)
{
    g_autofree char *first = model_strip_claims(a), *second = model_strip_claims(b);
    return g_str_equal(first, second);
}

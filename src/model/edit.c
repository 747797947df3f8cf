#include "model/edit.h"

#include <string.h>

#include "model/line.h"
#include "model/token.h"

static char *copy_span(const char *text, Span span)
{
    return g_strndup(text + span.start, span.end - span.start);
}

static char *replace(const char *text, Span span, const char *replacement)
{
    return g_strdup_printf("%.*s%s%s", (int)span.start, text, replacement, text + span.end);
}

/* Adds a line after the one that ends at `end`, with the kind of line end that the text has. */
static char *insert_line(const char *text, guint end, const char *line)
{
    const char *first = strpbrk(text, "\r\n");
    const char *line_end = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    g_autofree char *addition =
        *text ? g_strconcat(line_end, line, NULL) : g_strconcat(line, line_end, NULL);
    return replace(text, (Span){end, end}, addition);
}

/* The end of the last line of this kind, or else of the last one that is not empty. */
static guint find_last(const char *text, LineKind kind)
{
    guint of_kind = 0, of_any = 0;
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);) {
        if (line.kind != LINE_BLANK || line.comment.start < line.comment.end)
            of_any = line.comment.end;
        if (line.kind == kind)
            of_kind = line.comment.end;
    }
    return of_kind ? of_kind : of_any;
}

static bool are_alike(const char *a, const char *b)
{
    g_autofree char *folded_a = g_utf8_casefold(a, -1), *folded_b = g_utf8_casefold(b, -1);
    return g_str_equal(folded_a, folded_b);
}

/* Whether an equation makes `key` a variable. */
static bool has_equation(const char *text, const char *key)
{
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);) {
        if (line.kind != LINE_EQUATION)
            continue;
        g_autofree char *stem = token_key(text, line.name);
        if (g_str_equal(key, stem) || (line.order == 2 && g_str_has_prefix(key, stem) &&
                                       g_str_equal(key + strlen(stem), "'")))
            return true;
    }
    return false;
}

static bool find_initial(const char *text, const char *name, Span *range)
{
    g_autofree char *key = token_key(name, (Span){0, strlen(name)});
    bool is_found = false;
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);) {
        if (line.kind != LINE_INITIAL && line.kind != LINE_VALUE)
            continue;
        g_autofree char *written = token_key(text, line.name);
        if (g_str_equal(written, key)) {
            *range = line.body;
            return true;
        }
        /* X(0) is for x, unless there is a variable X too. */
        if (!is_found && line.kind == LINE_INITIAL && are_alike(written, key) &&
            !has_equation(text, written)) {
            *range = line.body;
            is_found = true;
        }
    }
    return is_found;
}

char *model_get_initial(const char *text, const char *name)
{
    Span range;
    return find_initial(text, name, &range) ? copy_span(text, range) : NULL;
}

char *model_set_initial(const char *text, const char *name, const char *range)
{
    Span old;
    if (find_initial(text, name, &old))
        return replace(text, old, range);
    g_autofree char *line = g_strdup_printf("%s(0) = %s", name, range);
    return insert_line(text, find_last(text, LINE_INITIAL), line);
}

/* Finds the option's value. If there is none, `value` is the last option's, or is left alone. */
static bool find_option(const char *text, const char *wanted, Span *value)
{
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);)
        for (Span key; line.kind == LINE_OPTIONS && option_read(text, &line.body, &key, value);)
            if (span_is(text, key, wanted))
                return true;
    return false;
}

char *model_get_option(const char *text, const char *key)
{
    Span value;
    return find_option(text, key, &value) ? copy_span(text, value) : NULL;
}

char *model_set_option(const char *text, const char *key, const char *value)
{
    Span old = {0};
    if (find_option(text, key, &old))
        return replace(text, old, value);
    bool has_options = old.end > 0;
    g_autofree char *addition = g_strdup_printf("%s %s=%s", has_options ? "," : "@", key, value);
    if (has_options)
        return replace(text, (Span){old.end, old.end}, addition);
    return insert_line(text, find_last(text, LINE_OPTIONS), addition);
}

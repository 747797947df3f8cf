/* Repeating a line or a block for each index, with the index written in. */
#include "model/dialect/arrays.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/problem.h"

/* So many digits keep the arithmetic on indices within a long. */
#define MOST_DIGITS 6

typedef struct {
    Span span;
    long first, last;
} Range;

static bool take_integer(const char **at, long *value)
{
    gsize digits = strspn(*at, "0123456789");
    *value = digits <= MOST_DIGITS ? (long)g_ascii_strtoll(*at, NULL, 10) : 0;
    *at += digits;
    return digits > 0 && digits <= MOST_DIGITS;
}

/* Reads [1..9], or [1...9] as some write it. */
static bool read_range(const char *text, guint start, Range *range)
{
    const char *at = text + start + 1;
    if (text[start] != '[' || !take_integer(&at, &range->first) || strspn(at, ".") < 2)
        return false;
    at += strspn(at, ".");
    if (!take_integer(&at, &range->last) || *at != ']')
        return false;
    range->span = (Span){start, at + 1 - text};
    return true;
}

static bool find_range(const char *text, Span line, Range *range)
{
    for (guint at = line.start; at < line.end; at++)
        if (read_range(text, at, range))
            return true;
    return false;
}

/* Reads [3], or within an array [1..9], [j], [j+1], [j-1] and [j*2]. Returns its end, or 0. */
static guint read_index(const char *text, guint start, const long *j, long *index)
{
    const char *at = text + start + 1;
    Range range;
    long operand;
    if (j && read_range(text, start, &range)) {
        *index = *j;
        return range.span.end;
    }
    if (j && *at == 'j') {
        char sign = *++at;
        *index = *j;
        if (sign != ']' && (!sign || !strchr("+-*", *at++) || !take_integer(&at, &operand)))
            return 0;
        if (sign != ']')
            *index = sign == '*' ? *j * operand : sign == '+' ? *j + operand : *j - operand;
    } else if (!take_integer(&at, index)) {
        return 0;
    }
    return *at == ']' ? at + 1 - text : 0;
}

/* Copies a stretch with its indices written in. `j` is NULL outside an array. */
static void repeat_with(Source *source, Span stretch, const long *j)
{
    const char *text = source->text->str;
    for (guint at = stretch.start; at < stretch.end; at++) {
        bool follows_name = at > 0 && (g_ascii_isalnum(text[at - 1]) || text[at - 1] == '_');
        long index;
        guint end = text[at] == '[' && (follows_name || text[at + 1] == 'j')
                        ? read_index(text, at, j, &index)
                        : 0;
        if (end == 0)
            continue;
        if (follows_name && index < 0)
            source_fail(source, (Span){at, end}, _("this index is negative for j = %ld"),
                        j ? *j : 0);
        char digits[32];
        g_snprintf(digits, sizeof digits, follows_name ? "%ld" : " %ld", index);
        source_repeat(source, (Span){stretch.start, at});
        source_insert(source, (Span){at, end}, digits + (index >= 0 && !follows_name));
        stretch.start = end;
    }
    source_repeat(source, stretch);
}

/* `whole` is replaced by a copy of `body` for each index. */
static void expand(Source *source, Span whole, Span body, Range range)
{
    if (range.first > range.last)
        source_fail(source, range.span, _("a range must have its lower end first"));
    Span typed = source_find_typed(source, whole);
    g_array_append_val(source->repeated, typed);
    source_replace(source, whole, "");
    for (long j = range.first; j <= range.last; j++) {
        if (source->next_text->len > MODEL_MAX_BYTES) {
            source_fail(source, range.span, _("the model is past the limit of 1 MiB of text"));
            return;
        }
        repeat_with(source, body, &j);
        source_insert(source, range.span, j < range.last ? "\n" : "");
    }
}

/* A block runs from %[1..9] to a line with just a %. Takes it off `rest`. */
static void expand_block(Source *source, const Line *head, Span *rest)
{
    const char *text = source->text->str;
    Range range;
    Span body = {rest->start, rest->start};
    for (Line line;
         read_range(text, head->span.start + 1, &range) && line_read(text, rest, &line);) {
        if (line.kind == LINE_COMMENT && line.span.end == line.span.start + 1) {
            expand(source, (Span){head->span.start, line.span.end}, body, range);
            return;
        }
        body.end = line.comment.end;
    }
    source_fail(source, head->span,
                _("a block of arrays starts with %%[1..9], and ends with %% on a line of its own"));
}

static bool is_read(const Line *line)
{
    return line->kind != LINE_COMMENT && line->kind != LINE_IGNORED && line->kind != LINE_OPTIONS &&
           line->kind != LINE_UNSUPPORTED;
}

static bool has_array(const char *text)
{
    Range range;
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);)
        if (is_read(&line) && find_range(text, line.span, &range))
            return true;
    return false;
}

void arrays_rewrite(Source *source)
{
    const char *text = source->text->str;
    if (!strchr(text, '[') || !(source->is_xppaut = source->is_xppaut || has_array(text)))
        return;
    Span rest = text_span(text);
    Range range;
    for (Line line; line_read(text, &rest, &line);) {
        if (line.kind == LINE_ARRAY) {
            expand_block(source, &line, &rest);
        } else if (is_read(&line) && find_range(text, line.span, &range)) {
            expand(source, line.span, line.span, range);
        } else if (is_read(&line)) {
            source_replace(source, line.span, "");
            repeat_with(source, line.span, NULL);
        }
    }
    source_commit(source);
}

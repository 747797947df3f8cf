/* Building the next text beside the present one, with the origin of each byte. */
#include "model/syntax/source.h"

#include <string.h>

#include "model/error.h"

Source *source_new(const char *typed)
{
    Source *source = g_new0(Source, 1);
    source->typed = typed;
    source->text = g_string_new(typed);
    source->repeated = g_array_new(FALSE, FALSE, sizeof(Span));
    return source;
}

void source_free(Source *source)
{
    g_assert(!source->next_text);
    g_clear_error(&source->error);
    g_clear_pointer(&source->origins, g_array_unref);
    g_clear_pointer(&source->lines, g_array_unref);
    g_array_unref(source->repeated);
    g_string_free(source->text, TRUE);
    g_free(source->time_name);
    g_free(source);
}

static Span origin_of(const Source *source, guint offset)
{
    return source->origins ? g_array_index(source->origins, Span, offset)
                           : (Span){offset, offset + 1};
}

Span source_find_typed(const Source *source, Span span)
{
    if (!source->origins)
        return span;
    if (span.start == span.end) {
        guint at = span.start > 0 ? origin_of(source, span.start - 1).end : 0;
        return (Span){at, at};
    }
    Span first = origin_of(source, span.start), last = origin_of(source, span.end - 1);
    return (Span){MIN(first.start, last.start), MAX(first.end, last.end)};
}

bool source_find_line_end(const Source *source, guint offset, guint *typed)
{
    if (offset == source->text->len) {
        *typed = strlen(source->typed);
        return true;
    }
    Span origin = origin_of(source, offset);
    *typed = origin.start;
    return origin.start < origin.end && strchr("\r\n", source->typed[origin.start]) &&
           !source_is_repeated(source, (Span){offset, offset + 1});
}

bool source_is_repeated(const Source *source, Span span)
{
    guint at = source_find_typed(source, span).start, low = 0, high = source->repeated->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        Span array = g_array_index(source->repeated, Span, middle);
        if (at >= array.start && at < array.end)
            return true;
        *(at < array.start ? &high : &low) = middle + (at >= array.start);
    }
    return false;
}

bool source_is_separate(const Source *source, Span span)
{
    Span typed = source_find_typed(source, span);
    for (guint i = 0; source->origins && i < source->text->len; i++) {
        Span other = origin_of(source, i);
        if ((i < span.start || i >= span.end) && source->text->str[i] != ' ' &&
            other.start < typed.end && typed.start < other.end)
            return false;
    }
    return !source_is_repeated(source, span);
}

/* ---- Rewriting ---- */

void source_repeat(Source *source, Span span)
{
    g_string_append_len(source->next_text, source->text->str + span.start, span.end - span.start);
    for (guint i = span.start; i < span.end; i++) {
        Span origin = origin_of(source, i);
        g_array_append_val(source->next_origins, origin);
    }
}

void source_insert(Source *source, Span span, const char *text)
{
    Span origin = source_find_typed(source, span);
    g_string_append(source->next_text, text);
    for (; *text; text++)
        g_array_append_val(source->next_origins, origin);
}

void source_replace(Source *source, Span span, const char *replacement)
{
    g_assert(source->done <= span.start && span.end <= source->text->len);
    if (!source->next_text) {
        source->next_text = g_string_sized_new(source->text->len);
        source->next_origins = g_array_sized_new(FALSE, FALSE, sizeof(Span), source->text->len + 1);
    }
    source_repeat(source, (Span){source->done, span.start});
    source_insert(source, span, replacement);
    source->done = span.end;
}

void source_commit(Source *source)
{
    if (!source->next_text)
        return;
    source_repeat(source, (Span){source->done, source->text->len});
    g_string_free(source->text, TRUE);
    g_clear_pointer(&source->origins, g_array_unref);
    g_clear_pointer(&source->lines, g_array_unref);
    source->text = g_steal_pointer(&source->next_text);
    source->origins = g_steal_pointer(&source->next_origins);
    source->done = 0;
}

void source_fail(Source *source, Span span, const char *format, ...)
{
    if (source->error)
        return;
    va_list values;
    va_start(values, format);
    g_autofree char *message = g_strdup_vprintf(format, values);
    va_end(values);
    model_error_set(&source->error, MODEL_ERROR_INVALID, source_find_typed(source, span), "%s",
                    message);
}

/* Until its derivative is rewritten, the m of m ẍ = F passes for a keyword. */
static bool is_read(const char *text, const Line *line)
{
    if (line->kind == LINE_IGNORED || line->kind == LINE_UNSUPPORTED)
        return line->name.end == line->name.start + 1 && g_ascii_isalpha(text[line->name.start]);
    return line->kind != LINE_BLANK && line->kind != LINE_OPTIONS && line->kind != LINE_COMMENT &&
           line->kind != LINE_ARRAY && line->kind != LINE_DONE;
}

const Line *source_list_lines(Source *source)
{
    const char *text = source->text->str;
    if (!source->lines) {
        source->lines = g_array_new(FALSE, FALSE, sizeof(Line));
        Span rest = text_span(text);
        for (Line line; line_read(text, &rest, &line);)
            if (is_read(text, &line))
                g_array_append_val(source->lines, line);
        g_array_append_vals(source->lines, &(Line){.kind = LINE_DONE}, 1);
    }
    return &g_array_index(source->lines, Line, 0);
}

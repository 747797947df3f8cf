/* Finding, comparing and quoting stretches of text. */
#include "model/span.h"

#include <string.h>

Place place_of(const char *text, guint offset)
{
    Place place = {1, 1};
    for (guint i = 0; i < offset; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n'))
            place = (Place){place.line + 1, 1};
        else if ((text[i] & 0xC0) != 0x80)
            place.column++;
    }
    return place;
}

Span text_span(const char *text)
{
    static const char byte_order_mark[] = "\uFEFF";
    return (Span){g_str_has_prefix(text, byte_order_mark) ? strlen(byte_order_mark) : 0,
                  strlen(text)};
}

char *span_copy(const char *text, Span span)
{
    return g_strndup(text + span.start, span.end - span.start);
}

bool span_is(const char *text, Span span, const char *word)
{
    gsize length = strlen(word);
    return span.end - span.start == length && !g_ascii_strncasecmp(text + span.start, word, length);
}

bool character_is_space(gunichar c)
{
    return c == ' ' || c == '\t' || c == '\f' ||
           (c > 0x7F && g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR);
}

guint continuation_length(const char *text, Span rest)
{
    if (rest.start >= rest.end || text[rest.start] != '\\')
        return 0;
    guint at = rest.start + 1;
    while (at < rest.end && character_is_space(g_utf8_get_char(text + at)))
        at = g_utf8_next_char(text + at) - text;
    guint line_end = at;
    at += at < rest.end && text[at] == '\r';
    at += at < rest.end && text[at] == '\n';
    return at > line_end ? at - rest.start : 0;
}

Excerpt excerpt(const char *text, Span span)
{
    Excerpt result = {{0}};
    gsize length = 0;
    while (span.start < span.end) {
        guint joint = continuation_length(text, span);
        const char *at = text + span.start;
        gsize size = joint ? 0 : g_utf8_next_char(at) - at;
        if (length + size > sizeof result.text - sizeof "…") {
            g_strlcat(result.text, "…", sizeof result.text);
            break;
        }
        memcpy(result.text + length, at, size);
        length += size;
        span.start += joint + size;
    }
    return result;
}

guint line_number(const char *text, guint offset)
{
    return place_of(text, offset).line;
}

/* Telling a file's encoding, and checking that it holds text. */
#include "model/encoding.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/syntax/line.h"

/* The longest model, in the widest encoding and with its byte-order mark. */
#define MAX_FILE_BYTES (4 * (MODEL_MAX_BYTES + 1))

#define MARK "\uFEFF"
#define END_MARK '\x1A'

/* A stray byte stands in the text as this character plus its value, in a private plane. */
#define STRAY_BASE 0xF0000U

static bool is_unicode_line_end(gunichar character)
{
    return character == 0x85 || character == 0x2028 || character == 0x2029;
}

bool text_check(const char *text, gsize length, GError **error)
{
    if (length > MODEL_MAX_BYTES)
        return model_fail_limit(error, NOWHERE, _("the model is past the limit of 1 MiB of text"));
    const char *end;
    if (!g_utf8_validate_len(text, length, &end))
        return model_fail(error, NOWHERE, _("line %u is not UTF-8 text; save the model as UTF-8"),
                          line_number(text, end - text));
    return true;
}

bool text_check_line_ends(const char *text, GError **error)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        Span span = {at - text, g_utf8_next_char(at) - text};
        if (is_unicode_line_end(character))
            return model_fail(error, span, _("U+%04X is not a line end here; start a new line"),
                              character);
    }
    return true;
}

/* ---- Encodings ---- */

typedef struct {
    const char *name;
    const char *mark;     /* of its byte order */
    guint unit, low_byte; /* the bytes of an ASCII character, and which of them is not 0 */
} WideEncoding;

/* Every model has an = sign. With no mark, the zeros around it tell the encoding. */
static bool has_wide_equals(const WideEncoding *encoding, const char *bytes, gsize length)
{
    char equals[4] = {0};
    equals[encoding->low_byte] = '=';
    for (gsize i = 0; i + encoding->unit <= length; i += encoding->unit)
        if (!memcmp(bytes + i, equals, encoding->unit))
            return true;
    return false;
}

static const char *find_wide_encoding(const char *bytes, gsize length)
{
    static const WideEncoding encodings[] = {
        {"UTF-32LE", "\xFF\xFE\0\0", 4, 0},
        {"UTF-32BE", "\0\0\xFE\xFF", 4, 3},
        {"UTF-16LE", "\xFF\xFE", 2, 0},
        {"UTF-16BE", "\xFE\xFF", 2, 1},
    };
    for (const WideEncoding *e = encodings; e < encodings + G_N_ELEMENTS(encodings); e++)
        if (length >= e->unit && !memcmp(bytes, e->mark, e->unit))
            return e->name;
    for (const WideEncoding *e = encodings; e < encodings + G_N_ELEMENTS(encodings); e++)
        if (has_wide_equals(e, bytes, length))
            return e->name;
    return NULL;
}

static bool has_utf8_sequence(const char *bytes, gsize length)
{
    for (gsize i = 0; i < length; i++)
        if (bytes[i] & 0x80 &&
            g_unichar_validate(g_utf8_get_char_validated(bytes + i, (gssize)(length - i))))
            return true;
    return false;
}

/* NULL means UTF-8. A text that is partly UTF-8 is broken, and in no other encoding. */
static const char *find_encoding(const char *bytes, gsize length)
{
    const char *wide = find_wide_encoding(bytes, length);
    if (wide || g_utf8_validate_len(bytes, length, NULL) || has_utf8_sequence(bytes, length))
        return wide;
    return "Windows-1252";
}

/* ---- Stray bytes ---- */

bool model_is_stray_byte(gunichar character)
{
    return character >= STRAY_BASE + 0x80 && character <= STRAY_BASE + 0xFF;
}

static GString *escape_stray_bytes(const char *bytes, gsize length)
{
    GString *text = g_string_sized_new(length);
    for (gsize i = 0; i < length;) {
        gunichar character =
            bytes[i] ? g_utf8_get_char_validated(bytes + i, (gssize)(length - i)) : 0;
        bool is_stray = !g_unichar_validate(character) || is_unicode_line_end(character) ||
                        model_is_stray_byte(character);
        g_string_append_unichar(text, is_stray ? STRAY_BASE + (guchar)bytes[i] : character);
        i += is_stray ? 1 : g_utf8_next_char(bytes + i) - (bytes + i);
    }
    return text;
}

static bool strays_only_in_comments(const char *text)
{
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);)
        for (const char *at = text + line.span.start;
             at < text + line.span.end && *at != '%' && *at != '"'; at = g_utf8_next_char(at))
            if (model_is_stray_byte(g_utf8_get_char(at)))
                return false;
    return true;
}

/* ---- Decoding ---- */

static const char *find_line_end(const char *text)
{
    bool has_lf = false, has_cr = false, has_both = false;
    for (const char *at = text; (at = strpbrk(at, "\r\n")); at++) {
        bool is_both = at[0] == '\r' && at[1] == '\n';
        *(is_both ? &has_both : *at == '\r' ? &has_cr : &has_lf) = true;
        at += is_both;
    }
    return has_lf || has_cr == has_both ? NULL : has_both ? "\r\n" : "\r";
}

static char *finish_text(const char *text, gsize length, TextFormat *format, GError **error)
{
    while (length >= strlen(MARK) && !memcmp(text, MARK, strlen(MARK))) {
        format->has_mark = true;
        text += strlen(MARK);
        length -= strlen(MARK);
    }
    format->has_end_mark = length > 0 && text[length - 1] == END_MARK;
    length -= format->has_end_mark;
    if (length <= MODEL_MAX_BYTES && memchr(text, '\0', length)) {
        model_error_set(error, MODEL_ERROR_INVALID, NOWHERE,
                        _("the file is not text: it has a zero byte"));
        return NULL;
    }
    char *copy = text_check(text, length, error) ? g_strndup(text, length) : NULL;
    format->line_end = copy ? find_line_end(copy) : NULL;
    return copy;
}

static char *decode_whole(const char *bytes, gsize length, TextFormat *format, GError **error)
{
    *format =
        (TextFormat){.charset = length <= MAX_FILE_BYTES ? find_encoding(bytes, length) : NULL};
    if (!format->charset)
        return finish_text(bytes, length, format, error);
    gsize size;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", format->charset, NULL, &size, NULL);
    if (text)
        return finish_text(text, size, format, error);
    model_error_set(error, MODEL_ERROR_INVALID, NOWHERE,
                    _("the file is neither UTF-8 nor whole %s text; save the model as UTF-8"),
                    format->charset);
    return NULL;
}

/* UTF-8 but for its comments, which may be in GBK, Shift JIS or anything else. */
static char *decode_around_comments(const char *bytes, gsize length, TextFormat *format)
{
    if (length > MODEL_MAX_BYTES || find_wide_encoding(bytes, length))
        return NULL;
    *format = (TextFormat){.has_stray_bytes = true};
    g_autoptr(GString) escaped = escape_stray_bytes(bytes, length);
    g_autofree char *text = finish_text(escaped->str, escaped->len, format, NULL);
    return text && strays_only_in_comments(text) ? g_steal_pointer(&text) : NULL;
}

char *model_decode(const char *bytes, gsize length, TextFormat *format, GError **error)
{
    TextFormat unwanted;
    format = format ? format : &unwanted;
    g_autoptr(GError) fault = NULL;
    char *text = decode_whole(bytes, length, format, &fault);
    if (!text)
        text = decode_around_comments(bytes, length, format);
    if (!text)
        g_propagate_error(error, g_steal_pointer(&fault));
    return text;
}

/* ---- Encoding ---- */

static GString *spell_out(const char *text, const TextFormat *format)
{
    GString *out = g_string_new(format->has_mark ? MARK : "");
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (format->line_end && (character == '\r' || character == '\n')) {
            g_string_append(out, format->line_end);
            at += at[0] == '\r' && at[1] == '\n';
        } else if (format->has_stray_bytes && model_is_stray_byte(character)) {
            g_string_append_c(out, (char)(character - STRAY_BASE));
        } else {
            g_string_append_unichar(out, character);
        }
    }
    return format->has_end_mark ? g_string_append_c(out, END_MARK) : out;
}

static GBytes *fail_to_fit(GError **error, const char *text, gsize offset, const char *charset)
{
    Span character = {offset, g_utf8_next_char(text + offset) - text};
    g_set_error(error, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE,
                _("The file is in %s, which has no “%s” for line %u."), charset,
                excerpt(text, character).text, line_number(text, offset));
    return NULL;
}

/* Bytes with no mark might be taken for another encoding when they are read again. */
static bool reads_back(GBytes *bytes, const TextFormat *format)
{
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    if (length == 0 || length > MODEL_MAX_BYTES || format->has_mark ||
        (!format->charset && !format->has_stray_bytes))
        return true;
    TextFormat found;
    g_autofree char *text = model_decode(data, length, &found, NULL);
    return text && (!format->charset || !g_strcmp0(found.charset, format->charset) ||
                    (g_str_is_ascii(text) && !found.charset));
}

GBytes *model_encode(const char *text, const TextFormat *format, GError **error)
{
    g_autoptr(GString) spelled = spell_out(text, format);
    gsize read = 0, length = spelled->len;
    char *data = format->charset ? g_convert(spelled->str, (gssize)length, format->charset, "UTF-8",
                                             &read, &length, NULL)
                                 : g_memdup2(spelled->str, length);
    if (!data && format->charset)
        return fail_to_fit(error, spelled->str, read, format->charset);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, length);
    if (reads_back(bytes, format))
        return g_steal_pointer(&bytes);
    g_set_error_literal(error, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE,
                        _("In the file's encoding, this text would not be read again as it is."));
    return NULL;
}

/* ---- Files ---- */

static void set_file_error(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
}

static GBytes *read_stream(FILE *stream, GError **error)
{
    /* One byte past the limit is enough to refuse a text, even an endless one. */
    g_autofree char *bytes = g_malloc(MAX_FILE_BYTES + 1);
    gsize length = fread(bytes, 1, MAX_FILE_BYTES + 1, stream);
    if (ferror(stream)) {
        set_file_error(error, errno);
        return NULL;
    }
    return g_bytes_new(bytes, length);
}

GBytes *model_load_bytes(const char *path, GError **error)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        set_file_error(error, errno);
        return NULL;
    }
    GBytes *bytes = read_stream(stream, error);
    (void)fclose(stream);
    return bytes;
}

static char *decode_loaded(GBytes *bytes, GError **error)
{
    gsize length;
    const char *data = bytes ? g_bytes_get_data(bytes, &length) : NULL;
    return bytes ? model_decode(data ? data : "", length, NULL, error) : NULL;
}

char *model_load_stream(FILE *stream, GError **error)
{
    g_autoptr(GBytes) bytes = read_stream(stream, error);
    return decode_loaded(bytes, error);
}

char *model_load_text(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = model_load_bytes(path, error);
    return decode_loaded(bytes, error);
}

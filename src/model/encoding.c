/* Telling a file's encoding, and checking that it holds text. */
#include "model/encoding.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"

/* The longest model, in the widest encoding and with its byte-order mark. */
#define MAX_FILE_BYTES (4 * (MODEL_MAX_BYTES + 1))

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
        if (character == 0x85 || character == 0x2028 || character == 0x2029)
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

static char *finish_text(const char *text, gsize length, GError **error)
{
    static const char mark[] = "\uFEFF";
    while (length >= strlen(mark) && !memcmp(text, mark, strlen(mark))) {
        text += strlen(mark);
        length -= strlen(mark);
    }
    if (length > 0 && text[length - 1] == '\x1A') /* DOS's end of file */
        length--;
    if (length <= MODEL_MAX_BYTES && memchr(text, '\0', length)) {
        model_error_set(error, MODEL_ERROR_INVALID, NOWHERE,
                        _("the file is not text: it has a zero byte"));
        return NULL;
    }
    return text_check(text, length, error) ? g_strndup(text, length) : NULL;
}

char *model_decode(const char *bytes, gsize length, GError **error)
{
    const char *encoding = length <= MAX_FILE_BYTES ? find_encoding(bytes, length) : NULL;
    if (!encoding)
        return finish_text(bytes, length, error);
    gsize size;
    g_autofree char *text = g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &size, NULL);
    if (text)
        return finish_text(text, size, error);
    model_error_set(error, MODEL_ERROR_INVALID, NOWHERE,
                    _("the file is neither UTF-8 nor whole %s text; save the model as UTF-8"),
                    encoding);
    return NULL;
}

/* ---- Files ---- */

static void set_file_error(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
}

char *model_load_stream(FILE *stream, GError **error)
{
    /* One byte past the limit is enough to refuse a text, even an endless one. */
    g_autofree char *bytes = g_malloc(MAX_FILE_BYTES + 1);
    gsize length = fread(bytes, 1, MAX_FILE_BYTES + 1, stream);
    if (ferror(stream)) {
        set_file_error(error, errno);
        return NULL;
    }
    return model_decode(bytes, length, error);
}

char *model_load_text(const char *path, GError **error)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        set_file_error(error, errno);
        return NULL;
    }
    char *text = model_load_stream(stream, error);
    (void)fclose(stream);
    return text;
}

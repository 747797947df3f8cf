#include "model/text.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/line.h"

bool text_check(const char *text, gsize length, GError **error)
{
    if (length > MODEL_MAX_BYTES)
        return model_fail_limit(error, NOWHERE, _("the model is past the limit of 1 MiB of text"));
    if (g_str_has_prefix(text, "\xFF\xFE") || g_str_has_prefix(text, "\xFE\xFF"))
        return model_fail(error, NOWHERE, _("the model is in UTF-16; save it as UTF-8"));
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

static void set_file_error(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
}

char *model_load_stream(FILE *stream, GError **error)
{
    /* One byte past the limit is enough to refuse a text, even an endless one. */
    g_autofree char *text = g_malloc(MODEL_MAX_BYTES + 2);
    gsize length = fread(text, 1, MODEL_MAX_BYTES + 1, stream);
    if (ferror(stream)) {
        set_file_error(error, errno);
        return NULL;
    }
    text[length] = '\0';
    return text_check(text, length, error) ? g_strdup(text + text_span(text).start) : NULL;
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

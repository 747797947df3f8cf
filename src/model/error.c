/* Keeping the place of an error, and showing it under its line. */
#include "model/error.h"

#include <glib/gi18n.h>
#include <string.h>

/* Of a long line, only this many characters show on each side of an error. */
#define CONTEXT_CHARACTERS 60

typedef struct {
    Span span;
} ModelErrorPrivate;

static void model_error_private_init(ModelErrorPrivate *private)
{
    private->span = NOWHERE;
}

static void model_error_private_copy(const ModelErrorPrivate *from, ModelErrorPrivate *to)
{
    *to = *from;
}

static void model_error_private_clear(G_GNUC_UNUSED ModelErrorPrivate *private)
{
}

G_DEFINE_EXTENDED_ERROR(ModelError, model_error)

void model_error_set(GError **error, ModelErrorCode code, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GError *raised = g_error_new_valist(MODEL_ERROR, code, format, arguments);
    va_end(arguments);
    model_error_get_private(raised)->span = span;
    g_propagate_error(error, raised);
}

void model_error_move(GError *error, Span span)
{
    model_error_get_private(error)->span = span;
}

bool model_error_get_span(const GError *error, Span *span)
{
    if (error->domain != MODEL_ERROR || model_error_get_private(error)->span.start == NOWHERE.start)
        return false;
    *span = model_error_get_private(error)->span;
    return true;
}

/* Shows one character, with `mark` under each terminal column that it takes. */
static void show_character(GString *shown, GString *marks, gunichar character, char mark)
{
    if (g_unichar_iscntrl(character))
        character = ' ';
    g_string_append_unichar(shown, character);
    int columns = g_unichar_iszerowidth(character) ? 0 : 1 + g_unichar_iswide(character);
    for (int i = 0; mark && i < columns; i++)
        g_string_append_c(marks, mark);
}

/* The line, and under it a caret at character `first` with tildes up to character `last`. */
static char *underline(const char *line, glong first, glong last)
{
    g_autoptr(GString) shown = g_string_new(NULL);
    g_autoptr(GString) marks = g_string_new(NULL);
    glong i = MAX(0, first - CONTEXT_CHARACTERS);
    if (i > 0)
        show_character(shown, marks, U'…', ' ');

    const char *at = g_utf8_offset_to_pointer(line, i);
    for (; *at && i <= first + CONTEXT_CHARACTERS; i++, at = g_utf8_next_char(at))
        show_character(shown, marks, g_utf8_get_char(at), i < first ? ' ' : i < last ? '~' : '\0');

    gsize indent = strspn(marks->str, " ");
    g_string_overwrite(marks, indent, "^");
    return g_strdup_printf("    %s%s\n    %s", shown->str, *at ? "…" : "", marks->str);
}

static char *format_at(const char *file_name, const char *text, Span span, const char *message)
{
    guint start = span.start;
    while (start > 0 && text[start - 1] != '\n' && text[start - 1] != '\r')
        start--;
    g_autofree char *line = g_utf8_make_valid(text + start, (gssize)strcspn(text + start, "\r\n"));
    glong first = g_utf8_strlen(text + start, span.start - start);
    glong last = first + g_utf8_strlen(text + span.start, span.end - span.start);
    g_autofree char *picture = underline(line, first, last);
    return g_strdup_printf("%s:%u:%ld: %s\n%s", file_name, line_number(text, span.start), first + 1,
                           message, picture);
}

char *model_error_format(const GError *error, const char *file_name, const char *text)
{
    Span span;
    if (!text || !model_error_get_span(error, &span))
        return g_strdup_printf("%s: %s", file_name, error->message);
    return format_at(file_name, text, span, error->message);
}

char *model_warning_format(const Warning *warning, const char *file_name, const char *text)
{
    g_autofree char *message = g_strdup_printf(_("warning: %s"), warning->message);
    if (warning->span.start == warning->span.end)
        return g_strdup_printf("%s: %s", file_name, message);
    return format_at(file_name, text, warning->span, message);
}

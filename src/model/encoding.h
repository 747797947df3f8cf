/* From a file's bytes to the text of a model, and back. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

/* How a file spells its text. All zero is UTF-8, with the text's own line ends. */
typedef struct {
    const char *charset;  /* NULL for UTF-8 */
    const char *line_end; /* "\r\n" or "\r" if every line ends so, and otherwise NULL */
    bool has_mark;        /* of its byte order */
    bool has_end_mark;    /* DOS's */
    bool has_stray_bytes; /* of another encoding, in comments; see model_is_stray_byte() */
} TextFormat;

/* A file's bytes as UTF-8 text with no byte-order mark. They may be in UTF-8, UTF-16, UTF-32 or
 * Windows-1252. `format` may be NULL. Fails with a MODEL_ERROR. The caller frees the result. */
char *model_decode(const char *bytes, gsize length, TextFormat *format, GError **error);

/* The way back. Fails with a G_CONVERT_ERROR if the text would not be read again as it is. */
GBytes *model_encode(const char *text, const TextFormat *format, GError **error);

/* Whether it is one of the private characters that stand for stray bytes in a text. */
bool model_is_stray_byte(gunichar character);

/* Loads a file's bytes, but no more than one past those that a model can have. */
GBytes *model_load_bytes(const char *path, GError **error);

/* Loads a model file as UTF-8 text. Fails with a G_FILE_ERROR or G_IO_ERROR if it can't be read,
 * and with a MODEL_ERROR if it is too long or is not text. The caller frees the result. */
char *model_load_text(const char *path, GError **error);

/* The same from a stream that is already open, such as standard input. */
char *model_load_stream(FILE *stream, GError **error);

/* Checks the length and the encoding. */
bool text_check(const char *text, gsize length, GError **error);

/* Refuses Unicode's own line ends. An editor would show what follows one as a line of the model,
 * even where it is part of a comment. */
bool text_check_line_ends(const char *text, GError **error);

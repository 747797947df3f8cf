/* From a file's bytes to the text of a model. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

/* A file's bytes as UTF-8 text with no byte-order mark. They may be in UTF-8, UTF-16, UTF-32 or
 * Windows-1252. Fails with a MODEL_ERROR. The caller frees the result. */
char *model_decode(const char *bytes, gsize length, GError **error);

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

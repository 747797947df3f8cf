/* Reading the model language. */
#pragma once

#include "model/problem.h"

#define MODEL_MAX_BYTES 1048576
#define MODEL_MAX_NESTING 200

#define MODEL_ERROR model_error_quark()
GQuark model_error_quark(void);

typedef enum {
    MODEL_ERROR_INVALID, /* the text or an override is wrong */
    MODEL_ERROR_LIMIT,   /* it is past one of the limits */
} ModelErrorCode;

/* What the command line sets in place of the model's own values. Any field may be NULL. */
typedef struct {
    const char *times;             /* "T" or "T,T,…" */
    const char *eps;               /* "E" */
    const char *const *parameters; /* "NAME=VALUE", NULL-terminated */
    const char *const *initials;   /* "NAME=RANGE", NULL-terminated */
    const char *point;             /* "X,Y,…": p₀, a constant for each variable, inside B₀ */
} Overrides;

/* Reads and checks a model. `overrides` may be NULL. On failure the error's message is the cause
 * alone, with the mend where one is known. */
Problem *model_read(const char *text, const Overrides *overrides, GError **error);

/* Where in the text a MODEL_ERROR lies. Returns false if it has no place there. */
bool model_error_get_span(const GError *error, Span *span);

/* "FILE:LINE:COLUMN: cause", then the line and a caret under the place. The caller frees it. */
char *model_error_format(const GError *error, const char *file_name, const char *text);

/* The same for one of a problem's warnings. */
char *model_warning_format(const Warning *warning, const char *file_name, const char *text);

/* A file's bytes as UTF-8 text with no byte-order mark. They may be in UTF-8, UTF-16, UTF-32 or
 * Windows-1252. Fails with a MODEL_ERROR. The caller frees the result. */
char *model_decode(const char *bytes, gsize length, GError **error);

/* Loads a model file as UTF-8 text. Fails with a G_FILE_ERROR or G_IO_ERROR if it can't be read,
 * and with a MODEL_ERROR if it is too long or is not text. The caller frees the result. */
char *model_load_text(const char *path, GError **error);

/* The same from a stream that is already open, such as standard input. */
char *model_load_stream(FILE *stream, GError **error);

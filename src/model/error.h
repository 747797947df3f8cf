/* Errors and warnings that know their place in a model's text. */
#pragma once

#include "model/problem.h"

#define MODEL_ERROR model_error_quark()
GQuark model_error_quark(void);

typedef enum {
    MODEL_ERROR_INVALID, /* the text or an override is wrong */
    MODEL_ERROR_LIMIT,   /* it is past one of the limits */
    MODEL_ERROR_HURRIED, /* it takes longer to read than the caller allowed */
} ModelErrorCode;

/* Where in the text a MODEL_ERROR lies. Returns false if it has no place there. */
bool model_error_get_span(const GError *error, Span *span);

/* "FILE:LINE:COLUMN: cause", then the line and a caret under the place. The caller frees it. */
char *model_error_format(const GError *error, const char *file_name, const char *text);

/* The same for one of a problem's warnings. */
char *model_warning_format(const Warning *warning, const char *file_name, const char *text);

/* ---- For the reader itself ---- */

void model_error_set(GError **error, ModelErrorCode code, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* These set the error and are false, so that a caller can `return model_fail(…)`. */
#define model_fail(error, ...) (model_error_set(error, MODEL_ERROR_INVALID, __VA_ARGS__), false)
#define model_fail_limit(error, ...) (model_error_set(error, MODEL_ERROR_LIMIT, __VA_ARGS__), false)

void model_error_move(GError *error, Span span);

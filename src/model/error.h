/* Raising a MODEL_ERROR that knows its place. Private to this folder. */
#pragma once

#include "model/model.h"

/* For an error that belongs to no part of the text. */
#define NOWHERE ((Span){G_MAXUINT, G_MAXUINT})

void model_error_set(GError **error, ModelErrorCode code, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* These set the error and are false, so that a caller can `return model_fail(…)`. */
#define model_fail(error, ...) (model_error_set(error, MODEL_ERROR_INVALID, __VA_ARGS__), false)
#define model_fail_limit(error, ...) (model_error_set(error, MODEL_ERROR_LIMIT, __VA_ARGS__), false)

void model_error_forget_span(GError *error);

/* A stretch of text for a message: on one line, and cut short with "…" if long. It is returned by
 * value, so `excerpt(text, span).text` can be an argument and needs no freeing. */
typedef struct {
    char text[128];
} Excerpt;

Excerpt excerpt(const char *text, Span span);

/* The line that holds a byte offset, counted from 1. */
guint line_number(const char *text, guint offset);

/* Places and stretches in a model's text. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A stretch of a model's text, as byte offsets. */
typedef struct {
    guint start, end;
} Span;

/* A line and a column of characters, both counted from 1. */
typedef struct {
    guint line, column;
} Place;

Place place_of(const char *text, guint offset);

/* For an error that belongs to no part of the text. */
#define NOWHERE ((Span){G_MAXUINT, G_MAXUINT})

/* All of a text, less its byte-order mark. */
Span text_span(const char *text);

/* The caller frees it. */
char *span_copy(const char *text, Span span);

/* Whether the span holds `word`, in any letter case. */
bool span_is(const char *text, Span span, const char *word);

/* The bytes of the “\” and the line end that `rest` starts with, or 0 if it does not. */
guint continuation_length(const char *text, Span rest);

bool character_is_space(gunichar c);

/* A stretch of text for a message: on one line, and cut short with "…" if long. It is returned by
 * value, so `excerpt(text, span).text` can be an argument and needs no freeing. */
typedef struct {
    char text[128];
} Excerpt;

Excerpt excerpt(const char *text, Span span);

/* The line that holds a byte offset, counted from 1. */
guint line_number(const char *text, guint offset);

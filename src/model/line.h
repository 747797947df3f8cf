/* The outline of a model: what each line defines, and where its value is written. */
#pragma once

#include "model/problem.h"

typedef enum {
    LINE_BLANK,
    LINE_EQUATION,  /* x' = …, x'' = …, dx/dt = … */
    LINE_VALUE,     /* a = … */
    LINE_FUNCTION,  /* g(u, v) = … */
    LINE_INITIAL,   /* x(0) = … */
    LINE_OPTIONS,   /* @ key=value, … */
    LINE_XPPAUT,    /* a line of XPPAUT's format; `name` is its keyword */
    LINE_MALFORMED, /* none of those; `name` is where it goes wrong */
} LineKind;

typedef struct {
    LineKind kind;
    Span name;      /* of an equation: without the primes */
    guint order;    /* of an equation */
    Span arguments; /* of a function: what stands between its brackets */
    Span body;      /* after the = or @, trimmed */
    Span comment;   /* from the # to the line's end; empty, at the line's end, if there is none */
} Line;

/* All of a text, less its byte-order mark. */
Span text_span(const char *text);

/* Takes the first line off `rest`. Returns false when none is left. */
bool line_read(const char *text, Span *rest, Line *line);

/* Takes the first key=value off `rest`, the body of an @ line. The value runs up to the next key.
 * Returns false, and leaves `rest` alone, if it does not start with a key. */
bool option_read(const char *text, Span *rest, Span *key, Span *value);

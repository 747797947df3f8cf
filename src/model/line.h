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
    LINE_MALFORMED, /* `name` is where it goes wrong */

    /* The rest are XPPAUT's. */
    LINE_DERIVED,     /* !b = … */
    LINE_PARAMETERS,  /* par a=1, b=2 */
    LINE_INITIALS,    /* init x=1, y=2 */
    LINE_IGNORED,     /* such as aux, which has no bearing on the solution */
    LINE_DONE,        /* the end of the model */
    LINE_UNSUPPORTED, /* such as wiener; `name` is its keyword */
} LineKind;

typedef struct {
    LineKind kind;
    Span name;      /* of an equation: without the primes */
    guint order;    /* of an equation */
    Span arguments; /* of a function: what stands between its brackets */
    Span body;      /* after the =, the @ or the keyword, trimmed */
    Span comment;   /* from the # to the line's end; empty, at the line's end, if there is none */
} Line;

/* All of a text, less its byte-order mark. */
Span text_span(const char *text);

/* Takes the first line off `rest`, with those that continue it. Returns false when none is left,
 * which is also the case after a LINE_DONE. */
bool line_read(const char *text, Span *rest, Line *line);

/* Takes the first key=value off `rest`, the body of an @ line. The value runs up to the next key.
 * Returns false, and leaves `rest` alone, if it does not start with a key. */
bool option_read(const char *text, Span *rest, Span *key, Span *value);

/* One NAME=VALUE of a `par` or `init` line. */
typedef struct {
    Span name;
    bool has_value; /* a name alone stands for 0 */
    Span value;
} Item;

/* Takes the first item off `rest`, the line's body. Returns false if it does not start with one. */
bool item_read(const char *text, Span *rest, Item *item);

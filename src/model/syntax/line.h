/* A model's lines: what each defines, and where its value is written. */
#pragma once

#include "model/span.h"
#include "model/syntax/line-kind.h"

typedef struct {
    LineKind kind;
    Span span;      /* all but the comment, trimmed */
    Span name;      /* of an equation: that of its highest derivative, without the primes */
    guint order;    /* of an equation */
    bool is_solved; /* of an equation: its left side is just a derivative */
    Span arguments; /* of a function or an initial value: what stands between its brackets */
    Span left;      /* what stands before the = */
    Span body;      /* after the =, the @ or the keyword, trimmed */
    Span comment;   /* from the # to the line's end; empty, at the line's end, if there is none */
} Line;

/* Takes the first line off `rest`, with those that continue it. Returns false when none is left,
 * which is also the case after a LINE_DONE. */
bool line_read(const char *text, Span *rest, Line *line);

/* Takes the next name with primes off `rest`. `name` is without them, and `order` counts them. */
bool derivative_read(const char *text, Span *rest, Span *name, guint *order);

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

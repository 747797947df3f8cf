/* What the stages of reading share: the outline, the operations so far, and the problem that they
 * fill. A call that fails sets `error`, and returns false or NULL. */
#pragma once

#include "model/read/outline.h"

typedef struct {
    const char *text; /* the outline's; all spans point into it */
    Outline *outline;
    Builder *builder;
    Problem *problem;
    GError **error;
} Reader;

/* Parses a formula, and warns of its names. */
Formula *reader_parse(const Reader *reader, Span span, Allow allow, const Scope *scope);

/* The same for an initial value or a time, which XPPAUT expects to be a plain number. */
Formula *reader_parse_setting(const Reader *reader, Span span, Allow allow);

/* Fills one constant for each part of a formula. */
bool reader_constants(const Reader *reader, const Formula *formula, Constant *constants);

/* Fills all but the constant's text. `span` is where the operation is written. */
bool reader_set_constant(const Reader *reader, Constant *constant, guint operation, Span span);

/* Reads a condition such as “x > 0 and y < 1”. Its operation is a tree of OP_SWITCH with the
 * numbers 1 and 0 as leaves, or just one of those numbers. */
bool reader_condition(const Reader *reader, Span span, guint *operation);

/* Values of the form rest + factor·D, with which an equation is solved for its derivative D. */
#pragma once

#include "model/operations/builder.h"

/* Each is an operation's index, or stands for a 0 or 1 that is not written. */
typedef struct {
    guint rest, factor;
} Linear;

Linear linear_of(guint operation);
Linear linear_unknown(void);

/* Whether it is free of D, so that `rest` is all of it. */
bool linear_is_known(Linear value);

/* Whether an operation on these is still linear in D. Of a negation, b is a again. */
bool linear_can_apply(OperationKind kind, Linear a, Linear b);
bool linear_apply(Builder *builder, OperationKind kind, Linear a, Linear b, Span span, Linear *out,
                  GError **error);

/* The D that makes the sides equal. `name` is D's, for the message if it drops out. */
bool linear_solve(Builder *builder, Linear left, Linear right, const char *name, Span span,
                  guint *out, GError **error);

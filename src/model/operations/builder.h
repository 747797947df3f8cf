/* Builds a problem's list of operations. It shares equal operations, folds rational constants, and
 * proves every other constant defined. A call that succeeds writes an operation's index to `out`.
 */
#pragma once

#include "model/problem.h"

typedef struct Builder Builder;

/* The spans given later point into `text`, which must outlive the builder. */
Builder *builder_new(const char *text);
void builder_free(Builder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Builder, builder_free)

/* While it is hurried, far less work fails with MODEL_ERROR_HURRIED. */
void builder_set_hurried(Builder *builder, bool is_hurried);

/* Counts work against MAX_OPERATIONS. The calls below count their own. */
bool builder_spend(Builder *builder, guint operations, Span span, GError **error);

/* A variable, the time or π. `index` tells which variable, and is 0 otherwise. */
guint builder_leaf(Builder *builder, OperationKind kind, guint index, Span span);

guint builder_integer(Builder *builder, long value, Span span);
bool builder_rational(Builder *builder, mpq_srcptr number, Span span, guint *out, GError **error);
bool builder_decimal(Builder *builder, const char *decimal, Span span, guint *out, GError **error);

/* Takes the kind, function, operands and span of `operation`; fields it does not use must be 0.
 * Switches are made through switch.h. */
bool builder_apply(Builder *builder, Operation operation, guint *out, GError **error);

/* Valid until the next operation is added. */
const Operation *builder_get(const Builder *builder, guint operation);

/* Whether one constant is proved to be no larger than another, or to be positive. */
bool builder_is_at_most(const Builder *builder, guint a, guint b);
bool builder_is_positive(const Builder *builder, guint constant);

double builder_nearest(const Builder *builder, guint constant);

guint builder_count(const Builder *builder);

/* Takes back all that was added and spent since a mark. */
typedef struct {
    guint count, spent;
} BuilderMark;
BuilderMark builder_mark(const Builder *builder);
void builder_truncate(Builder *builder, BuilderMark mark);

/* Hands the operations over to `problem`. The builder can then only be freed. */
void builder_finish(Builder *builder, Problem *problem);

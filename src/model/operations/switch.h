/* Comparisons and choices, each as an OP_SWITCH on the sign of one test. A call that succeeds
 * writes an operation's index to `out`. */
#pragma once

#include "model/operations/builder.h"

/* The orders of two values for which a comparison is true. */
typedef enum {
    ORDER_LESS = 1,
    ORDER_EQUAL = 2,
    ORDER_GREATER = 4,
} Order;

/* 1 if the order of a and b is among `orders`, and otherwise 0. */
bool switch_compare(Builder *builder, guint a, guint b, guint orders, Span span, guint *out,
                    GError **error);

/* `yes` where the condition is not 0, and `no` where it is. */
bool switch_choose(Builder *builder, guint condition, guint yes, guint no, Span span, guint *out,
                   GError **error);

/* Whether the operation is 0, 1, or a switch between such operations. */
bool switch_is_condition(const Builder *builder, guint operation);

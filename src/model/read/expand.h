/* From parsed formulas to operations: helpers are shared, and functions are expanded in place. */
#pragma once

#include "model/read/outline.h"

/* Works out the `operation` of each parameter and helper, and refuses cycles. Variables and
 * uncertain parameters must have theirs already. */
bool expand_definitions(Outline *outline, Builder *builder, GError **error);

/* The operation (a guint) of each part of a formula, or NULL on an error. */
GArray *expand_formula(const Outline *outline, Builder *builder, const Formula *formula,
                       GError **error);

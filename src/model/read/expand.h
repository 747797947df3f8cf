/* From parsed formulas to operations: helpers are shared, and functions are expanded in place. */
#pragma once

#include "model/read/outline.h"

/* The operation (a guint) of each part of a formula, or NULL on an error. The definitions that
 * it uses must be expanded already. */
GArray *expand_formula(Outline *outline, Builder *builder, const Formula *formula, GError **error);

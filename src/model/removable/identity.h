/* An exact test of whether a formula is identically zero. */
#pragma once

#include "model/operations/builder.h"

/* True only if the operation is 0 wherever it is defined. It may be false for one that is. Each
 * step of its work is taken from `budget`, and it gives up when that is spent. */
bool identity_is_zero(const Builder *builder, guint operation, gint *budget);

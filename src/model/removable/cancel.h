/* Cancels one factor u = pivot − root, wherever formulas divide by it and need not. */
#pragma once

#include "model/removable/divided-difference.h"

/* Whether the operation divides by something that varies, and may be 0. If so, gives the two parts
 * of that quotient. */
bool cancel_find_quotient(Rewriter *rewriter, Operation operation, guint *top, guint *bottom);

/* For each of the first `count` operations that `is_used`, writes to `replacements` one that is its
 * continuous extension. Appends to `extended` those in which the last u was cancelled. All of that
 * is void if the rewriter has failed. */
void cancel_everywhere(Divider *divider, guint count, const bool *is_used, guint *replacements,
                       GArray *extended);

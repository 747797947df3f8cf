/* Writes a formula e as e₀ + u·e₁, where u = pivot − root, and e₁ has no division by u. */
#pragma once

#include "model/removable/rewriter.h"

/* Wherever e and e₁ are defined, so is e₀, and e = e₀ + u·e₁. An e₀ that was proved to vanish is
 * the number 0. What has no rule is all e₀. */
typedef struct {
    guint value; /* e₀ */
    guint slope; /* e₁ */
} Difference;

/* It holds indices of operations, so it must not outlive builder_truncate(). */
typedef struct {
    Rewriter *rewriter;
    guint pivot, root;
    GHashTable *known;
    guint depth;
} Divider;

Divider divider_begin(Rewriter *rewriter, guint pivot, guint root);
void divider_clear(Divider *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Divider, divider_clear)

Difference divider_divide(Divider *self, guint operation);

/* The operation u. */
guint divider_offset(const Divider *self);

/* Whether the operation is u·e₁, for an e₁ that is not the number 0. */
bool divider_finds_zero(Divider *self, guint operation);

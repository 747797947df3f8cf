/* Builds formulas for a rewriting, which may always be given up. Terms 0 and factors 1 are left
 * out, and so is whatever is multiplied by 0. */
#pragma once

#include "model/operations/builder.h"

/* A step of work takes as long as looking at this many operations. */
#define SCANS_PER_STEP 32

typedef struct {
    Builder *builder;
    Span span;       /* given to new operations */
    guint zero, one; /* these two operations */
    gint budget;     /* the steps of work that are left */
    bool has_failed; /* a constant was undefined, or a limit was met: results since are worthless */
    guint64 clocks;  /* the variables whose rates are numbers other than 0 */
} Rewriter;

static inline Operation rewriter_get(const Rewriter *self, guint operation)
{
    return *builder_get(self->builder, operation);
}

/* Adds the operation just as it is. */
guint rewriter_add(Rewriter *self, Operation operation);

guint rewrite_integer(Rewriter *self, long value);
guint rewrite_negate(Rewriter *self, guint a);
guint rewrite_sum(Rewriter *self, guint a, guint b);
guint rewrite_difference(Rewriter *self, guint a, guint b);
guint rewrite_product(Rewriter *self, guint a, guint b);
guint rewrite_quotient(Rewriter *self, guint a, guint b);
guint rewrite_power(Rewriter *self, guint a, long exponent);
guint rewrite_call(Rewriter *self, Elementary function, guint a);

/* a + 0·part, which is defined only where the part is: the engine evaluates it all the same. */
guint rewrite_requiring(Rewriter *self, guint a, guint part);

/* The same operation on the replacements of its operands. */
guint rewrite_operands(Rewriter *self, guint index, const guint *replacements);

/* Whether the operation is a power with a small whole exponent, and that exponent. */
bool rewriter_is_whole_power(const Rewriter *self, Operation operation, long *exponent);

/* Whether the operation is a positive constant, and not known to be whole. */
bool rewriter_is_real_exponent(const Rewriter *self, guint index);

/* Whether the operation is smooth, whatever the values of its operands. */
bool rewriter_is_defined_everywhere(const Rewriter *self, Operation operation);

/* For each of the first `count` operations, which include the formulas, whether it is a part of one
 * of them. The caller frees the flags. */
bool *rewriter_find_parts(const Rewriter *self, const guint *formulas, guint n_formulas,
                          guint count);

/* For each operation so far, whether the problem's rates use it. The caller frees the flags. */
bool *rewriter_find_used(const Rewriter *self, const Problem *problem);

/* The operations of a claim's formulas, on polynomials. */
#pragma once

#include "model/problem.h"
#include "number/polynomial/polynomial.h"

#define NO_OPERATION G_MAXUINT

/* Both members hold the same function, if that is defined everywhere. The range knows what the
 * polynomial does not, such as that a square is never negative. */
typedef struct {
    Real *polynomial;
    Interval range;
    guint fault; /* an operation that may be undefined somewhere, or NO_OPERATION */
} Value;

/* How many Reals of scratch the calls below need. */
static inline gsize value_scratch_size(const Basis *basis)
{
    return 2 * polynomial_stride(basis) + polynomial_scratch_size(basis);
}

void value_set_range(const Basis *basis, Value *out, Interval range) PER_PRECISION(value_set_range);
void value_set_polynomial(const Basis *basis, Value *out, const Real *p)
    PER_PRECISION(value_set_polynomial);

/* Makes the range as narrow as polynomial_range() can. */
void value_sharpen(const Basis *basis, Value *value, Real *scratch) PER_PRECISION(value_sharpen);

/* The operation `index` of the problem, which has operands, from their values. */
void value_apply(const Basis *basis, Value *out, const Problem *problem, guint index,
                 const Value *const *operands, Real *scratch) PER_PRECISION(value_apply);

/* Whether a value may lie below 0, at it or above it: for `branch` 0, 1 or 2, as in a switch. */
static inline bool value_may_take(const Value *value, guint branch)
{
    if (branch == 1)
        return !interval_is_positive(value->range) && !interval_is_negative(value->range);
    return branch == 0 ? !real_less_equal(real_zero(), value->range.lo)
                       : !real_less_equal(value->range.hi, real_zero());
}

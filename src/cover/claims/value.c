/* Each kind of operation on a polynomial and a range. */
#include "cover/claims/value.h"

#include "number/interval-function.h"
#include "number/polynomial/polynomial-range.h"

/* An operation under way. Its scratch begins with room for two polynomials of its own. */
typedef struct {
    const Basis *basis;
    Real *scratch;
} Arithmetic;

static Value spare_value(const Arithmetic *self, guint which)
{
    return (Value){self->scratch + which * polynomial_stride(self->basis), .fault = NO_OPERATION};
}

static Real *spare_scratch(const Arithmetic *self)
{
    return self->scratch + 2 * polynomial_stride(self->basis);
}

void value_set_range(const Basis *basis, Value *out, Interval range)
{
    polynomial_set_ball(basis, out->polynomial, ball_from_interval(range));
    out->range = range;
}

void value_set_polynomial(const Basis *basis, Value *out, const Real *p)
{
    memcpy(out->polynomial, p, polynomial_stride(basis) * sizeof(Real));
    out->range = interval_from_ball(polynomial_ball(basis, p));
}

static void value_copy(const Basis *basis, Value *out, const Value *value)
{
    memcpy(out->polynomial, value->polynomial, polynomial_stride(basis) * sizeof(Real));
    out->range = value->range;
}

void value_sharpen(const Basis *basis, Value *value, Real *scratch)
{
    Interval sharp = polynomial_range(basis, value->polynomial, scratch);
    if (interval_is_finite(sharp))
        value->range = interval_intersect(value->range, sharp);
}

static void value_add(const Arithmetic *self, Value *out, const Value *a, int sign, const Value *b)
{
    polynomial_add(self->basis, out->polynomial, a->polynomial, sign, b->polynomial);
    out->range = interval_add(a->range, sign > 0 ? b->range : interval_neg(b->range));
}

static bool is_never_negative(const Value *value)
{
    return real_less_equal(real_zero(), value->range.lo);
}

/* `out` may be an operand. */
static void value_multiply(const Arithmetic *self, Value *out, const Value *a, const Value *b)
{
    g_assert(self->basis->size > 0);
    gsize stride = polynomial_stride(self->basis);
    Real *product = spare_scratch(self);
    Interval range = a == b ? interval_square(a->range) : interval_mul(a->range, b->range);
    if (a == b || (is_never_negative(a) && is_never_negative(b)))
        range.lo = real_positive_part(range.lo);
    polynomial_convolve(self->basis, product, a->polynomial, b->polynomial, 1,
                        (ProductTable){self->basis, product + stride});
    memcpy(out->polynomial, product, stride * sizeof(Real));
    out->range = range;
}

/* Where the function is defined but not smooth, as a root is at 0, the range alone is kept. */
static bool value_function(const Arithmetic *self, Value *out, Elementary function, const Value *a)
{
    if (!interval_apply(&out->range, function, a->range))
        return false;
    if (!polynomial_apply(self->basis, out->polynomial, function, a->polynomial,
                          spare_scratch(self)))
        value_set_range(self->basis, out, out->range);
    return true;
}

static void value_raise(const Arithmetic *self, Value *out, const Value *base, gulong exponent)
{
    if (exponent == 0) {
        value_set_range(self->basis, out, interval_from_double(1));
        return;
    }
    value_copy(self->basis, out, base);
    for (guint bit = g_bit_storage(exponent) - 1; bit-- > 0;) {
        value_multiply(self, out, out, out);
        if (exponent >> bit & 1)
            value_multiply(self, out, out, base);
    }
}

static bool value_power(const Arithmetic *self, Value *out, const Value *base,
                        const Value *exponent, const Operation *written)
{
    Value inner = spare_value(self, 0);
    if (written->kind == OP_NUMBER && mpz_cmp_ui(mpq_denref(written->number), 1) == 0 &&
        mpz_sizeinbase(mpq_numref(written->number), 2) < 32) {
        long count = mpz_get_si(mpq_numref(written->number));
        if (count < 0 && !value_function(self, &inner, ELEMENTARY_RECIPROCAL, base))
            return false;
        value_raise(self, out, count < 0 ? &inner : base, labs(count));
        return true;
    }
    if (!value_function(self, &inner, ELEMENTARY_LOG, base))
        return false;
    value_multiply(self, &inner, &inner, exponent);
    return value_function(self, out, ELEMENTARY_EXP, &inner);
}

static bool value_divide(const Arithmetic *self, Value *out, const Value *a, const Value *b)
{
    Value reciprocal = spare_value(self, 0);
    if (!value_function(self, &reciprocal, ELEMENTARY_RECIPROCAL, b))
        return false;
    value_multiply(self, out, a, &reciprocal);
    return true;
}

/* (a + b + sign·|a − b|)/2. */
static void value_extremum(const Arithmetic *self, Value *out, const Value *a, int sign,
                           const Value *b)
{
    const Basis *basis = self->basis;
    Real *p = out->polynomial;
    polynomial_add(basis, p, a->polynomial, -1, b->polynomial);
    polynomial_abs(basis, p, p);
    polynomial_add(basis, p, a->polynomial, sign, p);
    polynomial_add(basis, p, p, 1, b->polynomial);
    polynomial_scale(basis, p, p, ball_point(real_from_double(0.5)));
    Real (*pick)(Real, Real) = sign > 0 ? real_max : real_min;
    out->range = (Interval){pick(a->range.lo, b->range.lo), pick(a->range.hi, b->range.hi)};
}

/* The floor is monotone, and that of a double is exact. */
static void value_floor(const Arithmetic *self, Value *out, const Value *a)
{
    value_set_range(self->basis, out,
                    (Interval){real_from_double(floor(real_to_double(a->range.lo, MPFR_RNDD))),
                               real_from_double(floor(real_to_double(a->range.hi, MPFR_RNDU)))});
}

/* Only the branches that may be taken count. */
static void value_switch(const Arithmetic *self, Value *out, const Value *const *operands)
{
    guint taken = 0;
    for (guint branch = 0; branch < 3; branch++) {
        const Value *value = operands[1 + branch];
        if (!value_may_take(operands[0], branch))
            continue;
        if (value->fault != NO_OPERATION) {
            out->fault = value->fault;
            return;
        }
        if (taken++ == 0)
            value_copy(self->basis, out, value);
        else
            value_set_range(self->basis, out, interval_hull(out->range, value->range));
    }
}

/* Returns false if the operation may be undefined. */
static bool value_operate(const Arithmetic *self, Value *out, const Problem *problem,
                          const Operation *operation, const Value *const *operands)
{
    const Value *a = operands[0], *b = operands[1];
    switch (operation->kind) {
    case OP_NEGATE:
        polynomial_scale(self->basis, out->polynomial, a->polynomial,
                         ball_point(real_from_double(-1)));
        out->range = interval_neg(a->range);
        return true;
    case OP_ADD:
    case OP_SUBTRACT:
        value_add(self, out, a, operation->kind == OP_ADD ? 1 : -1, b);
        return true;
    case OP_MULTIPLY:
        value_multiply(self, out, a, b);
        return true;
    case OP_DIVIDE:
        return value_divide(self, out, a, b);
    case OP_POWER:
        return value_power(self, out, a, b, &problem->operations[operation->b]);
    case OP_FUNCTION:
        return value_function(self, out, operation->function, a);
    case OP_ABS:
        polynomial_abs(self->basis, out->polynomial, a->polynomial);
        out->range = interval_abs(a->range);
        return true;
    case OP_MIN:
    case OP_MAX:
        value_extremum(self, out, a, operation->kind == OP_MAX ? 1 : -1, b);
        return true;
    case OP_FLOOR:
        value_floor(self, out, a);
        return true;
    case OP_SWITCH:
        value_switch(self, out, operands);
        return true;
    default:
        return false;
    }
}

void value_apply(const Basis *basis, Value *out, const Problem *problem, guint index,
                 const Value *const *operands, Real *scratch)
{
    const Operation *operation = &problem->operations[index];
    guint always_needed = operation->kind == OP_SWITCH ? 1 : operation_arity(operation->kind);
    out->fault = NO_OPERATION;
    for (guint k = 0; k < always_needed && out->fault == NO_OPERATION; k++)
        out->fault = operands[k]->fault;
    if (out->fault != NO_OPERATION)
        return;
    if (!value_operate(&(Arithmetic){basis, scratch}, out, problem, operation, operands))
        out->fault = index;
    if (out->fault != NO_OPERATION)
        return;

    Interval held = interval_from_ball(polynomial_ball(basis, out->polynomial));
    if (interval_is_finite(held))
        out->range = interval_intersect(out->range, held);
    else
        value_set_range(basis, out, out->range);
    if (!interval_is_finite(out->range))
        out->fault = index;
}

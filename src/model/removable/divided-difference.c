/* One rule for each kind of operation. docs/proof-edges.md lists them. */
#include "model/removable/divided-difference.h"

#include "model/removable/identity.h"
#include "number/tail.h"

Divider divider_begin(Rewriter *rewriter, guint pivot, guint root)
{
    return (Divider){rewriter, pivot, root, g_hash_table_new_full(NULL, NULL, NULL, g_free), 0};
}

void divider_clear(Divider *self)
{
    g_hash_table_unref(self->known);
}

guint divider_offset(const Divider *self)
{
    return rewrite_difference(self->rewriter, self->pivot, self->root);
}

static Difference divide_product(Divider *self, guint a, guint b)
{
    Rewriter *r = self->rewriter;
    Difference left = divider_divide(self, a), right = divider_divide(self, b);
    if (divider_finds_zero(self, b))
        return (Difference){r->zero, rewrite_product(r, a, right.slope)};
    return (Difference){rewrite_product(r, left.value, right.value),
                        rewrite_sum(r, rewrite_product(r, left.slope, b),
                                    rewrite_product(r, left.value, right.slope))};
}

static Difference divide_quotient(Divider *self, guint a, guint b)
{
    Rewriter *r = self->rewriter;
    Difference top = divider_divide(self, a), bottom = divider_divide(self, b);
    guint value = rewrite_quotient(r, top.value, bottom.value);
    guint rest = rewrite_difference(r, top.slope, rewrite_product(r, value, bottom.slope));
    return (Difference){value, rewrite_quotient(r, rest, b)};
}

static Difference divide_power(Divider *self, Operation power)
{
    Rewriter *r = self->rewriter;
    long n;
    if (rewriter_is_whole_power(r, power, &n))
        return n < 0 ? divide_quotient(self, r->one, rewrite_power(r, power.a, -n))
                     : divide_product(self, rewrite_power(r, power.a, n / 2),
                                      rewrite_power(r, power.a, n - n / 2));
    /* A base of 0 is an edge, and a large whole exponent allows a negative one. */
    mpq_srcptr number = rewriter_get(r, power.b).number;
    r->has_failed |= divider_divide(self, power.a).value == r->zero ||
                     (number && mpz_cmp_ui(mpq_denref(number), 1) == 0);
    guint logarithm = rewrite_product(r, power.b, rewrite_call(r, ELEMENTARY_LOG, power.a));
    return divider_divide(self, rewrite_call(r, ELEMENTARY_EXP, logarithm));
}

static guint call_tail(Rewriter *r, Elementary function, guint a)
{
    return rewrite_call(r, tail_next(function), a);
}

/* g(a) = g(0) + a·R(a), for an a that vanishes with u. */
static Difference divide_at_zero(Rewriter *r, Elementary function, guint a, guint slope)
{
    Fraction first = tail_coefficient(tail_base(function), tail_order(function));
    return (Difference){rewrite_quotient(r, rewrite_integer(r, (long)first.top),
                                         rewrite_integer(r, (long)first.bottom)),
                        rewrite_product(r, call_tail(r, function, a), slope)};
}

/* (g(a₀ + d) − g(a₀))/d, by the addition theorem g(a₀ + d) = g(a₀)·even(d) + g′(a₀)·odd(d). */
static guint divide_wave(Rewriter *r, Elementary function, guint start, guint d)
{
    bool is_circular = function == ELEMENTARY_SIN || function == ELEMENTARY_COS;
    Elementary even = is_circular ? ELEMENTARY_COS : ELEMENTARY_COSH,
               odd = is_circular ? ELEMENTARY_SIN : ELEMENTARY_SINH;
    guint first = rewrite_product(r, rewrite_call(r, function, start), call_tail(r, even, d));
    guint second = rewrite_product(r, rewrite_call(r, function == odd ? even : odd, start),
                                   call_tail(r, odd, d));
    return (function == ELEMENTARY_COS ? rewrite_difference : rewrite_sum)(r, first, second);
}

/* (g(a) − g(a₀))/d, where a = a₀ + d and a₀ is not the number 0. */
static guint divide_shifted(Rewriter *r, Operation call, guint start, guint d)
{
    switch (call.function) {
    case ELEMENTARY_EXP:
        return rewrite_product(r, rewrite_call(r, call.function, start),
                               call_tail(r, call.function, d));
    case ELEMENTARY_LOG:
        return rewrite_quotient(r, call_tail(r, call.function, rewrite_quotient(r, d, start)),
                                start);
    case ELEMENTARY_SQRT:
        return rewrite_quotient(r, r->one,
                                rewrite_sum(r, rewrite_call(r, call.function, call.a),
                                            rewrite_call(r, call.function, start)));
    case ELEMENTARY_SIN:
    case ELEMENTARY_COS:
    case ELEMENTARY_SINH:
    case ELEMENTARY_COSH:
        return divide_wave(r, call.function, start, d);
    default:
        r->has_failed = true;
        return r->zero;
    }
}

static Difference divide_call(Divider *self, Operation call)
{
    Rewriter *r = self->rewriter;
    if (call.function == ELEMENTARY_TAN || call.function == ELEMENTARY_TANH) {
        bool is_circular = call.function == ELEMENTARY_TAN;
        guint top = rewrite_call(r, is_circular ? ELEMENTARY_SIN : ELEMENTARY_SINH, call.a);
        return divide_quotient(
            self, top, rewrite_call(r, is_circular ? ELEMENTARY_COS : ELEMENTARY_COSH, call.a));
    }
    Difference a = divider_divide(self, call.a);
    if (a.value == r->zero) {
        r->has_failed |= call.function == ELEMENTARY_LOG || !tail_has_next(call.function);
        return r->has_failed ? a : divide_at_zero(r, call.function, call.a, a.slope);
    }
    guint d = rewrite_product(r, divider_offset(self), a.slope);
    guint slope = rewrite_product(r, divide_shifted(r, call, a.value, d), a.slope);
    return (Difference){rewrite_call(r, call.function, a.value), slope};
}

static Difference divide_sum(Divider *self, guint a, guint (*combine)(Rewriter *, guint, guint),
                             guint b)
{
    Difference left = divider_divide(self, a), right = divider_divide(self, b);
    return (Difference){combine(self->rewriter, left.value, right.value),
                        combine(self->rewriter, left.slope, right.slope)};
}

static Difference apply_rule(Divider *self, Operation operation)
{
    switch (operation.kind) {
    case OP_NEGATE:
        return divide_sum(self, self->rewriter->zero, rewrite_difference, operation.a);
    case OP_ADD:
        return divide_sum(self, operation.a, rewrite_sum, operation.b);
    case OP_SUBTRACT:
        return divide_sum(self, operation.a, rewrite_difference, operation.b);
    case OP_MULTIPLY:
        return divide_product(self, operation.a, operation.b);
    case OP_DIVIDE:
        return divide_quotient(self, operation.a, operation.b);
    case OP_POWER:
        return divide_power(self, operation);
    case OP_FUNCTION:
        return divide_call(self, operation);
    default:
        self->rewriter->has_failed = true;
        return (Difference){0};
    }
}

static bool has_slope(Divider *self, Operation operation)
{
    for (guint i = 0; i < operation_arity(operation.kind) && !operation.is_constant; i++)
        if (divider_divide(self, operation.operands[i]).slope != self->rewriter->zero)
            return true;
    return false;
}

/* A rule that fails, as the logarithm's does where a₀ is negative, leaves the operation whole. */
static Difference divide_anew(Divider *self, guint index)
{
    Rewriter *r = self->rewriter;
    Operation operation = rewriter_get(r, index);
    Difference whole = {index, r->zero};
    if (--r->budget < 0 || !has_slope(self, operation))
        return whole;
    Difference found = apply_rule(self, operation);
    if (r->has_failed) {
        r->has_failed = false;
        return whole;
    }
    if (identity_is_zero(r->builder, found.value, &r->budget))
        found.value = r->zero;
    return found;
}

Difference divider_divide(Divider *self, guint operation)
{
    Rewriter *r = self->rewriter;
    const Difference *known = g_hash_table_lookup(self->known, GUINT_TO_POINTER(operation));
    if (known)
        return *known;
    if (operation == self->pivot)
        return (Difference){self->root, r->one};
    if (operation < self->pivot || r->has_failed || self->depth == MODEL_MAX_NESTING)
        return (Difference){operation, r->zero};
    self->depth++;
    Difference found = divide_anew(self, operation);
    self->depth--;
    g_hash_table_insert(self->known, GUINT_TO_POINTER(operation), g_memdup2(&found, sizeof found));
    return found;
}

bool divider_finds_zero(Divider *self, guint operation)
{
    Difference found = divider_divide(self, operation);
    return found.value == self->rewriter->zero && found.slope != self->rewriter->zero;
}

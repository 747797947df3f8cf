/* Recognises the three forms. */
#include "model/removable/kinks.h"

/* How many products deep a sign is looked for. */
#define SIGN_DEPTH 4

static guint remove_kink(Rewriter *r, guint operation)
{
    Operation power = rewriter_get(r, operation);
    bool is_root = power.kind == OP_FUNCTION && power.function == ELEMENTARY_SQRT;
    if (power.is_constant ||
        !(is_root || (power.kind == OP_POWER && rewriter_is_real_exponent(r, power.b))))
        return operation;
    Operation base = rewriter_get(r, power.a);
    bool is_ramp = base.kind == OP_MAX && (base.a == r->zero || base.b == r->zero);
    if (!is_ramp && base.kind != OP_ABS)
        return operation;

    r->span = power.span;
    guint two = rewrite_integer(r, 2);
    guint exponent = is_root ? rewrite_quotient(r, r->one, two) : power.b;
    if (is_ramp)
        return rewriter_add(r, (Operation){OP_RAMP_POWER, .a = base.a == r->zero ? base.b : base.a,
                                           .b = exponent, .span = power.span});
    guint square = rewrite_power(r, base.a, 2);
    return rewriter_add(r,
                        (Operation){OP_POWER, .a = square, .b = rewrite_quotient(r, exponent, two),
                                    .span = power.span});
}

static bool is_sign_of(Rewriter *r, Operation choice, guint a)
{
    return choice.kind == OP_SWITCH && choice.a == a && choice.b == rewrite_integer(r, -1) &&
           choice.c == r->zero && choice.d == r->one;
}

/* Whether sign(a) is a factor of the operation. If so, gives the other factors. */
static bool take_out_sign(Rewriter *r, guint index, guint a, guint depth, guint *rest)
{
    Operation product = rewriter_get(r, index);
    *rest = r->one;
    if (product.kind != OP_MULTIPLY && product.kind != OP_NEGATE)
        return is_sign_of(r, product, a);
    for (guint j = 0; j < operation_arity(product.kind) && depth > 0; j++)
        if (take_out_sign(r, product.operands[j], a, depth - 1, rest)) {
            product.operands[j] = *rest;
            *rest = rewriter_add(r, product);
            return true;
        }
    return false;
}

/* sign(a)·(a²)^q = max(a, 0)^2q − max(−a, 0)^2q. */
static bool remove_sign(Rewriter *r, guint factors, guint index, guint *out)
{
    Operation power = rewriter_get(r, index);
    long two = 0;
    guint rest;
    if (power.kind != OP_POWER || !rewriter_is_real_exponent(r, power.b) ||
        !rewriter_is_whole_power(r, rewriter_get(r, power.a), &two) || two != 2)
        return false;
    guint a = rewriter_get(r, power.a).a;
    if (!take_out_sign(r, factors, a, SIGN_DEPTH, &rest))
        return false;
    r->span = power.span;
    Operation ramp = {OP_RAMP_POWER, .a = a, .b = rewrite_sum(r, power.b, power.b),
                      .span = r->span};
    guint rising = rewriter_add(r, ramp);
    ramp.a = rewrite_negate(r, a);
    guint odd = rewrite_difference(r, rising, rewriter_add(r, ramp));
    *out = rewriter_add(r, (Operation){OP_MULTIPLY, .a = rest, .b = odd, .span = r->span});
    return true;
}

guint kinks_remove_under_power(Rewriter *r, guint operation)
{
    Operation product = rewriter_get(r, operation);
    guint odd;
    if (product.kind == OP_MULTIPLY &&
        (remove_sign(r, product.a, product.b, &odd) || remove_sign(r, product.b, product.a, &odd)))
        return odd;
    return remove_kink(r, operation);
}

/* Recognises the two forms. */
#include "model/removable/kinks.h"

static bool is_real_exponent(const Rewriter *r, guint index)
{
    Operation exponent = rewriter_get(r, index);
    return exponent.is_constant && builder_is_positive(r->builder, index) &&
           (!exponent.number || mpz_cmp_ui(mpq_denref(exponent.number), 1) != 0);
}

guint kinks_remove_under_power(Rewriter *r, guint operation)
{
    Operation power = rewriter_get(r, operation);
    bool is_root = power.kind == OP_FUNCTION && power.function == ELEMENTARY_SQRT;
    if (power.is_constant || !(is_root || (power.kind == OP_POWER && is_real_exponent(r, power.b))))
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

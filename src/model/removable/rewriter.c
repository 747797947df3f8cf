/* Each kind of operation, with its trivial cases. */
#include "model/removable/rewriter.h"

#include "number/tail.h"

/* Higher powers are taken as they stand. */
#define MAX_WHOLE_EXPONENT 64

/* Enclosing a new constant takes as long as this many other steps. */
#define CONSTANT_COST 16

guint rewriter_add(Rewriter *self, Operation operation)
{
    guint index = self->zero, count = builder_count(self->builder);
    self->has_failed = self->has_failed || --self->budget < 0 ||
                       !builder_apply(self->builder, operation, &index, NULL);
    if (index >= count && rewriter_get(self, index).is_constant)
        self->budget -= CONSTANT_COST;
    return index;
}

static guint add_binary(Rewriter *self, OperationKind kind, guint a, guint b)
{
    return rewriter_add(self, (Operation){kind, .a = a, .b = b, .span = self->span});
}

guint rewrite_integer(Rewriter *self, long value)
{
    return builder_integer(self->builder, value, self->span);
}

guint rewrite_negate(Rewriter *self, guint a)
{
    return add_binary(self, OP_NEGATE, a, 0);
}

guint rewrite_sum(Rewriter *self, guint a, guint b)
{
    return a == self->zero ? b : b == self->zero ? a : add_binary(self, OP_ADD, a, b);
}

guint rewrite_difference(Rewriter *self, guint a, guint b)
{
    if (a == b || b == self->zero)
        return a == b ? self->zero : a;
    return a == self->zero ? rewrite_negate(self, b) : add_binary(self, OP_SUBTRACT, a, b);
}

guint rewrite_product(Rewriter *self, guint a, guint b)
{
    if (a == self->zero || b == self->one)
        return a;
    return b == self->zero || a == self->one ? b : add_binary(self, OP_MULTIPLY, a, b);
}

guint rewrite_quotient(Rewriter *self, guint a, guint b)
{
    self->has_failed |= b == self->zero;
    return a == self->zero || b == self->one ? a : add_binary(self, OP_DIVIDE, a, b);
}

guint rewrite_power(Rewriter *self, guint a, long exponent)
{
    if (exponent == 0 || exponent == 1)
        return exponent == 0 ? self->one : a;
    return add_binary(self, OP_POWER, a, rewrite_integer(self, exponent));
}

guint rewrite_call(Rewriter *self, Elementary function, guint a)
{
    return rewriter_add(self, (Operation){OP_FUNCTION, function, .a = a, .span = self->span});
}

guint rewrite_requiring(Rewriter *self, guint a, guint part)
{
    return rewrite_sum(self, a, add_binary(self, OP_MULTIPLY, self->zero, part));
}

bool rewriter_is_whole_power(const Rewriter *self, Operation operation, long *exponent)
{
    mpq_srcptr number = operation.kind == OP_POWER ? rewriter_get(self, operation.b).number : NULL;
    if (!number || mpz_cmp_ui(mpq_denref(number), 1) != 0 ||
        mpz_cmpabs_ui(mpq_numref(number), MAX_WHOLE_EXPONENT) > 0)
        return false;
    *exponent = mpz_get_si(mpq_numref(number));
    return true;
}

guint rewrite_operands(Rewriter *self, guint index, const guint *replacements)
{
    Operation old = rewriter_get(self, index), new = {old.kind, old.function, .span = old.span};
    bool has_changed = false;
    for (guint j = 0; j < operation_arity(old.kind); j++) {
        new.operands[j] = replacements[old.operands[j]];
        has_changed |= new.operands[j] != old.operands[j];
    }
    self->has_failed |= new.kind == OP_SWITCH &&rewriter_get(self, new.a).kind == OP_SWITCH;
    /* The builder knows no ramp of a constant. */
    if (new.kind == OP_RAMP_POWER && rewriter_get(self, new.a).is_constant) {
        new.kind = OP_POWER;
        new.a = add_binary(self, OP_MAX, new.a, self->zero);
    }
    return has_changed ? rewriter_add(self, new) : index;
}

bool rewriter_is_real_exponent(const Rewriter *self, guint index)
{
    Operation exponent = rewriter_get(self, index);
    return exponent.is_constant && builder_is_positive(self->builder, index) &&
           (!exponent.number || mpz_cmp_ui(mpq_denref(exponent.number), 1) != 0);
}

bool rewriter_is_defined_everywhere(const Rewriter *self, Operation operation)
{
    long exponent;
    if (operation.kind == OP_FUNCTION)
        return tail_is_entire(operation.function) || operation.function == ELEMENTARY_TANH;
    if (operation.kind == OP_POWER)
        return rewriter_is_whole_power(self, operation, &exponent) && exponent >= 0;
    return operation.kind <= OP_MULTIPLY;
}

bool *rewriter_find_parts(const Rewriter *self, const guint *formulas, guint n_formulas,
                          guint count)
{
    bool *is_part = g_new0(bool, count);
    for (guint i = 0; i < n_formulas; i++)
        is_part[formulas[i]] = true;
    for (guint i = count; i-- > 0;) {
        const Operation *operation = builder_get(self->builder, i);
        for (guint j = 0; is_part[i] && j < operation_arity(operation->kind); j++)
            is_part[operation->operands[j]] = true;
    }
    return is_part;
}

bool *rewriter_find_used(const Rewriter *self, const Problem *problem)
{
    guint rates[MAX_VARIABLES];
    for (guint i = 0; i < problem->n_variables; i++)
        rates[i] = problem->variables[i].rate;
    return rewriter_find_parts(self, rates, problem->n_variables, builder_count(self->builder));
}

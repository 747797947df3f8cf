/* Builds a problem's operations again with numbers for its variables, so that they fold. */
#include "model/operations/substitute.h"

#include "model/operations/builder.h"

#define UNDEFINED G_MAXUINT

typedef struct {
    const Problem *problem;
    Builder *builder;
    guint *copies; /* of each operation, or UNDEFINED */
} Substitution;

static guint copy_number(const Substitution *self, mpq_srcptr number)
{
    guint copy;
    return builder_rational(self->builder, number, (Span){0}, &copy, NULL) ? copy : UNDEFINED;
}

/* Only the branch that is taken need be defined. */
static guint copy_switch(const Substitution *self, const Operation *operation)
{
    guint test = self->copies[operation->a];
    if (test == UNDEFINED)
        return UNDEFINED;
    guint zero = builder_integer(self->builder, 0, (Span){0});
    if (test == zero)
        return self->copies[operation->c];
    if (builder_is_positive(self->builder, test))
        return self->copies[operation->d];
    Operation negation = {.kind = OP_NEGATE, .a = test};
    bool is_negative = builder_apply(self->builder, negation, &test, NULL) &&
                       builder_is_positive(self->builder, test);
    return is_negative ? self->copies[operation->b] : UNDEFINED;
}

static guint copy_operation(const Substitution *self, const Operation *operation)
{
    if (operation->kind == OP_NUMBER)
        return copy_number(self, operation->number);
    if (operation->kind == OP_PI)
        return builder_leaf(self->builder, OP_PI, 0, (Span){0});
    if (operation->kind == OP_TIME)
        return builder_integer(self->builder, 0, (Span){0});
    if (operation->kind == OP_SWITCH)
        return copy_switch(self, operation);

    Operation copy = {.kind = operation->kind, .function = operation->function};
    for (guint k = 0; k < operation_arity(operation->kind); k++) {
        copy.operands[k] = self->copies[operation->operands[k]];
        if (copy.operands[k] == UNDEFINED)
            return UNDEFINED;
    }
    guint index;
    return builder_apply(self->builder, copy, &index, NULL) ? index : UNDEFINED;
}

static guint copy_value(const Substitution *self, ExactValue value)
{
    guint copy;
    if (!value.decimal)
        return self->copies[value.operation];
    return builder_decimal(self->builder, value.decimal, (Span){0}, &copy, NULL) ? copy : UNDEFINED;
}

bool substitute_start(const Problem *problem, guint condition, const ExactValue *start,
                      bool *is_met)
{
    g_autoptr(Builder) builder = builder_new(problem->text);
    g_autofree guint *copies = g_new0(guint, problem->n_operations);
    Substitution self = {problem, builder, copies};
    for (guint i = 0; i < problem->n_operations; i++)
        if (problem->operations[i].is_constant)
            copies[i] = copy_operation(&self, &problem->operations[i]);
    for (guint i = 0; i <= condition; i++) {
        const Operation *operation = &problem->operations[i];
        if (operation->kind == OP_VARIABLE)
            copies[i] = copy_value(&self, start[operation->a]);
        else if (!operation->is_constant)
            copies[i] = copy_operation(&self, operation);
    }
    if (copies[condition] == UNDEFINED)
        return false;
    *is_met = builder_is_positive(builder, copies[condition]);
    return true;
}

/* Goes through the parts of an extension, inner ones first. docs/proof-edges.md has the argument.
 */
#include "model/removable/limit.h"

typedef struct {
    bool moves;      /* it shares a variable, or the time, with u */
    bool is_entire;  /* it is defined and continuous everywhere */
    bool is_bounded; /* as u → 0, toward any point at which it is defined */
} Traits;

typedef struct {
    Divider *divider;
    Rewriter *r;
    const bool *is_in_factor; /* the factor is u: the pivot, or the root */
    Traits *traits;
    guint *continuous; /* each part, but undefined wherever it may not be its own limit */
} Limit;

static bool vanishes(const Limit *self, guint operation)
{
    return divider_divide(self->divider, operation).value == self->r->zero;
}

/* Whether u = 0 puts the test at a constant, and off the surface. */
static bool misses_surface(const Limit *self, Operation jump)
{
    Rewriter *r = self->r;
    guint value = divider_divide(self->divider, jump.a).value;
    Operation test = rewriter_get(r, value);
    if (jump.kind == OP_FLOOR)
        return test.number && mpz_cmp_ui(mpq_denref(test.number), 1) != 0;
    return test.is_constant && (builder_is_positive(r->builder, value) ||
                                builder_is_positive(r->builder, rewrite_negate(r, value)));
}

static bool has_entire_branches(const Limit *self, Operation choice)
{
    return choice.kind == OP_SWITCH && self->traits[choice.b].is_entire &&
           self->traits[choice.c].is_entire && self->traits[choice.d].is_entire;
}

static bool may_jump(const Limit *self, Operation operation)
{
    if (!operation_is_jump(&operation) || !self->traits[operation.a].moves ||
        misses_surface(self, operation))
        return false;
    return !has_entire_branches(self, operation) ||
           !vanishes(self, rewrite_difference(self->r, operation.b, operation.c)) ||
           !vanishes(self, rewrite_difference(self->r, operation.d, operation.c));
}

/* Adds 0·log u² to the value on the surface. A 0/u would be cancelled in its turn. */
static guint exclude_surface(const Limit *self, guint index)
{
    Rewriter *r = self->r;
    Operation jump = rewriter_get(r, index);
    if (jump.kind == OP_FLOOR)
        jump = (Operation){OP_SWITCH,
                           .operands = {rewrite_difference(r, jump.a, index), index, index, index},
                           .span = jump.span};
    guint square = rewrite_power(r, divider_offset(self->divider), 2);
    jump.c = rewrite_requiring(r, jump.c, rewrite_call(r, ELEMENTARY_LOG, square));
    return rewriter_add(r, jump);
}

static guint make_continuous(const Limit *self, guint index)
{
    Operation operation = rewriter_get(self->r, index);
    for (guint j = 0; j < 2 && operation.kind == OP_MULTIPLY; j++) {
        guint factor = operation.operands[j], other = operation.operands[!j];
        if (self->continuous[factor] != factor && self->traits[factor].is_bounded &&
            vanishes(self, other)) {
            operation.operands[!j] = self->continuous[other];
            return rewriter_add(self->r, operation);
        }
    }
    guint same = rewrite_operands(self->r, index, self->continuous);
    return may_jump(self, operation) ? exclude_surface(self, same) : same;
}

static bool keeps_bounds(const Limit *self, Operation operation)
{
    if (operation.kind == OP_DIVIDE)
        return self->continuous[operation.b] == operation.b;
    return operation.kind == OP_FLOOR || operation_is_kink(&operation) ||
           has_entire_branches(self, operation) ||
           rewriter_is_defined_everywhere(self->r, operation);
}

static void judge_part(const Limit *self, guint index)
{
    Operation operation = rewriter_get(self->r, index);
    Traits *traits = &self->traits[index];
    traits->moves = self->is_in_factor[index] && !operation.is_constant;
    traits->is_entire = rewriter_is_defined_everywhere(self->r, operation);
    traits->is_bounded = keeps_bounds(self, operation);
    for (guint j = 0; j < operation_arity(operation.kind); j++) {
        Traits operand = self->traits[operation.operands[j]];
        traits->moves |= operand.moves;
        traits->is_entire &= operand.is_entire;
        traits->is_bounded &= operand.is_bounded;
    }
    self->continuous[index] = make_continuous(self, index);
    traits->is_entire |= operation.is_constant;
    traits->is_bounded |= self->continuous[index] == index;
}

/* Whether u is 0 at one instant at most. The value then moves no solution. */
static bool is_passing(const Divider *divider)
{
    const Rewriter *r = divider->rewriter;
    Operation pivot = rewriter_get(r, divider->pivot);
    return rewriter_get(r, divider->root).is_constant &&
           (pivot.kind == OP_TIME || (pivot.kind == OP_VARIABLE && r->clocks >> pivot.a & 1));
}

guint limit_exclude_jumps(Divider *divider, guint extension)
{
    Rewriter *r = divider->rewriter;
    if (is_passing(divider))
        return extension;
    guint count = MAX(extension, MAX(divider->pivot, divider->root)) + 1;
    g_autofree Traits *traits = g_new0(Traits, count);
    g_autofree guint *continuous = g_new0(guint, count);
    g_autofree bool *is_in_factor =
        rewriter_find_parts(r, (guint[]){divider->pivot, divider->root}, 2, count);
    g_autofree bool *is_in_extension = rewriter_find_parts(r, &extension, 1, count);
    Limit self = {divider, r, is_in_factor, traits, continuous};
    for (guint i = 0; i <= extension && !r->has_failed; i++)
        if (is_in_extension[i])
            judge_part(&self, i);
    return continuous[extension];
}

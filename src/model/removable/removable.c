/* Guesses where each denominator vanishes. The guesses prove nothing: cancel.c does. */
#include "model/removable/removable.h"

#include "model/removable/cancel.h"
#include "model/removable/identity.h"
#include "model/removable/kinks.h"
#include "model/removable/logistic.h"
#include "model/removable/rest.h"

/* The steps of work for a whole model, which take some tens of milliseconds. */
#define BUDGET 400000

/* So many operations of a numerator or denominator are searched for a root. */
#define MAX_PARTS 64

typedef struct {
    Rewriter rewriter;
    Problem *problem;
    guint count;   /* of the operations when they were last marked */
    bool *is_used; /* by a rate */
    GArray *extended;
} Search;

/* The operations that vary within one formula, itself first. */
typedef struct {
    guint count;
    guint operations[MAX_PARTS];
} Parts;

static void mark_used(Search *self)
{
    self->count = builder_count(self->rewriter.builder);
    g_free(self->is_used);
    self->is_used = rewriter_find_used(&self->rewriter, self->problem);
}

static void replace_rates(Search *self, const guint *replacements)
{
    for (guint i = 0; i < self->problem->n_variables; i++)
        self->problem->variables[i].rate = replacements[self->problem->variables[i].rate];
    mark_used(self);
}

static void rewrite_each(Search *self, guint (*rewrite)(Rewriter *rewriter, guint operation))
{
    Rewriter *r = &self->rewriter;
    r->budget = BUDGET;
    g_autofree guint *replacements = g_new0(guint, self->count);
    for (guint i = 0; i < self->count; i++)
        if (self->is_used[i])
            replacements[i] = rewrite(r, rewrite_operands(r, i, replacements));
    if (!r->has_failed)
        replace_rates(self, replacements);
    r->has_failed = false;
}

static bool has_part(const Parts *parts, guint operation)
{
    for (guint i = 0; i < parts->count; i++)
        if (parts->operations[i] == operation)
            return true;
    return false;
}

static void list_parts(const Rewriter *r, Parts *parts, guint index)
{
    Operation operation = rewriter_get(r, index);
    if (operation.is_constant || parts->count == MAX_PARTS || has_part(parts, index))
        return;
    parts->operations[parts->count++] = index;
    for (guint j = 0; j < operation_arity(operation.kind); j++)
        list_parts(r, parts, operation.operands[j]);
}

/* A limit as pivot − root → 0 says nothing where that is 0 on a whole region, as max(y, 0) is. */
static bool may_vanish_on_region(Rewriter *r, guint pivot, guint root)
{
    Parts parts = {0};
    if (operation_arity(rewriter_get(r, pivot).kind) == 0) {
        list_parts(r, &parts, root);
        return has_part(&parts, pivot) || parts.count == MAX_PARTS;
    }
    while (rewriter_get(r, pivot).kind == OP_ABS)
        pivot = rewriter_get(r, pivot).a;
    list_parts(r, &parts, pivot);
    for (guint i = 0; i < parts.count; i++) {
        Operation part = rewriter_get(r, parts.operations[i]);
        if (operation_is_switch(&part) || part.kind == OP_RAMP_POWER)
            return true;
    }
    return parts.count == MAX_PARTS || identity_is_zero(r->builder, pivot, &r->budget);
}

/* Cancels pivot − root throughout the rates, if `bottom` vanishes with it and any can be. */
static bool try_root(Search *self, guint bottom, guint pivot, guint root)
{
    Rewriter *r = &self->rewriter;
    BuilderMark mark = builder_mark(r->builder);
    g_auto(Divider) divider = divider_begin(r, pivot, root);
    g_autofree guint *replacements = NULL;
    guint before = self->extended->len;
    if (divider_finds_zero(&divider, bottom) && !may_vanish_on_region(r, pivot, root)) {
        replacements = g_new(guint, self->count);
        cancel_everywhere(&divider, self->count, self->is_used, replacements, self->extended);
    }
    if (replacements == NULL || r->has_failed || self->extended->len == before) {
        g_array_set_size(self->extended, before);
        builder_truncate(r->builder, mark);
        r->has_failed = false;
        return false;
    }
    replace_rates(self, replacements);
    return true;
}

/* Tries the root of each sum among the parts that is linear in the variable. */
static bool try_sums(Search *self, guint bottom, guint variable, const Parts *parts)
{
    Rewriter *r = &self->rewriter;
    g_auto(Divider) divider = divider_begin(r, variable, r->zero);
    for (guint i = parts->count; i-- > 0;) {
        OperationKind kind = rewriter_get(r, parts->operations[i]).kind;
        if (kind != OP_ADD && kind != OP_SUBTRACT)
            continue;
        Difference line = divider_divide(&divider, parts->operations[i]);
        if (line.slope == r->zero || !rewriter_get(r, line.slope).is_constant)
            continue;
        guint root = rewrite_quotient(r, rewrite_negate(r, line.value), line.slope);
        if (root != r->zero && try_root(self, bottom, variable, root))
            return true;
        r->has_failed = false;
    }
    return false;
}

static bool try_quotient(Search *self, guint top, guint bottom)
{
    Rewriter *r = &self->rewriter;
    Parts above = {0}, below = {0};
    list_parts(r, &above, top);
    list_parts(r, &below, bottom);
    for (guint i = below.count; i-- > 0 && r->budget > 0;) {
        guint part = below.operations[i];
        bool is_variable = operation_arity(rewriter_get(r, part).kind) == 0;
        if ((is_variable || i == 0 || has_part(&above, part)) &&
            try_root(self, bottom, part, r->zero))
            return true;
        if (is_variable &&
            (try_sums(self, bottom, part, &below) || try_sums(self, bottom, part, &above) ||
             try_root(self, bottom, part, r->one)))
            return true;
    }
    return false;
}

/* A quotient that is rewritten twice, as sin(x y)/(x y) may be, is listed once. */
static void publish_extended(const Search *self)
{
    Problem *problem = self->problem;
    problem->extended = g_new0(guint, self->extended->len);
    for (guint i = 0; i < self->extended->len; i++) {
        guint operation = g_array_index(self->extended, guint, i), j = 0;
        Span span = rewriter_get(&self->rewriter, operation).span;
        for (; j < problem->n_extended; j++) {
            Span other = rewriter_get(&self->rewriter, problem->extended[j]).span;
            if (other.start == span.start && other.end == span.end)
                break;
        }
        if (j == problem->n_extended)
            problem->extended[problem->n_extended++] = operation;
    }
}

void removable_extend(Builder *builder, Problem *problem)
{
    g_autoptr(GArray) extended = g_array_new(FALSE, FALSE, sizeof(guint));
    Search self = {{builder, .budget = BUDGET}, problem, .extended = extended};
    Rewriter *r = &self.rewriter;
    r->zero = rewrite_integer(r, 0);
    r->one = rewrite_integer(r, 1);
    for (guint i = 0; i < problem->n_variables; i++) {
        guint rate = problem->variables[i].written_rate = problem->variables[i].rate;
        r->clocks |= (guint64)(rewriter_get(r, rate).number != NULL && rate != r->zero) << i;
    }
    mark_used(&self);
    rewrite_each(&self, kinks_remove_under_power);
    /* What a rewriting adds comes last, and is searched in its turn. */
    for (guint i = 0, top, bottom; i < self.count && r->budget > 0; i++) {
        BuilderMark mark = builder_mark(builder);
        if (self.is_used[i] && (!cancel_find_quotient(r, rewriter_get(r, i), &top, &bottom) ||
                                !try_quotient(&self, top, bottom)))
            builder_truncate(builder, mark);
        r->has_failed = false;
    }
    rewrite_each(&self, logistic_remove_overflow);
    publish_extended(&self);
    for (guint backward = 0; backward < 2; backward++) {
        r->budget = BUDGET;
        r->has_failed = false;
        rest_find(r, problem, backward);
    }
    g_free(self.is_used);
}

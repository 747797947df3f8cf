/* Carries each formula with a pole as u^k·m for k < 0, until a larger formula can cancel the u. */
#include "model/removable/cancel.h"

#include "model/removable/limit.h"
#include "number/tail.h"

/* How deep a denominator is searched for a reason why it is positive. */
#define POSITIVE_DEPTH 6

/* A pole of higher order is left alone. */
#define MAX_POLE_ORDER 64

/* The value u^order·rest. */
typedef struct {
    long order;
    guint rest;
} Laurent;

typedef struct {
    Divider *divider;
    Rewriter *rewriter;
    GHashTable *poles;    /* an operation → its Laurent, whose order is negative */
    GHashTable *divisors; /* a quotient → what it divides by, less its factors u */
} Canceller;

static bool is_positive(const Rewriter *r, guint index, guint depth)
{
    Operation operation = rewriter_get(r, index);
    if (operation.is_constant)
        return builder_is_positive(r->builder, index);
    if (operation.kind == OP_FUNCTION)
        return tail_base(operation.function) == ELEMENTARY_EXP ||
               operation.function == ELEMENTARY_COSH;
    return (operation.kind == OP_ADD || operation.kind == OP_MULTIPLY ||
            operation.kind == OP_DIVIDE) &&
           depth > 0 && is_positive(r, operation.a, depth - 1) &&
           is_positive(r, operation.b, depth - 1);
}

/* (K/x)^p is K^p/x^p, if K and p are positive constants. */
static bool is_power_of_inverse(const Rewriter *r, Operation power)
{
    Operation base = rewriter_get(r, power.a);
    return base.kind == OP_DIVIDE && rewriter_get(r, base.a).is_constant &&
           rewriter_get(r, power.b).is_constant && is_positive(r, base.a, 0) &&
           is_positive(r, power.b, 0);
}

bool cancel_find_quotient(Rewriter *r, Operation operation, guint *top, guint *bottom)
{
    long exponent;
    bool is_whole = rewriter_is_whole_power(r, operation, &exponent);
    if (operation.is_constant || (is_whole && exponent >= 0))
        return false;
    r->span = operation.span;
    if (operation.kind == OP_DIVIDE) {
        *top = operation.a;
        *bottom = operation.b;
    } else if (is_whole) {
        *top = r->one;
        *bottom = rewrite_power(r, operation.a, -exponent);
    } else if (operation.kind == OP_POWER && is_power_of_inverse(r, operation)) {
        Operation base = rewriter_get(r, operation.a);
        *top =
            rewriter_add(r, (Operation){OP_POWER, .a = base.a, .b = operation.b, .span = r->span});
        *bottom =
            rewriter_add(r, (Operation){OP_POWER, .a = base.b, .b = operation.b, .span = r->span});
    } else {
        return false;
    }
    return !rewriter_get(r, *bottom).is_constant && !is_positive(r, *bottom, POSITIVE_DEPTH);
}

/* ---- Arithmetic on u^k·m ---- */

static Laurent get_laurent(const Canceller *self, guint operation)
{
    const Laurent *pole = g_hash_table_lookup(self->poles, GUINT_TO_POINTER(operation));
    return pole ? *pole : (Laurent){0, operation};
}

static Laurent take_out_zeros(const Canceller *self, Laurent x, long highest)
{
    while (x.order < highest && divider_finds_zero(self->divider, x.rest))
        x = (Laurent){x.order + 1, divider_divide(self->divider, x.rest).slope};
    return x;
}

/* x/u^order, for an order that is at most that of x. */
static guint write_out(const Canceller *self, Laurent x, long order)
{
    Rewriter *r = self->rewriter;
    return rewrite_product(r, rewrite_power(r, divider_offset(self->divider), x.order - order),
                           x.rest);
}

static bool combine_quotient(const Canceller *self, guint index, guint top, guint bottom,
                             Laurent *out)
{
    Laurent a = get_laurent(self, top),
            b = take_out_zeros(self, get_laurent(self, bottom), TAIL_MAX_ORDER);
    if (a.order == 0 && b.rest == bottom)
        return false;
    g_hash_table_insert(self->divisors, GUINT_TO_POINTER(index), GUINT_TO_POINTER(b.rest));
    *out = (Laurent){a.order - b.order, rewrite_quotient(self->rewriter, a.rest, b.rest)};
    return true;
}

/* Returns false if the operation neither divides by u nor is arithmetic on something that does. */
static bool combine(const Canceller *self, guint index, Laurent *out)
{
    Rewriter *r = self->rewriter;
    Operation operation = rewriter_get(r, index);
    guint top, bottom, arity = operation_arity(operation.kind);
    long exponent;
    if (cancel_find_quotient(r, operation, &top, &bottom))
        return combine_quotient(self, index, top, bottom, out);
    Laurent a = arity > 0 ? get_laurent(self, operation.a) : (Laurent){0},
            b = arity > 1 ? get_laurent(self, operation.b) : a;
    long least = MIN(a.order, b.order);
    if (least == 0)
        return false;

    r->span = operation.span;
    if (operation.kind == OP_DIVIDE)
        return combine_quotient(self, index, operation.a, operation.b, out);
    if (operation.kind == OP_NEGATE)
        *out = (Laurent){a.order, rewrite_negate(r, a.rest)};
    else if (operation.kind == OP_MULTIPLY)
        *out = (Laurent){a.order + b.order, rewrite_product(r, a.rest, b.rest)};
    else if (operation.kind == OP_ADD || operation.kind == OP_SUBTRACT)
        *out = (Laurent){least, (operation.kind == OP_ADD ? rewrite_sum : rewrite_difference)(
                                    r, write_out(self, a, least), write_out(self, b, least))};
    else if (rewriter_is_whole_power(r, operation, &exponent) && exponent > 0)
        *out = (Laurent){a.order * exponent, rewrite_power(r, a.rest, exponent)};
    else
        return false;
    return out->order >= -MAX_POLE_ORDER;
}

/* ---- Keeping the domain ---- */

typedef struct {
    const Canceller *canceller;
    bool *is_needed;  /* the extension is defined only where this operation is */
    bool *is_divisor; /* likewise, only where it is not 0 */
    guint count;
    guint extension;
} Domain;

static void find_needed(Domain *domain)
{
    domain->is_needed[domain->extension] = true;
    for (guint i = domain->extension + 1; i-- > 0;) {
        Operation operation = rewriter_get(domain->canceller->rewriter, i);
        guint arity = operation.kind == OP_SWITCH ? 1 : operation_arity(operation.kind);
        for (guint j = 0; j < arity && domain->is_needed[i]; j++)
            domain->is_needed[operation.operands[j]] = true;
        if (domain->is_needed[i] && operation.kind == OP_DIVIDE)
            domain->is_divisor[operation.b] = true;
    }
}

static void require(Domain *domain, guint operation)
{
    domain->extension =
        rewrite_requiring(domain->canceller->rewriter, domain->extension, operation);
}

static void require_nonzero(Domain *domain, guint divisor)
{
    Rewriter *r = domain->canceller->rewriter;
    if (!rewriter_get(r, divisor).is_constant && !is_positive(r, divisor, POSITIVE_DEPTH) &&
        (divisor >= domain->count || !domain->is_divisor[divisor]))
        require(domain, rewrite_quotient(r, r->one, divisor));
}

/* Makes the extension undefined wherever a part of the original is, other than by u = 0. */
static void require_parts(Domain *domain, guint original)
{
    Rewriter *r = domain->canceller->rewriter;
    g_autofree bool *is_part = g_new0(bool, original + 1);
    is_part[original] = true;
    for (guint i = original + 1; i-- > 0;) {
        Operation operation = rewriter_get(r, i);
        gpointer divisor;
        if (!is_part[i] || domain->is_needed[i] || operation.is_constant)
            continue;
        if (g_hash_table_lookup_extended(domain->canceller->divisors, GUINT_TO_POINTER(i), NULL,
                                         &divisor)) {
            require_nonzero(domain, GPOINTER_TO_UINT(divisor));
        } else if (operation.kind == OP_DIVIDE) {
            require_nonzero(domain, operation.b);
        } else if (!rewriter_is_defined_everywhere(r, operation)) {
            require(domain, i);
            continue;
        }
        /* For (K/x)^p, what is required is x^p. */
        guint top, bottom;
        long exponent;
        if (operation.kind == OP_POWER && !rewriter_is_whole_power(r, operation, &exponent) &&
            cancel_find_quotient(r, operation, &top, &bottom)) {
            if (!domain->is_needed[bottom])
                require(domain, bottom);
            continue;
        }
        for (guint j = 0; j < operation_arity(operation.kind); j++)
            is_part[operation.operands[j]] = true;
    }
}

static guint keep_domain(const Canceller *self, guint original, guint extension)
{
    guint count = builder_count(self->rewriter->builder);
    g_autofree bool *flags = g_new0(bool, 2 * (gsize)count);
    Domain domain = {self, flags, flags + count, count, extension};
    self->rewriter->budget -= (gint)(count / SCANS_PER_STEP);
    find_needed(&domain);
    require_parts(&domain, original);
    return limit_exclude_jumps(self->divider, domain.extension);
}

/* ---- The pass ---- */

/* Returns whether that cancels the last u, and if so replaces the operation by its extension. */
static bool extend(const Canceller *self, guint *operation)
{
    Laurent value;
    if (!combine(self, *operation, &value))
        return false;
    value = take_out_zeros(self, value, 0);
    if (value.order < 0)
        g_hash_table_insert(self->poles, GUINT_TO_POINTER(*operation),
                            g_memdup2(&value, sizeof value));
    else
        *operation = keep_domain(self, *operation, write_out(self, value, 0));
    return value.order >= 0;
}

void cancel_everywhere(Divider *divider, guint count, const bool *is_used, guint *replacements,
                       GArray *extended)
{
    Rewriter *r = divider->rewriter;
    g_autoptr(GHashTable) poles = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) divisors = g_hash_table_new(NULL, NULL);
    Canceller self = {divider, r, poles, divisors};
    r->budget -= (gint)(count / SCANS_PER_STEP);
    for (guint i = 0; i < count && !r->has_failed; i++) {
        replacements[i] = is_used[i] ? rewrite_operands(r, i, replacements) : i;
        if (is_used[i] && extend(&self, &replacements[i]))
            g_array_append_val(extended, i);
    }
}

/* Goes from one instant of switching to the next, and keeps the variables whose rates vanish with
 * them. docs/proof-edges.md has the argument. */
#include "model/removable/rest.h"

#include <math.h>

/* The search is given up if a rest outlasts this many instants. */
#define MAX_INSTANTS 64

/* For a power that is never left out, and for one that always is. Others have their instant. */
#define NEVER G_MAXUINT
#define ALWAYS (G_MAXUINT - 1)

/* What a formula is near a point at which the resting variables are 0. */
typedef enum {
    NEARBY_VANISHING, /* continuous, and at most a multiple of their size */
    NEARBY_CONTINUOUS,
    NEARBY_UNKNOWN,
} Nearby;

typedef struct {
    Rewriter *r;
    Problem *problem;
    guint count;     /* of the operations at the start */
    guint direction; /* the operation 1 or −1 */
    bool *is_used;
    guint *instants; /* for a switch whose test is linear in t, the elapsed time of its zero */
    guint *slopes;   /* and that test's rate in elapsed time */
    guint *ends;     /* for a power, the instant up to which it is 0 */
    guint64 resting;
} RestSearch;

static int compare_numbers(const RestSearch *self, guint a, guint b)
{
    return mpq_cmp(rewriter_get(self->r, a).number, rewriter_get(self->r, b).number);
}

static bool is_edge(const RestSearch *self, Operation operation)
{
    if (operation.is_constant || operation.kind != OP_POWER)
        return operation.kind == OP_RAMP_POWER ||
               (operation.kind == OP_FUNCTION && operation.function == ELEMENTARY_SQRT &&
                !operation.is_constant);
    return rewriter_is_real_exponent(self->r, operation.b);
}

/* ---- The instants ---- */

/* 0 for a rational, 1 for a formula that is linear in t with such factors, and otherwise 2. */
static guint8 find_degree(Operation operation, const guint8 *degrees)
{
    switch (operation.kind) {
    case OP_NUMBER:
    case OP_TIME:
        return operation.kind == OP_TIME;
    case OP_NEGATE:
        return degrees[operation.a];
    case OP_ADD:
    case OP_SUBTRACT:
        return MAX(degrees[operation.a], degrees[operation.b]);
    case OP_MULTIPLY:
        return MIN(degrees[operation.a] + degrees[operation.b], 2);
    case OP_DIVIDE:
        return degrees[operation.b] == 0 ? degrees[operation.a] : 2;
    default:
        return 2;
    }
}

static void find_instants(RestSearch *self)
{
    Rewriter *r = self->r;
    g_autofree guint8 *degrees = g_new0(guint8, self->count);
    g_autofree guint *first = g_new0(guint, self->count), *second = g_new0(guint, self->count);
    for (guint i = 0; i < self->count && !r->has_failed; i++) {
        Operation operation = rewriter_get(r, i);
        self->instants[i] = NEVER;
        degrees[i] = self->is_used[i] ? find_degree(operation, degrees) : 2;
        if (degrees[i] < 2) {
            first[i] = operation.kind == OP_TIME ? r->zero : rewrite_operands(r, i, first);
            second[i] =
                operation.kind == OP_TIME ? self->direction : rewrite_operands(r, i, second);
        }
        if (!self->is_used[i] || operation.kind != OP_SWITCH || degrees[operation.a] != 1)
            continue;
        guint slope = self->slopes[i] =
            rewrite_difference(r, second[operation.a], first[operation.a]);
        if (slope == r->zero)
            continue;
        guint instant = rewrite_quotient(r, rewrite_negate(r, first[operation.a]), slope);
        if (rewriter_get(r, instant).number != NULL && rewriter_get(r, slope).number != NULL)
            self->instants[i] = instant;
    }
}

static guint find_next_instant(const RestSearch *self, guint now)
{
    guint next = NEVER;
    for (guint i = 0; i < self->count; i++) {
        guint instant = self->instants[i];
        if (instant != NEVER && compare_numbers(self, instant, now) > 0 &&
            (next == NEVER || compare_numbers(self, instant, next) < 0))
            next = instant;
    }
    return next;
}

/* Each operation as it is from `now` until the next instant. */
static void choose_branches(const RestSearch *self, guint now, guint *chosen)
{
    for (guint i = 0; i < self->count; i++) {
        Operation operation = rewriter_get(self->r, i);
        if (self->instants[i] != NEVER) {
            bool is_past = compare_numbers(self, self->instants[i], now) <= 0,
                 rises = compare_numbers(self, self->slopes[i], self->r->zero) > 0;
            chosen[i] = chosen[is_past == rises ? operation.d : operation.b];
        } else if (self->is_used[i]) {
            chosen[i] = rewrite_operands(self->r, i, chosen);
        }
    }
}

/* ---- Who rests ---- */

static Nearby judge_operation(const RestSearch *self, guint index, const Nearby *nearby)
{
    Operation operation = rewriter_get(self->r, index);
    if (operation.kind == OP_VARIABLE)
        return self->resting >> operation.a & 1 ? NEARBY_VANISHING : NEARBY_CONTINUOUS;
    if (operation.is_constant || operation.kind == OP_TIME)
        return index == self->r->zero ? NEARBY_VANISHING : NEARBY_CONTINUOUS;

    Nearby a = nearby[operation.a],
           b = operation_arity(operation.kind) > 1 ? nearby[operation.b] : a;
    if (operation.kind == OP_SWITCH || operation.kind == OP_FLOOR || MAX(a, b) == NEARBY_UNKNOWN)
        return NEARBY_UNKNOWN;
    switch (operation.kind) {
    case OP_MULTIPLY:
        return MIN(a, b);
    case OP_DIVIDE:
        return a;
    case OP_POWER:
    case OP_RAMP_POWER:
        return rewriter_get(self->r, operation.b).is_constant &&
                       builder_is_at_most(self->r->builder, self->r->one, operation.b)
                   ? a
                   : NEARBY_CONTINUOUS;
    case OP_FUNCTION:
        return NEARBY_CONTINUOUS;
    default:
        return MAX(a, b);
    }
}

/* Drops the variables whose rates don't vanish, until all do. Then ends the powers that don't. */
static void wake_variables(RestSearch *self, guint now, const guint *chosen, guint *rest_ends)
{
    guint count = builder_count(self->r->builder);
    g_autofree Nearby *nearby = g_new0(Nearby, count);
    for (guint64 before = 0; before != self->resting;) {
        before = self->resting;
        self->r->budget -= (gint)(count / SCANS_PER_STEP);
        for (guint i = 0; i < count; i++)
            nearby[i] = judge_operation(self, i, nearby);
        for (guint i = 0; i < self->problem->n_variables; i++)
            if ((before >> i & 1) &&
                nearby[chosen[self->problem->variables[i].rate]] != NEARBY_VANISHING) {
                self->resting &= ~(G_GUINT64_CONSTANT(1) << i);
                rest_ends[i] = now;
            }
    }
    for (guint i = 0; i < self->count; i++)
        if (self->ends[i] == ALWAYS &&
            (self->resting == 0 || nearby[chosen[rewriter_get(self->r, i).a]] != NEARBY_VANISHING))
            self->ends[i] = now == self->r->zero ? NEVER : now;
}

static void follow_rests(RestSearch *self, guint *rest_ends)
{
    g_autofree guint *chosen = g_new0(guint, self->count);
    guint now = self->r->zero;
    for (guint k = 0; now != NEVER && self->resting != 0 && !self->r->has_failed; k++) {
        BuilderMark mark = builder_mark(self->r->builder);
        choose_branches(self, now, chosen);
        self->r->has_failed |= k == MAX_INSTANTS;
        if (!self->r->has_failed)
            wake_variables(self, now, chosen, rest_ends);
        builder_truncate(self->r->builder, mark);
        now = find_next_instant(self, now);
    }
}

/* ---- The rates ---- */

/* The factor 0 keeps the domain of the base. */
static guint leave_out_power(const RestSearch *self, guint power, guint end)
{
    Rewriter *r = self->r;
    Operation old = rewriter_get(r, power);
    r->span = old.span;
    guint zero = rewrite_requiring(r, r->zero, old.a);
    if (end == ALWAYS)
        return zero;
    guint time = builder_leaf(r->builder, OP_TIME, 0, r->span);
    guint test = rewrite_difference(r, rewrite_product(r, self->direction, time), end);
    return rewriter_add(
        r, (Operation){OP_SWITCH, .operands = {test, zero, power, power}, .span = r->span});
}

/* The last double that is not after the instant. */
static double convert_end(const RestSearch *self, guint end)
{
    if (end == ALWAYS)
        return INFINITY;
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    mpfr_set_q(value, rewriter_get(self->r, end).number, MPFR_RNDD);
    return mpfr_get_d(value, MPFR_RNDD);
}

static void publish_rests(const RestSearch *self, const guint *rest_ends, bool backward)
{
    g_autofree guint *rates = g_new0(guint, self->count);
    for (guint i = 0; i < self->count; i++) {
        if (self->is_used[i])
            rates[i] = rewrite_operands(self->r, i, rates);
        if (self->ends[i] != NEVER && !self->r->has_failed)
            rates[i] = leave_out_power(self, rates[i], self->ends[i]);
    }
    for (guint i = 0; i < self->problem->n_variables && !self->r->has_failed; i++) {
        Variable *variable = &self->problem->variables[i];
        variable->rests[backward] = (Rest){rates[variable->rate], convert_end(self, rest_ends[i])};
    }
}

void rest_find(Rewriter *r, Problem *problem, bool backward)
{
    guint64 resting = 0;
    guint rest_ends[MAX_VARIABLES] = {0};
    for (guint i = 0; i < problem->n_variables; i++) {
        Variable *variable = &problem->variables[i];
        bool is_zero = variable->low.operation == r->zero && variable->high.operation == r->zero;
        resting |= (guint64)is_zero << i;
        rest_ends[i] = is_zero ? ALWAYS : r->zero;
        variable->rests[backward] = (Rest){variable->rate, 0};
    }
    if (resting == 0)
        return;

    guint direction = rewrite_integer(r, backward ? -1 : 1), count = builder_count(r->builder);
    g_autofree bool *is_used = rewriter_find_used(r, problem);
    g_autofree guint *room = g_new0(guint, 3 * (gsize)count);
    RestSearch self = {r,       problem, count,        direction,
                       is_used, room,    room + count, room + 2 * (gsize)count,
                       resting};
    bool has_edge = false;
    for (guint i = 0; i < count; i++) {
        self.ends[i] = is_used[i] && is_edge(&self, rewriter_get(r, i)) ? ALWAYS : NEVER;
        has_edge |= self.ends[i] == ALWAYS;
    }
    if (!has_edge)
        return;
    find_instants(&self);
    follow_rests(&self, rest_ends);
    if (!r->has_failed)
        publish_rests(&self, rest_ends, backward);
}

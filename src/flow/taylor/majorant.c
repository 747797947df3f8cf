/* Finds tails that the recurrences can't exceed. docs/proof-steps.md derives each rule. */
#include "flow/taylor/majorant.h"

#include "number/interval-function.h"

/* A tail is first guessed with this much to spare, and again with that much if it proves too small.
 */
#define FIRST_SPARE 1.6
#define TAIL_SPARE 1.3

/* The sweeps settle in two or three. If they don't in this many, the step is nearly too long. */
#define MAX_SWEEPS 16

bool majorant_applies(const Tape *tape)
{
    const guint known = 1U << NODE_STATE | 1U << NODE_LINEAR | 1U << NODE_TIME |
                        1U << NODE_MULTIPLY | 1U << NODE_DIVIDE | 1U << NODE_FUNCTION |
                        1U << NODE_ABS | 1U << NODE_WEIGHTED;
    for (guint i = 0; i < tape->n_nodes; i++) {
        const Node *node = &tape->nodes[i];
        if (node->kind == NODE_SLOPE ? !tail_is_entire(node->function) : !(known >> node->kind & 1))
            return false;
    }
    return true;
}

Majorant *majorant_new(const Tape *tape, guint capacity)
{
    Majorant *self = g_new(Majorant, 1);
    gsize count = tape->n_nodes;
    *self = (Majorant){tape,
                       .capacity = capacity,
                       .powers = g_new0(Real, capacity + 1),
                       .sizes = g_new0(Real, (count + 1) * (capacity + 1)),
                       .heads = g_new0(Real, count),
                       .overlaps = g_new0(Real, count),
                       .gains = g_new0(Real, count),
                       .tails = g_new0(Real, count),
                       .remainders = g_new0(Real, count)};
    return self;
}

void majorant_free(Majorant *self)
{
    g_free(self->powers);
    g_free(self->sizes);
    g_free(self->heads);
    g_free(self->overlaps);
    g_free(self->gains);
    g_free(self->tails);
    g_free(self->remainders);
    g_free(self);
}

/* ---- What the series has ---- */

/* Tiny stands for any underflow, which a later product might enlarge. */
static void measure_node(Majorant *self, guint node)
{
    const Series *series = self->series;
    guint order = series->order;
    gsize stride = polynomial_stride(series->basis);
    const Real *magnitude = polynomial_tails(series->basis, series_at(series, node, 0));
    Real *sizes = majorant_sizes(self, node), head = real_zero(), tiny = real_tiny();
    sizes[0] = real_add(tiny, magnitude[0]);
    for (guint k = 1; k < order; k++) {
        sizes[k] = real_add_product(tiny, magnitude[k * stride], self->powers[k]);
        head = real_add(head, sizes[k]);
    }
    sizes[order] = real_add_product(tiny, magnitude[order * stride], self->powers[order]);
    self->heads[node] = head;
    self->tails[node] = self->remainders[node] = real_zero();
}

/* Σ a_i·b_j over i, j < N ≤ i + j. */
static Real overlap(const Majorant *self, guint a, guint b)
{
    guint order = self->series->order;
    const Real *left = majorant_sizes(self, a), *right = majorant_sizes(self, b);
    Real sum = real_zero(), top = real_zero();
    for (guint i = 1; i < order; i++) {
        top = real_add(top, right[order - i]);
        sum = real_add_product(sum, left[i], top);
    }
    return sum;
}

static bool has_tail(const Majorant *self, const Node *node)
{
    return node->last_order >= self->series->order && node->kind != NODE_WEIGHTED;
}

/* A bound of every derivative of an entire tail, at the start of its argument. */
static Real bound_derivatives(const Majorant *self, const Node *node)
{
    Elementary base = tail_base(node->function);
    Interval start = interval_from_ball(
                 polynomial_ball(self->series->basis, series_at(self->series, node->a, 0))),
             growth;
    Real exponent = base == ELEMENTARY_SIN || base == ELEMENTARY_COS ? real_zero()
                    : base == ELEMENTARY_EXP                         ? real_positive_part(start.hi)
                                                                     : interval_magnitude(start);
    return interval_apply(&growth, ELEMENTARY_EXP, interval_point(exponent))
               ? growth.hi
               : real_from_double(INFINITY);
}

/* The slope's series is below that bound times y = e^D, where D has the sizes of the argument's
 * rise. The sizes of y take the spare row. */
static void compare_with_exponential(Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    guint order = self->series->order, spare = self->tape->n_nodes;
    Real *y = majorant_sizes(self, spare), sum = y[0] = real_one();
    for (guint k = 1; k < order; k++) {
        y[k] = real_zero();
        for (guint j = 1; j <= k; j++)
            y[k] = real_add_product(y[k], majorant_sizes(self, node->c)[j], y[k - j]);
        y[k] = real_inflate(real_div(y[k], real_from_double(k)));
        sum = real_add(sum, y[k]);
    }
    Real room =
        real_add_down(real_from_double(order), real_neg(real_inflate(self->heads[node->c])));
    Real rest = real_less(real_zero(), room) ? real_div(overlap(self, node->c, spare), room)
                                             : real_from_double(INFINITY),
         bound = bound_derivatives(self, node);
    self->overlaps[index] = real_mul(bound, rest);
    self->gains[index] = real_times(real_mul(bound, real_add(sum, rest)), 2);
}

static void find_overlap(Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    if (!has_tail(self, node) || node->kind == NODE_STATE || node->kind == NODE_LINEAR)
        return;
    if (node->kind == NODE_SLOPE) {
        compare_with_exponential(self, index);
        return;
    }
    guint first = node->kind == NODE_DIVIDE     ? index
                  : node->kind == NODE_FUNCTION ? node->c
                                                : node->a;
    self->overlaps[index] = overlap(self, first, node->b);
}

/* ---- What follows from the tails of the operands ---- */

static Real head_sum(const Majorant *self, guint node)
{
    return real_add(majorant_sizes(self, node)[0], self->heads[node]);
}

static Real whole_sum(const Majorant *self, guint node)
{
    return real_add(head_sum(self, node), self->tails[node]);
}

static Real form_tail(const Majorant *self, const LinearForm *form)
{
    Real sum = real_zero();
    for (guint i = 0; i < form->count; i++) {
        Ball weight = form->addends[i].weight;
        sum = real_add_product(sum, real_add(real_abs(weight.mid), weight.radius),
                               self->tails[form->addends[i].node]);
    }
    return real_inflate(sum);
}

static Real state_tail(Majorant *self, guint index)
{
    guint order = self->series->order;
    Real rise = real_mul(self->length, form_tail(self, self->tape->nodes[index].form));
    self->remainders[index] = real_inflate(real_div(rise, real_from_double(order + 1)));
    return real_add(majorant_sizes(self, index)[order], self->remainders[index]);
}

static Real product_tail(const Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    Real sum =
        real_add_product(self->overlaps[index], self->tails[node->a], whole_sum(self, node->b));
    return real_add_product(sum, head_sum(self, node->a), self->tails[node->b]);
}

/* Infinite unless the denominator stays nearer to its start than that is to 0. */
static Real quotient_tail(const Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    Real inverse = majorant_sizes(self, node->c)[0];
    Real drift =
        real_inflate(real_mul(inverse, real_add(self->heads[node->b], self->tails[node->b])));
    if (!real_less(drift, real_one()))
        return real_from_double(INFINITY);
    Real sum = real_add_product(real_add(self->tails[node->a], self->overlaps[index]),
                                self->tails[node->b], head_sum(self, index));
    return real_div(real_mul(inverse, real_inflate(sum)),
                    real_add_down(real_one(), real_neg(drift)));
}

static Real function_tail(const Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    Real early =
        real_add_product(self->overlaps[index], self->heads[node->c], self->tails[node->b]);
    return real_add_product(real_div(early, real_from_double(self->series->order)),
                            self->tails[node->a], whole_sum(self, node->b));
}

/* e^x − 1 ≤ 2x up to x = 1. */
static Real slope_tail(const Majorant *self, guint index)
{
    Real rise = self->tails[self->tape->nodes[index].a];
    return real_less(rise, real_one())
               ? real_add_product(self->overlaps[index], self->gains[index], rise)
               : real_from_double(INFINITY);
}

static Real imply_tail(Majorant *self, guint index)
{
    const Node *node = &self->tape->nodes[index];
    switch (node->kind) {
    case NODE_STATE:
        return state_tail(self, index);
    case NODE_LINEAR:
        return form_tail(self, node->form);
    case NODE_MULTIPLY:
    case NODE_ABS:
        return product_tail(self, index);
    case NODE_DIVIDE:
        return quotient_tail(self, index);
    case NODE_FUNCTION:
        return function_tail(self, index);
    case NODE_SLOPE:
        return slope_tail(self, index);
    default:
        return real_from_double(INFINITY);
    }
}

/* Raises each tail that is less than the others imply, and returns whether there was none. Only
 * states and functions depend on later nodes. So only they need something to spare, and after the
 * first sweep the others hold until one of them is raised. */
static bool sweep_tails(Majorant *self, guint first, guint end, bool is_first, bool *is_finite)
{
    bool is_settled = !is_first;
    for (guint i = first; i < end; i++) {
        const Node *node = &self->tape->nodes[i];
        bool is_guess = node->kind == NODE_STATE || node->kind == NODE_FUNCTION;
        if ((is_settled && !is_guess) || !has_tail(self, node))
            continue;
        Real implied = real_inflate(imply_tail(self, i));
        if (real_less_equal(implied, self->tails[i]))
            continue;
        self->tails[i] =
            is_guess ? real_times(implied, is_first ? FIRST_SPARE : TAIL_SPARE) : implied;
        *is_finite &= real_is_finite(self->tails[i]);
        is_settled = false;
    }
    return is_settled;
}

static bool bound_nodes(Majorant *self, guint first, guint end)
{
    for (guint i = first; i < end; i++)
        measure_node(self, i);
    for (guint i = first; i < end; i++)
        find_overlap(self, i);
    bool is_finite = true;
    for (guint i = 0; i < MAX_SWEEPS && is_finite; i++)
        if (sweep_tails(self, first, end, i == 0, &is_finite))
            return true;
    return false;
}

/* ---- The bounds ---- */

Interval majorant_range(const Majorant *self, guint node)
{
    /* Horner's rule, downward and upward, on the terms of a step of length 1. */
    const Series *series = self->series;
    Real below = real_zero(), above = real_zero();
    for (guint k = series->order - 1; k > 0; k--) {
        const Real *term = series_at(series, node, k);
        Real radius = polynomial_tails(series->basis, term)[1];
        below =
            real_positive_part(real_add_product(below, real_sub(radius, term[0]), self->powers[k]));
        above =
            real_positive_part(real_add_product(above, real_add(radius, term[0]), self->powers[k]));
    }
    Ball start = polynomial_ball(series->basis, series_at(series, node, 0));
    Real rounding = real_rounding(REAL_MAX_ROUNDINGS, self->heads[node]);
    Real margin = real_add(real_add(start.radius, self->tails[node]), rounding);
    return (Interval){real_add_down(start.mid, real_neg(real_inflate(real_add(below, margin)))),
                      real_add_up(start.mid, real_inflate(real_add(above, margin)))};
}

/* The series takes each sign as constant, so its argument must keep clear of 0. */
static bool avoids_kinks(const Majorant *self)
{
    for (guint i = 0; i < self->tape->n_field; i++) {
        const Node *node = &self->tape->nodes[i];
        if (!node_is_kink(node))
            continue;
        Interval range = majorant_range(self, node->a);
        if (!interval_is_positive(range) && !interval_is_negative(range))
            return false;
    }
    return true;
}

bool majorant_bound(Majorant *self, const Series *series, Real scale, double fraction)
{
    self->series = series;
    self->length = real_times(scale, fraction);
    self->powers[0] = real_one();
    for (guint k = 1; k <= series->order; k++)
        self->powers[k] = real_times(self->powers[k - 1], fraction);
    bool has_underflow = !real_less(real_tiny(), self->powers[series->order]);
    return !has_underflow && bound_nodes(self, 0, self->tape->n_field) && avoids_kinks(self);
}

bool majorant_bound_tangent(Majorant *self)
{
    return bound_nodes(self, self->tape->n_field, self->tape->n_nodes);
}

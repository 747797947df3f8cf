/* One recurrence for each kind of node. */
#include "flow/taylor/recurrences.h"

#include "flow/taylor/axis-recurrences.h"
#include "flow/taylor/far-tail.h"
#include "number/polynomial/common-bases.h"
#include "number/polynomial/unrolled-product.h"

#if REAL_BITS == 53
#include "flow/taylor/linear-axes.h"
#endif

#ifndef RECURRENCES
#define RECURRENCES recurrences_portable
#endif

/* A series, with the basis where the compiler can see it. */
typedef struct {
    const Series *series;
    const Basis *basis;
    const Node *nodes;
    Real *coefficients;
    gsize node_stride;
} Expansion;

static inline Expansion begin_expansion(const Series *series, const Basis *basis)
{
    return (Expansion){series, basis, series->tape->nodes, series->coefficients,
                       (series->capacity + 1) * polynomial_stride(basis)};
}

static inline Real *term_at(const Expansion *e, guint node, guint k)
{
    return e->coefficients + node * e->node_stride + k * polynomial_stride(e->basis);
}

static inline ProductTable product_table(const Expansion *e)
{
    return (ProductTable){e->series->basis, e->series->scratch + polynomial_stride(e->basis)};
}

static inline void convolve_runs(const Expansion *e, Real *out, const Real *left, const Real *right,
                                 guint count)
{
    if (REAL_BITS == 53 && __builtin_constant_p(e->basis->size) && e->basis->size == 1)
        ball_convolve(out, left, right, count);
    else
        polynomial_convolve_known(e->basis, out, left, right, count, product_table(e));
}

/* Σ a_j·b_{k−j} over j ≥ first, leaving out the terms known to be 0. */
static inline void convolve(const Expansion *e, Real *out, guint a, guint b, guint first, guint k)
{
    guint from = MAX(first, k - MIN(k, e->nodes[b].last_order)),
          to = MIN(k, e->nodes[a].last_order);
    convolve_runs(e, out, term_at(e, a, from), term_at(e, b, k - MIN(from, k)),
                  from <= to ? to - from + 1 : 0);
}

/* By the chain rule, row_{j,k} = (j + 1)/k · Σ_{i≥1} i·a_i·row_{j+1,k−i}. */
static inline void continue_rows(const Expansion *e, guint index, guint k)
{
    guint weighted = e->nodes[index].c, last = e->nodes[weighted].last_order;
    const Real *rise = term_at(e, weighted, 1),
               *higher = composition_row_at(e->series, index, k + 1, 0);
    for (guint j = k, order = 1; j >= 1; j--, order++) {
        Real *out = composition_row_at(e->series, index, j, order);
        convolve_runs(e, out, rise, higher, MIN(order, last));
        polynomial_scale(e->basis, out, out,
                         ball_mul(ball_point(real_from_double(j + 1)), e->series->inverses[order]));
        higher = out;
    }
}

/* Few fields have such nodes, so only balls get a copy of their own. Rows that may not be needed
 * are started late. */
static __attribute__((flatten, noinline)) bool evaluate_slope_term(const Series *series,
                                                                   guint index, guint k)
{
    bool may_be_far = far_tail_may_serve(series, index);
    if (k == 0)
        return composition_start(
            series, index,
            may_be_far || series->tape->nodes[index].last_order == 0 ? 1 : series->order);
    if (may_be_far && far_tail_serves(series, index))
        return far_tail_continue(series, index, k);
    if (may_be_far && k == 1 && !composition_start(series, index, series->order))
        return false;
    Expansion balls = begin_expansion(series, &basis_of_balls),
              any = begin_expansion(series, series->basis);
    if (REAL_BITS == 53 && series->basis->size == 1)
        continue_rows(&balls, index, k);
    else
        continue_rows(&any, index, k);
    return true;
}

/* Order 0 of a function. It needs no speed, and takes the series' own basis. */
static __attribute__((noinline)) bool start_function(const Series *series, guint index)
{
    const Node *node = &series->tape->nodes[index];
    Real *out = series_at(series, index, 0);
    if (node->kind == NODE_ABS) {
        polynomial_abs(series->basis, out, series_at(series, node->a, 0));
        return true;
    }
    if (polynomial_apply(series->basis, out, node->function, series_at(series, node->a, 0),
                         series->scratch))
        return true;
    polynomial_set_ball(series->basis, out, (Ball){real_zero(), real_one()});
    return node_is_kink(node) && series->crosses_kinks;
}

/* The nodes whose recurrence holds a convolution:
 *     u = a·b     u_k = Σ a_j·b_{k−j}, and likewise for |a| = a·sign
 *     u = a/b     u_k = (a_k − Σ_{j≥1} b_j·u_{k−j})/b_0
 *     u = g(a)    u_k = Σ_{j≥1} j·a_j·g′(a)_{k−j}/k */
static inline void evaluate_product(const Expansion *e, guint index, guint k)
{
    const Node *node = &e->nodes[index];
    Real *out = term_at(e, index, k), *rest = e->series->scratch;
    bool is_quotient = node->kind == NODE_DIVIDE, is_function = node->kind == NODE_FUNCTION;
    convolve(e, is_quotient ? rest : out,
             is_quotient   ? node->b
             : is_function ? node->c
                           : node->a,
             is_quotient ? index : node->b, is_quotient || is_function, k);
    if (is_function) {
        polynomial_scale(e->basis, out, out, e->series->inverses[k]);
    } else if (is_quotient) {
        polynomial_add(e->basis, rest, term_at(e, node->a, k), -1, rest);
        polynomial_convolve(e->basis, out, rest, term_at(e, node->c, 0), 1, product_table(e));
    }
}

/* Coefficient k of a linear form, times `factor` unless that is NULL. */
static inline void evaluate_form(const Expansion *e, Real *out, const LinearForm *form, guint k,
                                 const Ball *factor)
{
    PolynomialSum sum =
        polynomial_sum_begin(e->basis, out, k == 0 ? form->offset : ball_point(real_zero()));
    for (guint i = 0; i < form->count; i++)
        polynomial_sum_add(&sum, form->addends[i].weight, term_at(e, form->addends[i].node, k));
    polynomial_sum_end(&sum, factor);
}

static inline bool evaluate_term(const Expansion *e, guint index, guint k, Ball time)
{
    const Node *node = &e->nodes[index];
    Real *out = term_at(e, index, k);
    switch (node->kind) {
    case NODE_STATE:
        break;
    case NODE_LINEAR:
        evaluate_form(e, out, node->form, k, NULL);
        break;
    case NODE_TIME:
        if (k == 0 && e->series->start_time != NULL)
            memcpy(out, e->series->start_time, polynomial_stride(e->basis) * sizeof(Real));
        else
            polynomial_set_ball(e->basis, out, k == 0 ? time : e->series->steps[1]);
        break;
    case NODE_WEIGHTED:
        polynomial_scale(e->basis, out, term_at(e, node->a, k), ball_point(real_from_double(k)));
        break;
    case NODE_SLOPE:
        return evaluate_slope_term(e->series, index, k);
    case NODE_FUNCTION:
    case NODE_ABS:
        if (k == 0)
            return start_function(e->series, index);
        G_GNUC_FALLTHROUGH;
    case NODE_MULTIPLY:
    case NODE_DIVIDE:
        evaluate_product(e, index, k);
        break;
    }
    return true;
}

static inline guint expand(const Series *series, const Basis *basis, guint first, guint end,
                           Ball time, Real *sums)
{
    const Node *nodes = series->tape->nodes;
    guint n = series->tape->n, order = series->order;
    Expansion e = begin_expansion(series, basis);
    for (guint k = 0; k < order; k++) {
        for (guint i = first + n; i < end; i++)
            if (k <= nodes[i].last_order && !evaluate_term(&e, i, k, time))
                return i;
        for (guint i = first; i < first + n; i++)
            if (k < nodes[i].last_order)
                evaluate_form(&e, term_at(&e, i, k + 1), nodes[i].form, k, &series->steps[k + 1]);
    }
    for (guint i = 0; i < n && sums != NULL; i++)
        polynomial_sum_run(basis, sums + i * polynomial_stride(basis), term_at(&e, first + i, 0),
                           order + 1);
    return NO_NODE;
}

#define SPECIALISE(NAME, BASIS)                                                                    \
    static SPECIALISED guint NAME(const Series *series, guint first, guint end, Ball time,         \
                                  Real *sums)                                                      \
    {                                                                                              \
        return expand(series, &(BASIS), first, end, time, sums);                                   \
    }

#if REAL_BITS == 53
SPECIALISE(expand_0_0, basis_of_balls)
SPECIALISE(expand_1_1, basis_1_1)
SPECIALISE(expand_2_1, basis_2_1)
SPECIALISE(expand_3_1, basis_3_1)
SPECIALISE(expand_1_3, basis_1_3)
SPECIALISE(expand_1_7, basis_1_7)
SPECIALISE(expand_2_3, basis_2_3)
SPECIALISE(expand_3_2, basis_3_2)
SPECIALISE(expand_2_5, basis_2_5)
SPECIALISE(expand_2_7, basis_2_7)
SPECIALISE(expand_3_4, basis_3_4)
#endif

static guint expand_any(const Series *series, guint first, guint end, Ball time, Real *sums)
{
#if REAL_BITS == 53
    static guint (*const specialised[4][8])(const Series *, guint, guint, Ball, Real *) = {
        [0] = {expand_0_0},
        [1] = {[1] = expand_1_1, [3] = expand_1_3, [7] = expand_1_7},
        [2] = {[1] = expand_2_1, [3] = expand_2_3, [5] = expand_2_5, [7] = expand_2_7},
        [3] = {[1] = expand_3_1, [2] = expand_3_2, [4] = expand_3_4},
    };
    guint degree = series->basis->degree, m = degree > 0 ? series->basis->m : 0;
    if (m < 4 && degree < 8 && specialised[m][degree] != NULL)
        return specialised[m][degree](series, first, end, time, sums);
#endif
    return expand(series, series->basis, first, end, time, sums);
}

/* Horner's rule. */
static inline void sum_at_factor(const Series *series, const Basis *basis, guint first,
                                 Real *factor, Real *sums)
{
    gsize stride = polynomial_stride(basis);
    for (guint i = 0; i < series->tape->n; i++) {
        Real *sum = memcpy(sums + i * stride, series_at(series, first + i, series->order),
                           stride * sizeof(Real));
        for (guint k = series->order; k-- > 0;) {
            polynomial_convolve_known(basis, series->scratch, sum, factor, 1,
                                      (ProductTable){series->basis, factor + stride});
            polynomial_add(basis, sum, series->scratch, 1, series_at(series, first + i, k));
        }
    }
}

/* Most staggered cells are wide ones in the plane. */
static SPECIALISED void sum_at_any(const Series *series, guint first, Real *factor, Real *sums)
{
    if (REAL_BITS == 53 && basis_is(series->basis, &basis_2_7))
        sum_at_factor(series, &basis_2_7, first, factor, sums);
    else if (REAL_BITS == 53 && basis_is(series->basis, &basis_2_3))
        sum_at_factor(series, &basis_2_3, first, factor, sums);
    else
        sum_at_factor(series, series->basis, first, factor, sums);
}

#if REAL_BITS == 53
static SPECIALISED void expand_linear_axes(const Series *series, const Real *axes,
                                           const Real *scales, Real *sums)
{
    if (series->basis->m == 1)
        linear_expand_axes(series, &basis_1_1, axes, scales, sums);
    else if (series->basis->m == 2)
        linear_expand_axes(series, &basis_2_1, axes, scales, sums);
    else
        linear_expand_axes(series, &basis_3_1, axes, scales, sums);
}
#endif

const Recurrences RECURRENCES = {
    .lanes = LANES,
    .expand = expand_any,
    .sum_at = sum_at_any,
    .expand_axes = expand_axes,
#if REAL_BITS == 53
    .expand_linear_axes = expand_linear_axes,
#endif
};

/* The variational recurrences for several axes at once, on a series of degree 1. Each lane has the
 * polynomial of one axis, with an error of its own, by the rules of polynomial.h. The series' own
 * tangent gets only the largest magnitude, so the majorants read it as one axis that bounds them
 * all. Only recurrences.c includes this, for doubles. */
#pragma once

#include "flow/taylor/coefficients.h"

/* One coefficient of the series. It ends with the tails from degree 0, 1 and 2 on. */
typedef struct {
    Lanes terms[1 + LINEAR_AXES_MOST_SIDES];
    Lanes magnitude, varying, error;
} LinearAxes;

/* A sum under way: what it carries in, the magnitudes of its terms, and how many products each of
 * its coefficients has. */
typedef struct {
    Lanes terms[1 + LINEAR_AXES_MOST_SIDES];
    Lanes carried, size;
    guint count;
} LinearSum;

typedef struct {
    const Series *series;
    const Basis *basis;
    const Node *nodes;
    guint first;  /* the first node of the tangent */
    gsize orders; /* coefficients for each node */
    Real *polynomials, *axes;
} LinearExpansion;

static inline Real *linear_polynomial_at(const LinearExpansion *e, guint node, gsize k)
{
    return e->polynomials + (node * e->orders + k) * polynomial_stride(e->basis);
}

static inline Real *linear_axes_at(const LinearExpansion *e, guint node, gsize k)
{
    return e->axes + ((node - e->first) * e->orders + k) * (e->basis->size + 3) * LANES;
}

static inline LinearAxes linear_load(const Basis *basis, const Real *from)
{
    LinearAxes x = {.magnitude = lanes_load(from),
                    .varying = lanes_load(from + LANES),
                    .error = lanes_load(from + (gsize)2 * LANES)};
    for (gsize c = 0; c < basis->size; c++)
        x.terms[c] = lanes_load(from + (3 + c) * LANES);
    return x;
}

/* The polynomial in the series' own tangent keeps the largest magnitude, also of earlier lanes. */
static inline void linear_store(const LinearExpansion *e, guint node, gsize k, LinearAxes x,
                                bool is_first)
{
    Real *to = linear_axes_at(e, node, k), *own = linear_polynomial_at(e, node, k);
    lanes_store(to, x.magnitude);
    lanes_store(to + LANES, x.varying);
    lanes_store(to + (gsize)2 * LANES, x.error);
    for (gsize c = 0; c < e->basis->size; c++)
        lanes_store(to + (3 + c) * LANES, x.terms[c]);
    Real largest = lanes_get_largest(x.magnitude), earlier = polynomial_error(e->basis, own);
    polynomial_set_ball(e->basis, own, (Ball){0, is_first ? largest : MAX(largest, earlier)});
}

static inline void linear_add_multiple(const Basis *basis, LinearSum *sum, Ball weight,
                                       LinearAxes x)
{
    for (guint c = 0; c < basis->size; c++)
        sum->terms[c] = lanes_add_product(sum->terms[c], weight.mid, x.terms[c]);
    sum->carried = lanes_add_product(sum->carried, real_abs(weight.mid), x.error);
    sum->carried = lanes_add_product(sum->carried, weight.radius, x.magnitude);
    sum->size = lanes_add_product(sum->size, real_abs(weight.mid), x.magnitude);
    sum->count++;
}

/* The linear terms of p take all but the constant of x past the degree. */
static inline void linear_add_product(const Basis *basis, LinearSum *sum, const Real *p,
                                      LinearAxes x)
{
    Real slopes = polynomial_norms(basis, p)[1];
    linear_add_multiple(basis, sum, (Ball){p[0], polynomial_error(basis, p)}, x);
    for (guint c = 1; c < basis->size; c++)
        sum->terms[c] = lanes_add_product(sum->terms[c], p[c], x.terms[0]);
    sum->carried = lanes_add_product(sum->carried, slopes, x.varying);
    sum->size = lanes_add_product(sum->size, slopes, x.magnitude);
    sum->count++;
}

static inline LinearAxes linear_end(const Basis *basis, LinearSum sum)
{
    LinearAxes x = {.error = lanes_inflate(
                        lanes_add_product(sum.carried, real_rounding(sum.count, 1), sum.size))};
    x.varying = x.error;
    for (guint c = 0; c < basis->size; c++)
        x.terms[c] = sum.terms[c];
    for (guint c = 1; c < basis->size; c++)
        x.varying += lanes_abs(x.terms[c]);
    x.magnitude = x.varying + lanes_abs(x.terms[0]);
    return x;
}

static inline LinearAxes linear_evaluate_form(const LinearExpansion *e, guint index, gsize k)
{
    const LinearForm *form = e->nodes[index].form;
    LinearSum sum = {0};
    for (const Addend *addend = form->addends; addend < form->addends + form->count; addend++)
        linear_add_multiple(e->basis, &sum, addend->weight,
                            linear_load(e->basis, linear_axes_at(e, addend->node, k)));
    return linear_end(e->basis, sum);
}

/* For a node b of the field and a tangent a:
 *     u = a·b     u_k = Σ b_j·a_{k−j}
 *     u = a/b     u_k = (a_k − Σ_{j≥1} b_j·u_{k−j})·(1/b_0) */
static inline LinearAxes linear_evaluate_product(const LinearExpansion *e, guint index, gsize k)
{
    const Basis *basis = e->basis;
    const Node *node = &e->nodes[index];
    bool is_quotient = node->kind == NODE_DIVIDE;
    guint field = MIN(node->a, node->b), tangent = is_quotient ? index : MAX(node->a, node->b);
    LinearSum sum = {0};
    for (gsize j = MIN(k, e->nodes[field].last_order) + 1; j-- > is_quotient;)
        linear_add_product(basis, &sum, linear_polynomial_at(e, field, j),
                           linear_load(basis, linear_axes_at(e, tangent, k - j)));
    if (!is_quotient)
        return linear_end(basis, sum);

    for (guint c = 0; c < basis->size; c++)
        sum.terms[c] = -sum.terms[c];
    linear_add_multiple(basis, &sum, ball_point(1),
                        linear_load(basis, linear_axes_at(e, node->a, k)));
    LinearSum quotient = {0};
    linear_add_product(basis, &quotient, linear_polynomial_at(e, node->c, 0),
                       linear_end(basis, sum));
    return linear_end(basis, quotient);
}

/* A scale is a power of two, so only an underflow is inexact. Spare lanes are 0. */
static inline void linear_seed(const LinearExpansion *e, const Real *axes, const Real *scales,
                               gsize from)
{
    gsize n = e->series->tape->n;
    for (guint i = 0; i < n; i++) {
        LinearSum seed = {0};
        for (gsize j = from; j < MIN(n, from + LANES); j++)
            seed.terms[0][j - from] = axes[j * n + i] * scales[j];
        linear_store(e, e->first + i, 0, linear_end(e->basis, seed), from == 0);
    }
}

static inline void linear_expand(const LinearExpansion *e, bool is_first)
{
    guint end_of_states = e->first + e->series->tape->n, end = e->series->tape->n_nodes;
    for (guint k = 0; k < e->series->order; k++) {
        for (guint i = end_of_states; i < end; i++)
            if (k <= e->nodes[i].last_order)
                linear_store(e, i, k,
                             e->nodes[i].kind == NODE_LINEAR ? linear_evaluate_form(e, i, k)
                                                             : linear_evaluate_product(e, i, k),
                             is_first);
        for (guint i = e->first; i < end_of_states; i++) {
            if (k >= e->nodes[i].last_order)
                continue;
            LinearSum next = {0};
            linear_add_multiple(e->basis, &next, e->series->steps[k + 1],
                                linear_evaluate_form(e, i, k));
            linear_store(e, i, k + 1, linear_end(e->basis, next), is_first);
        }
    }
}

static inline void linear_sum(const LinearExpansion *e, const Real *scales, gsize from, Real *sums)
{
    gsize n = e->series->tape->n;
    for (guint i = 0; i < n; i++) {
        LinearSum sum = {0};
        for (gsize k = e->series->order + 1; k-- > 0;)
            linear_add_multiple(e->basis, &sum, ball_point(1),
                                linear_load(e->basis, linear_axes_at(e, e->first + i, k)));
        LinearAxes x = linear_end(e->basis, sum);
        for (gsize j = from; j < MIN(n, from + LANES); j++) {
            Real *p = sums + (j * n + i) * polynomial_stride(e->basis);
            for (guint c = 0; c < e->basis->size; c++)
                p[c] = x.terms[c][j - from] / scales[j];
            polynomial_finish(e->basis, p, x.error[j - from] / scales[j]);
        }
    }
}

static inline void linear_expand_axes(const Series *series, const Basis *basis, const Real *axes,
                                      const Real *scales, Real *sums)
{
    const Tape *tape = series->tape;
    LinearExpansion e = {
        series,      basis, tape->nodes, tape->n_field, series->capacity + 1, series->coefficients,
        series->axes};
    for (gsize from = 0; from < tape->n; from += LANES) {
        linear_seed(&e, axes, scales, from);
        linear_expand(&e, from == 0);
        linear_sum(&e, scales, from, sums);
    }
}

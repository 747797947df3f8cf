/* The variational recurrences for all n axes at once, on a series of balls. The axes lie side by
 * side in lanes, and share one error: a coefficient's own ball has the largest magnitude among them
 * as its middle, and that error as its radius. So the majorants read it as one axis that bounds
 * them all. Only recurrences.c includes this. */
#pragma once

#include "flow/taylor/coefficients.h"

/* The Reals of a ball, and where it keeps these two. */
#define BALL_STRIDE 5
#define BALL_ERROR 2
#define BALL_MAGNITUDE 3

static inline Real *ball_at(const Series *series, guint node, guint k)
{
    return series->coefficients + ((gsize)node * (series->capacity + 1) + k) * BALL_STRIDE;
}

/* What a sum of products carries in, and the magnitudes of its terms. */
typedef struct {
    Real carried, size;
    guint count;
} AxisSum;

static inline void axis_sum_add(AxisSum *sum, Ball weight, const Real *term)
{
    Real size = real_abs(weight.mid);
    sum->carried = real_add(sum->carried, real_add_product(real_mul(size, term[BALL_ERROR]),
                                                           weight.radius, term[BALL_MAGNITUDE]));
    sum->size = real_add_product(sum->size, size, term[BALL_MAGNITUDE]);
    sum->count++;
}

static inline Real axis_sum_error(AxisSum sum)
{
    return real_inflate(real_add(sum.carried, real_rounding(sum.count + 1, sum.size)));
}

/* The error after the sum is multiplied by a factor. */
static inline Real axis_sum_scaled_error(AxisSum sum, Ball factor)
{
    Real error = axis_sum_error(sum);
    AxisSum product = {real_zero(), real_zero(), 0};
    axis_sum_add(&product, factor,
                 (Real[]){[BALL_ERROR] = error, [BALL_MAGNITUDE] = real_add(sum.size, error)});
    return axis_sum_error(product);
}

static inline void finish_axes(Real *ball, Lanes largest, Real error)
{
    Real sizes[LANES], size = real_zero();
    lanes_store(sizes, largest);
    for (guint lane = 0; lane < LANES; lane++)
        size = real_less(size, sizes[lane]) ? sizes[lane] : size;
    ball[0] = size;
    polynomial_finish(&basis_of_balls, ball, error);
}

/* Coefficient k of a form, times `factor` unless that is NULL, becomes coefficient `to` of a node.
 */
static inline void evaluate_form_on_axes(const Series *series, guint index, guint to, guint k,
                                         const Ball *factor)
{
    const LinearForm *form = series->tape->nodes[index].form;
    const Addend *end = form->addends + form->count;
    Lanes largest = {0};
    for (guint lane = 0; lane < series->tape->n; lane += LANES) {
        Lanes sum = {0};
        for (const Addend *addend = form->addends; addend < end; addend++)
            sum = lanes_add_product(sum, addend->weight.mid,
                                    lanes_load(series_axes_at(series, addend->node, k) + lane));
        if (factor != NULL)
            sum = lanes_add_product((Lanes){0}, factor->mid, sum);
        lanes_store(series_axes_at(series, index, to) + lane, sum);
        largest = lanes_max_magnitude(largest, sum);
    }
    AxisSum sum = {real_zero(), real_zero(), 0};
    for (const Addend *addend = form->addends; addend < end; addend++)
        axis_sum_add(&sum, addend->weight, ball_at(series, addend->node, k));
    finish_axes(ball_at(series, index, to), largest,
                factor != NULL ? axis_sum_scaled_error(sum, *factor) : axis_sum_error(sum));
}

/* For a node b of the field and a tangent a:
 *     u = a·b     u_k = Σ b_j·a_{k−j}
 *     u = a/b     u_k = (Σ_{j≥1} b_j·u_{k−j} − a_k)·(−1/b_0) */
static inline void evaluate_product_on_axes(const Series *series, guint index, guint k)
{
    const Node *node = &series->tape->nodes[index];
    bool is_quotient = node->kind == NODE_DIVIDE;
    guint field = MIN(node->a, node->b), tangent = is_quotient ? index : MAX(node->a, node->b);
    guint first = is_quotient, last = MIN(k, series->tape->nodes[field].last_order);
    const Real *b = ball_at(series, field, 0), *inverse = ball_at(series, node->c, 0);
    Ball minus_one = ball_point(real_from_double(-1));

    Lanes largest = {0};
    gsize pitch = basis_pitch(series->tape->n);
    for (guint lane = 0; lane < series->tape->n; lane += LANES) {
        const Real *a = series_axes_at(series, tangent, k) + lane;
        Lanes sum = {0};
        for (gsize j = first; j <= last; j++)
            sum = lanes_add_product(sum, b[j * BALL_STRIDE], lanes_load(a - j * pitch));
        if (is_quotient) {
            sum = lanes_add_product(sum, minus_one.mid,
                                    lanes_load(series_axes_at(series, node->a, k) + lane));
            sum = lanes_add_product((Lanes){0}, real_neg(inverse[0]), sum);
        }
        lanes_store(series_axes_at(series, index, k) + lane, sum);
        largest = lanes_max_magnitude(largest, sum);
    }

    AxisSum sum = {real_zero(), real_zero(), 0};
    for (guint j = first; j <= last; j++)
        axis_sum_add(&sum, (Ball){b[j * BALL_STRIDE], b[j * BALL_STRIDE + BALL_ERROR]},
                     ball_at(series, tangent, k - j));
    if (is_quotient)
        axis_sum_add(&sum, minus_one, ball_at(series, node->a, k));
    finish_axes(ball_at(series, index, k), largest,
                is_quotient ? axis_sum_scaled_error(sum, (Ball){inverse[0], inverse[BALL_ERROR]})
                            : axis_sum_error(sum));
}

static void expand_axes(const Series *series)
{
    const Tape *tape = series->tape;
    guint first = tape->n_field, n = tape->n;
    for (guint k = 0; k < series->order; k++) {
        for (guint i = first + n; i < tape->n_nodes; i++)
            if (k <= tape->nodes[i].last_order && tape->nodes[i].kind == NODE_LINEAR)
                evaluate_form_on_axes(series, i, k, k, NULL);
            else if (k <= tape->nodes[i].last_order)
                evaluate_product_on_axes(series, i, k);
        for (guint i = first; i < first + n; i++)
            if (k < tape->nodes[i].last_order)
                evaluate_form_on_axes(series, i, k + 1, k, &series->steps[k + 1]);
    }
}

/* The variational recurrences for all n axes at once, on a series of balls. The axes lie side by
 * side in lanes, and share one error: a coefficient's own ball has the largest magnitude among them
 * as its middle, and that error as its radius. So the majorants read it as one axis that bounds
 * them all. Only recurrences.c includes this. */
#pragma once

#include "flow/taylor/coefficients.h"
#include "number/polynomial/ball-products.h"

/* The axes are taken this many at a time, which is what basis_pitch() rounds to. */
#define AXIS_BLOCK 8
#define BLOCK_PARTS (AXIS_BLOCK / LANES)

typedef struct {
    Lanes parts[BLOCK_PARTS];
} Block;

static inline void block_add(Block *sum, Real weight, const Real *term)
{
    UNROLLED
    for (gsize i = 0; i < BLOCK_PARTS; i++)
        sum->parts[i] = lanes_add_product(sum->parts[i], weight, lanes_load(term + i * LANES));
}

/* Stores it, times `factor` unless that is NULL, and returns the largest magnitudes so far. */
static inline Lanes block_store(Real *out, const Block *sum, const Ball *factor, Lanes largest)
{
    UNROLLED
    for (gsize i = 0; i < BLOCK_PARTS; i++) {
        Lanes part = sum->parts[i];
        if (factor != NULL)
            part = lanes_add_product((Lanes){0}, factor->mid, part);
        lanes_store(out + i * LANES, part);
        largest = lanes_max_magnitude(largest, part);
    }
    return largest;
}

/* The coefficients of one order k, with all that locates them at hand. */
typedef struct {
    const Node *nodes;
    guint n, first; /* that is the first node of the tangent */
    gsize k, pitch;
    Real *balls, *axes;
    gsize ball_stride, axes_stride; /* from node to node */
} AxisOrder;

static inline Real *ball_at(const AxisOrder *o, guint node)
{
    return o->balls + node * o->ball_stride;
}

static inline Real *axes_at(const AxisOrder *o, guint node)
{
    return o->axes + (node - o->first) * o->axes_stride;
}

/* These leave the sum's middle alone. */
static inline void axis_sum_add(BallSum *sum, Ball weight, const Real *term)
{
    Real size = real_abs(weight.mid);
    sum->carried = real_add(sum->carried, real_add_product(real_mul(size, term[BALL_ERROR]),
                                                           weight.radius, term[BALL_MAGNITUDE]));
    sum->size = real_add_product(sum->size, size, term[BALL_MAGNITUDE]);
    sum->count++;
}

static inline Real axis_sum_error(BallSum sum)
{
    return real_inflate(real_add(sum.carried, real_rounding(sum.count + 1, sum.size)));
}

/* Completes the ball of a sum that was multiplied by `factor`, unless that is NULL. */
static inline void finish_axes(Real *ball, Lanes largest, BallSum sum, const Ball *factor)
{
    Real error = axis_sum_error(sum);
    if (factor != NULL) {
        BallSum product = {0};
        axis_sum_add(&product, *factor,
                     (Real[]){[BALL_ERROR] = error, [BALL_MAGNITUDE] = real_add(sum.size, error)});
        error = axis_sum_error(product);
    }
    ball[0] = lanes_get_largest(largest);
    polynomial_finish(&basis_of_balls, ball, error);
}

/* A node's form becomes its coefficient of this order; or times `step`, that of the next. */
static inline void evaluate_form_on_axes(const AxisOrder *o, guint index, const Ball *step)
{
    const LinearForm *form = o->nodes[index].form;
    const Addend *end = form->addends + form->count;
    gsize ahead = step != NULL;
    Lanes largest = {0};
    for (gsize lane = 0; lane < o->n; lane += AXIS_BLOCK) {
        Block sum = {0};
        for (const Addend *addend = form->addends; addend < end; addend++)
            block_add(&sum, addend->weight.mid, axes_at(o, addend->node) + lane);
        largest = block_store(axes_at(o, index) + ahead * o->pitch + lane, &sum, step, largest);
    }
    BallSum sum = {0};
    for (const Addend *addend = form->addends; addend < end; addend++)
        axis_sum_add(&sum, addend->weight, ball_at(o, addend->node));
    finish_axes(ball_at(o, index) + ahead * BALL_STRIDE, largest, sum, step);
}

/* For a node b of the field and a tangent a:
 *     u = a·b     u_k = Σ b_j·a_{k−j}
 *     u = a/b     u_k = (Σ_{j≥1} b_j·u_{k−j} − a_k)·(−1/b_0) */
static inline void evaluate_product_on_axes(const AxisOrder *o, guint index, bool is_quotient)
{
    const Node *node = &o->nodes[index];
    guint field = MIN(node->a, node->b), tangent = is_quotient ? index : MAX(node->a, node->b);
    gsize first = is_quotient, end = MIN(o->k, o->nodes[field].last_order) + 1;
    const Real *b = ball_at(o, field) - o->k * BALL_STRIDE;
    Ball minus_one = ball_point(real_from_double(-1)), scale = minus_one;
    if (is_quotient) {
        const Real *inverse = ball_at(o, node->c) - o->k * BALL_STRIDE;
        scale = (Ball){real_neg(inverse[0]), inverse[BALL_ERROR]};
    }
    const Ball *factor = is_quotient ? &scale : NULL;

    Lanes largest = {0};
    for (gsize lane = 0; lane < o->n; lane += AXIS_BLOCK) {
        Block sum = {0};
        for (gsize j = end; j-- > first;)
            block_add(&sum, b[j * BALL_STRIDE], axes_at(o, tangent) + lane - j * o->pitch);
        if (is_quotient)
            block_add(&sum, minus_one.mid, axes_at(o, node->a) + lane);
        largest = block_store(axes_at(o, index) + lane, &sum, factor, largest);
    }

    BallSum sum = ball_sum_run(b + first * BALL_STRIDE, ball_at(o, tangent) - first * BALL_STRIDE,
                               end - first);
    if (is_quotient)
        axis_sum_add(&sum, minus_one, ball_at(o, node->a));
    finish_axes(ball_at(o, index), largest, sum, factor);
}

static inline void evaluate_on_axes(const AxisOrder *o, guint index)
{
    if (o->nodes[index].kind == NODE_LINEAR)
        evaluate_form_on_axes(o, index, NULL);
    else if (o->nodes[index].kind == NODE_DIVIDE)
        evaluate_product_on_axes(o, index, true);
    else
        evaluate_product_on_axes(o, index, false);
}

static __attribute__((flatten)) void expand_axes(const Series *series)
{
    const Tape *tape = series->tape;
    guint first = tape->n_field, n = tape->n;
    gsize pitch = basis_pitch(n), terms = series->capacity + 1;
    for (guint k = 0; k < series->order; k++) {
        AxisOrder o = {tape->nodes,
                       n,
                       first,
                       k,
                       pitch,
                       series_at(series, 0, k),
                       series_axes_at(series, first, k),
                       terms * BALL_STRIDE,
                       terms * pitch};
        for (guint i = first + n; i < tape->n_nodes; i++)
            if (k <= tape->nodes[i].last_order)
                evaluate_on_axes(&o, i);
        for (guint i = first; i < first + n; i++)
            if (k < tape->nodes[i].last_order)
                evaluate_form_on_axes(&o, i, &series->steps[k + 1]);
    }
}

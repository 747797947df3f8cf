/* The slope s of R(a) = (eᵃ − 1)/a, in a series of balls. Away from a = 0 it needs no rows, since
 *     R″ = s + q,   where a·q = R − 2s.
 * That takes k² products up to order k. Only recurrences.c includes this. */
#pragma once

#include "flow/taylor/composition.h"
#include "number/polynomial/ball-products.h"

/* Nearer to 0 the quotient cancels. Its errors also grow from order to order, unless a starts this
 * many times further off than its first term takes it. */
#define FAR_START 2
#define FAR_PER_RISE 3

static inline bool far_tail_may_serve(const Series *series, guint index)
{
    const Node *node = &series->tape->nodes[index];
    if (series->basis->size > 1 || node->function != tail_next(ELEMENTARY_EXP))
        return false;
    const Real *start = series_at(series, node->a, 0);
    return real_less(real_add(real_from_double(FAR_START), real_times(start[BALL_ERROR], 2)),
                     start[BALL_SIZE]);
}

/* For a node that it may serve, once a has its first term. */
static inline bool far_tail_serves(const Series *series, guint index)
{
    const Real *start = series_at(series, series->tape->nodes[index].a, 0);
    return real_less(real_times(start[BALL_STRIDE + BALL_MAGNITUDE], FAR_PER_RISE),
                     start[BALL_SIZE]);
}

/* Coefficient k ≥ 1. The room of the rows holds 1/a₀, and then the series of q and of R″. */
static inline bool far_tail_continue(const Series *series, guint index, guint k)
{
    const Basis *balls = &basis_of_balls;
    const Node *node = &series->tape->nodes[index];
    const Real *a = series_at(series, node->a, 0), *slope = series_at(series, index, k - 1);
    Real *inverse = composition_row_at(series, index, series->order, 0),
         *q = inverse + (gsize)k * BALL_STRIDE,
         *bend = q + ((gsize)series->order - 1) * BALL_STRIDE, *out = series_at(series, index, k),
         top[BALL_STRIDE];
    if (k == 1 && !polynomial_apply(balls, inverse, ELEMENTARY_RECIPROCAL, a, series->scratch))
        return false;

    ball_convolve(top, a + BALL_STRIDE, q - BALL_STRIDE, k - 1);
    polynomial_add(balls, top, series_at(series, slope_get_tail(index), k - 1), -1, top);
    polynomial_add(balls, top, top, -1, slope);
    polynomial_add(balls, top, top, -1, slope);
    ball_convolve(q, top, inverse, 1);
    polynomial_add(balls, bend, slope, 1, q);
    ball_convolve(out, series_at(series, node->c, 1), bend, k);
    polynomial_scale(balls, out, out, series->inverses[k]);
    return true;
}

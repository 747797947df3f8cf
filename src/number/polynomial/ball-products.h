/* Sums of products in a series of balls. A single trajectory spends most of its time here, and each
 * node waits for the one before. So the terms that are known from earlier orders come first, where
 * the processor can work ahead on them. */
#pragma once

#include "number/polynomial/polynomial.h"

/* The Reals of a ball, and where it keeps these three. */
#define BALL_STRIDE 5
#define BALL_SIZE 1
#define BALL_ERROR 2
#define BALL_MAGNITUDE 3

/* The sum of the middles' products, what it carries in, and the magnitudes of its terms. */
typedef struct {
    Real mid, carried, size;
    guint count;
} BallSum;

static inline void ball_sum_add(BallSum *sum, const Real *a, const Real *b)
{
    sum->mid = real_add_product(sum->mid, a[0], b[0]);
    sum->carried = real_add(sum->carried, real_add_product(real_mul(a[BALL_SIZE], b[BALL_ERROR]),
                                                           a[BALL_ERROR], b[BALL_MAGNITUDE]));
    sum->size = real_add_product(sum->size, a[BALL_MAGNITUDE], b[BALL_MAGNITUDE]);
    sum->count++;
}

#if LANES >= 4 && defined(__FMA__)
#define HAS_BALL_VECTORS

/* The four products of ball_sum_add() side by side, for a_j and b_−j. */
static inline __m256d add_ball_products(__m256d sums, const Real *a, const Real *b, gsize j)
{
    __m256d right =
        _mm256_permute4x64_pd(_mm256_loadu_pd(b - j * BALL_STRIDE),
                              _MM_SHUFFLE(BALL_MAGNITUDE, BALL_MAGNITUDE, BALL_ERROR, 0));
    return _mm256_fmadd_pd(_mm256_loadu_pd(a + j * BALL_STRIDE), right, sums);
}
#endif

/* Sums a_j·b_−j over 0 < j < end. */
static inline BallSum ball_sum_begin(const Real *a, const Real *b, gsize end)
{
#ifdef HAS_BALL_VECTORS
    __m256d sums = _mm256_setzero_pd(), others = sums;
    gsize j = 1;
    for (; j + 1 < end; j += 2) {
        sums = add_ball_products(sums, a, b, j);
        others = add_ball_products(others, a, b, j + 1);
    }
    if (j < end)
        sums = add_ball_products(sums, a, b, j);
    sums += others;
    return (BallSum){sums[0], sums[1] + sums[2], sums[3], MAX(end, 1) - 1};
#else
    BallSum sum = {real_zero(), real_zero(), real_zero(), 0};
    for (gsize j = 1; j < end; j++)
        ball_sum_add(&sum, a + j * BALL_STRIDE, b - j * BALL_STRIDE);
    return sum;
#endif
}

/* a₀b₀ + a₁b₋₁ + … with `count` terms, as in polynomial_convolve(). */
static inline BallSum ball_sum_run(const Real *a, const Real *b, guint count)
{
    gsize last = MAX(count, 1) - 1;
    BallSum sum = ball_sum_begin(a, b, last);
    if (count > 1)
        ball_sum_add(&sum, a + last * BALL_STRIDE, b - last * BALL_STRIDE);
    if (count > 0)
        ball_sum_add(&sum, a, b);
    return sum;
}

static inline void ball_convolve(Real *out, const Real *a, const Real *b, guint count)
{
    BallSum sum = ball_sum_run(a, b, count);
    out[0] = sum.mid;
    polynomial_finish_rounded(&basis_of_balls, out, sum.carried, count, sum.size);
}

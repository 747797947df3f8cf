/* As many Reals as the processor works on at once. Each lane is rounded as a Real is. */
#pragma once

#include <string.h>

#include "number/real.h"

#if REAL_BITS > 53

#define LANES 1
typedef Real Lanes;
#define lanes_add real_add
#define lanes_add_product real_add_product
#define lanes_add_products real_add_product

#else

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif

#if LANES > 2
#include <immintrin.h>
#endif

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

static inline Lanes lanes_add(Lanes a, Lanes b)
{
    return a + b;
}

/* These two give sum + a·b in each lane. */
static inline Lanes lanes_add_products(Lanes sum, Lanes a, Lanes b)
{
#if LANES == 8
    return _mm512_fmadd_pd(a, b, sum);
#elif LANES == 4 && defined(__FMA__)
    return _mm256_fmadd_pd(a, b, sum);
#else
    return sum + a * b;
#endif
}

static inline Lanes lanes_add_product(Lanes sum, Real a, Lanes b)
{
#if LANES == 8
    return _mm512_fmadd_pd(_mm512_set1_pd(a), b, sum);
#elif LANES == 4 && defined(__FMA__)
    return _mm256_fmadd_pd(_mm256_set1_pd(a), b, sum);
#else
    return sum + a * b;
#endif
}

static inline Lanes lanes_abs(Lanes x)
{
    typedef gint64 Bits __attribute__((vector_size(sizeof(Lanes))));
    return (Lanes)((Bits)x & G_MAXINT64);
}

/* real_inflate() in each lane. */
static inline Lanes lanes_inflate(Lanes x)
{
    return lanes_add_product((Lanes){0} + real_tiny(), 1 + real_rounding(2 * REAL_MAX_ROUNDINGS, 1),
                             x);
}

#endif

static inline Lanes lanes_load(const Real *from)
{
    Lanes lanes;
    memcpy(&lanes, from, sizeof(lanes));
    return lanes;
}

/* from[0], from[−1], and so on. */
static inline Lanes lanes_load_downward(const Real *from)
{
    Lanes upward = lanes_load(from - (LANES - 1));
#if REAL_BITS > 53
    return upward;
#elif LANES == 8
    return _mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), upward);
#elif LANES == 4
    return _mm256_permute4x64_pd(upward, 0x1b);
#else
    return (Lanes){upward[1], upward[0]};
#endif
}

static inline void lanes_store(Real *to, Lanes lanes)
{
    memcpy(to, &lanes, sizeof(lanes));
}

static inline Real lanes_sum(Lanes lanes)
{
    Real terms[LANES];
    lanes_store(terms, lanes);
    for (guint half = LANES / 2; half > 0; half /= 2)
        for (guint i = 0; i < half; i++)
            terms[i] = real_add(terms[i], terms[half + i]);
    return terms[0];
}

/* max(largest, |x|) in each lane. It may lose a NaN. */
static inline Lanes lanes_max_magnitude(Lanes largest, Lanes x)
{
#if REAL_BITS > 53
    return real_max(largest, real_abs(x));
#elif LANES == 8
    return _mm512_max_pd(largest, _mm512_abs_pd(x));
#elif LANES == 4
    return _mm256_max_pd(largest, _mm256_andnot_pd(_mm256_set1_pd(-0.0), x));
#else
    return (Lanes){MAX(largest[0], real_abs(x[0])), MAX(largest[1], real_abs(x[1]))};
#endif
}

/* Likewise the largest of lanes that are not negative. */
static inline Real lanes_get_largest(Lanes x)
{
#if REAL_BITS > 53
    return x;
#elif LANES == 8
    return _mm512_reduce_max_pd(x);
#elif LANES == 4
    return MAX(MAX(x[0], x[1]), MAX(x[2], x[3]));
#else
    return MAX(x[0], x[1]);
#endif
}

/* Taylor coefficients of the solution, by automatic differentiation over polynomials in s.
 * Coefficient k of variable i holds h^k·f^[k]_i(x), for every x that the coefficients 0 hold. */
#pragma once

#include "flow/tape.h"
#include "number/polynomial.h"

typedef struct Series Series;
typedef guint (*Recurrences)(const Series *series, guint first, guint end, Ball time, Real *sums);

/* Scratch space for one thread. It borrows the tape and the basis. */
struct Series {
    const Tape *tape;
    const Basis *basis;
    guint order; /* the last coefficient */
    /* At a kink the sign is taken as [−1, 1]. That holds the derivative wherever there is one,
     * which is enough for x″ and for the Jacobian of x′, and for nothing higher. Set by the owner.
     */
    bool crosses_kinks;
    Recurrences recurrences;
    Real *coefficients;
    Real *scratch;
    Ball *steps, *inverses; /* h/k and 1/k, for each order k */
};

Series *series_new(const Tape *tape, const Basis *basis, guint order, bool with_tangent)
    PER_PRECISION(series_new);
void series_free(Series *series) PER_PRECISION(series_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Series, series_free)

/* The coefficients of one node are a run of polynomials. */
static inline Real *series_at(const Series *series, guint node, guint k)
{
    gsize index = (gsize)node * (series->order + 1) + k;
    return series->coefficients + index * polynomial_stride(series->basis);
}

/* Given coefficient 0 of the variables, finds the others, and unless `sums` is NULL the run of
 * their n sums. Returns NO_NODE, which proves f smooth at every x and time held, or the function
 * node whose domain or range may have been left. */
guint series_expand(Series *series, Ball time, Ball h, Real *sums) PER_PRECISION(series_expand);

/* After series_expand(), and given coefficient 0 of v: finds h^k·Df^[k](x)·v for each order k, and
 * their sums. */
void series_expand_tangent(Series *series, Real *sums) PER_PRECISION(series_expand_tangent);

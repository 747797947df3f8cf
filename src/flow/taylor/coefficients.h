/* Where a series keeps its Taylor coefficients. */
#pragma once

#include "flow/tape/tape.h"
#include "number/polynomial/polynomial.h"

/* Up to so many sides, a series of degree 1 takes its axes in lanes: see linear-axes.h. */
#define LINEAR_AXES_MOST_SIDES 3

typedef struct Series Series;
typedef struct Recurrences Recurrences;

/* Scratch space for one thread. It borrows the tape and the basis. */
struct Series {
    const Tape *tape;
    const Basis *basis;
    guint order;    /* the last coefficient; the owner may set it anew, up to the capacity */
    guint capacity; /* the order that it was made with */
    /* At a kink the sign is taken as [−1, 1]. That holds the derivative wherever there is one,
     * which is enough for x″ and for the Jacobian of x′, and for nothing higher. Set by the owner.
     */
    bool crosses_kinks;
    /* If the owner sets this, it is the time at order 0, which may then differ with s. */
    const Real *start_time;
    const Recurrences *recurrences;
    Real *coefficients;
    Real *axes; /* NULL until series_expand_axes() */
    Real *scratch;
    Real *rows;             /* see composition.h */
    Ball *steps, *inverses; /* h/k and 1/k, for each order k */
};

/* The coefficients of one node are a run of polynomials. */
static inline Real *series_at(const Series *series, guint node, guint k)
{
    gsize index = (gsize)node * (series->capacity + 1) + k;
    return series->coefficients + index * polynomial_stride(series->basis);
}

/* The middle of a tangent node's coefficient for each axis: see axis-recurrences.h. */
static inline Real *series_axes_at(const Series *series, guint node, guint k)
{
    gsize index = (gsize)(node - series->tape->n_field) * (series->capacity + 1) + k;
    return series->axes + index * basis_pitch(series->tape->n);
}

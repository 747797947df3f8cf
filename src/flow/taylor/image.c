/* Keeps a series for each degree, and tells truncation from rounding. */
#include "flow/taylor/image.h"

#include <string.h>

/* Terms are dropped from P if they are this many times below the tolerance, and only after a step
 * whose error was that many times below it. */
#define NEGLIGIBLE 16
#define AMPLE 4

Image *image_new(const Tape *tape, const Basis *basis, guint order)
{
    Image *self = g_new(Image, 1);
    *self = (Image){tape, basis, order, order,
                    .sums = g_new0(Real, tape->n * polynomial_stride(basis))};
    return self;
}

void image_free(Image *self)
{
    for (guint degree = 0; degree <= BASIS_MAX_DEGREE; degree++) {
        g_clear_pointer(&self->by_degree[degree], series_free);
        g_clear_pointer(&self->bases[degree], basis_free);
    }
    g_free(self->sums);
    g_free(self);
}

/* Only degrees that are much cheaper than the full one are worth a series of their own. */
static guint next_degree(const Basis *basis, guint degree)
{
    return degree == 1 && basis->m >= 3 ? MIN(2, basis->degree) : basis->degree;
}

/* The least degree above which P has only terms well within the tolerance. */
static guint count_useful_degrees(const State *state, Real tolerance)
{
    guint degree = MIN(1, state->basis->degree);
    for (guint i = 0; i < state->n; i++) {
        const Real *tails = polynomial_tails(state->basis, state_polynomial(state, i));
        while (degree < state->basis->degree &&
               !real_less(real_times(tails[degree + 1], NEGLIGIBLE),
                          real_mul(tolerance, state_units(state)[i])))
            degree = next_degree(state->basis, degree);
    }
    return degree;
}

guint image_next_degree(const Image *self, guint degree)
{
    return next_degree(self->basis, degree);
}

Series *image_begin(Image *self, const State *state, guint degree)
{
    if (self->by_degree[degree] == NULL) {
        const Basis *basis = self->basis;
        if (degree < basis->degree)
            basis = self->bases[degree] = basis_new(basis->m, degree);
        self->by_degree[degree] = series_new(self->tape, basis, self->capacity, false);
    }
    Series *series = self->series = self->by_degree[degree];
    self->units = state_units(state);
    series->order = self->order;
    for (guint i = 0; i < state->n; i++)
        polynomial_truncate(series->basis, series_at(series, i, 0), state->basis,
                            state_polynomial(state, i), real_zero());
    return series;
}

/* An error counts as truncation only at the full degree: below it, it is the tolerance that let it
 * in. */
Real image_book_errors(const Image *self, Remainder *remainder)
{
    const Series *series = self->series;
    const Basis *basis = series->basis;
    Real largest = real_zero();
    remainder_clear_gains(remainder);
    for (guint i = 0; i < self->tape->n; i++) {
        Real error = polynomial_error(basis, self->sums + i * polynomial_stride(basis)),
             size = real_zero();
        for (guint k = 0; k <= series->order; k++)
            size = real_add(size, polynomial_tails(basis, series_at(series, i, k))[0]);
        Real rounding =
            real_inflate(real_rounding(EXPLAINED_ROUNDINGS * (basis->size + series->order), size));
        Part part = PART_ROUNDING;
        if (basis->m > 0 && self->tape->nonlinear != 0 && !real_less_equal(error, rounding)) {
            part = basis == self->basis ? PART_TRUNCATION : PART_STEP;
            largest = real_max(largest, real_div(error, self->units[i]));
        }
        remainder_add_gain(remainder, part, i, error);
    }
    return largest;
}

void image_store(const Image *self, State *state, Real error, Real tolerance)
{
    const Basis *basis = self->series->basis;
    for (guint i = 0; i < state->n; i++) {
        Real *p = state_polynomial(state, i);
        memset(p, 0, state->basis->size * sizeof(Real));
        memcpy(p, self->sums + i * polynomial_stride(basis), basis->size * sizeof(Real));
        polynomial_finish(state->basis, p, real_zero());
    }
    bool is_ample = real_less(real_times(error, AMPLE), tolerance);
    state->degree =
        is_ample ? count_useful_degrees(state, tolerance) : next_degree(self->basis, basis->degree);
}

/* Bounds every z ≥ 0 with z′ ≤ M·z + g on [0, 1], where M is not negative off its diagonal. The
 * diagonal may be very negative, and the cost does not depend on that. */
#pragma once

#include "number/interval.h"

/* One block, freed with g_free(). */
typedef struct {
    guint n;
    Real *matrix;  /* M, by rows; the caller writes it */
    Real *growths; /* for each row, with a its diagonal entry: at least e^(aθ) for all θ */
    Real *gains;   /* at least the integral of that */
    Real *decays;  /* at least e^(aθ) at the end */
    Real *integrals;
    Real *fades; /* as the decays, over one phase */
    Real *late;  /* bounds from a phase on, and room for the next */
} Comparison;

Comparison *comparison_new(guint n) PER_PRECISION(comparison_new);

/* Call this when M is written. The end is at the times `end`, within [0, 1]. Returns false if the
 * growth overflows. */
bool comparison_prepare(Comparison *self, Interval end) PER_PRECISION(comparison_prepare);

/* From bounds of z(0) and of g, finds bounds of z at all times and at the end. Returns false if the
 * modes are coupled too tightly for that. */
bool comparison_solve(Comparison *self, const Real *start, const Real *forcing, Real *peaks,
                      Real *ends) PER_PRECISION(comparison_solve);

/* The variational series: how a step moves the axes of the remainder, anywhere in P + A·[−R, R]. */
#pragma once

#include "flow/interruption.h"
#include "flow/remainder.h"
#include "flow/taylor/series.h"

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    const Tape *tape;
    guint m, degree, order;
    Interruption interruption;
    /* J is carried as a ball, or to that degree in s so that its spread cancels where it can. Each
     * is made when first needed. */
    Basis *bases[2];
    Series *by_degree[2];
    Series *series;     /* that of this step */
    const Real *shares; /* if the owner sets these, each solution takes its share of the step */
} Jacobian;

/* For states of m coordinates. `order` is the last coefficient that may be wanted. */
Jacobian *jacobian_new(const Tape *tape, guint m, guint degree, guint order,
                       Interruption interruption) PER_PRECISION(jacobian_new);
void jacobian_free(Jacobian *self) PER_PRECISION(jacobian_free);

/* Chooses the series, and starts it from P(s) ± |A|·R. The caller expands it. */
Series *jacobian_begin(Jacobian *self, const State *state, Remainder *remainder)
    PER_PRECISION(jacobian_begin);

/* After that, expands the tangent from axis j, and sums it into that column of the edges. Returns
 * false if it was interrupted. */
bool jacobian_carry_axis(Jacobian *self, const State *state, guint j, Remainder *remainder)
    PER_PRECISION(jacobian_carry_axis);

/* The paper's tube, around an implicit curve: bounds how far every solution of a state is from q(s,
 * u) + W(u)·r. */
#pragma once

#include "flow/implicit/comparison.h"
#include "flow/implicit/defect.h"
#include "flow/remainder.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct {
    Eigenmodes *modes;
    Defect *defect;
    Comparison *comparison;
    /* For each mode: how far the curve is off at the start, and its defect. Then the same for an
     * axis, and the bounds that the comparison gives. */
    Real *start, *forcing, *axis_start, *axis_forcing, *peaks, *ends;
    /* For each variable: */
    Real *errors;  /* at the end, how far q(s) is from the solution from P(s) */
    Real *widths;  /* of the tube on which J is enclosed */
    Real *margins; /* at any time, how far q(s) is from any solution of the point s */
} ImplicitTube;

ImplicitTube *implicit_tube_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
    PER_PRECISION(implicit_tube_new);
void implicit_tube_free(ImplicitTube *self) PER_PRECISION(implicit_tube_free);

/* The cheaper half: finds the modes and the curve's defect, and sets `errors` to a guess. */
bool implicit_tube_begin(ImplicitTube *self, const Curve *curve, const State *state)
    PER_PRECISION(implicit_tube_begin);

/* Proves that the solutions exist for the whole step, and sets the errors and the margins. The end
 * is at the shares `end` of the step. There the edges of the remainder, which are balls, hold J·A.
 */
bool implicit_tube_prove(ImplicitTube *self, const Curve *curve, const State *state, Interval end,
                         Remainder *remainder) PER_PRECISION(implicit_tube_prove);

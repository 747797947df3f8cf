/* The step for stiff problems, and the choice of when it pays. Its length follows the solution's
 * smoothness, however fast the modes that have died away. */
#pragma once

#include "flow/implicit/curve.h"
#include "flow/remainder.h"
#include "flow/taylor/step-a.h"

/* Scratch space for one thread. It borrows the tape, the basis and the remainder. */
typedef struct ImplicitStep ImplicitStep;

ImplicitStep *implicit_step_new(const Tape *tape, const Basis *basis, Remainder *remainder)
    PER_PRECISION(implicit_step_new);
void implicit_step_free(ImplicitStep *self) PER_PRECISION(implicit_step_free);

/* Counts a step, and says whether this one should try to be implicit. */
bool implicit_step_is_due(State *state) PER_PRECISION(implicit_step_is_due);

/* Takes one step toward `target`, of at most `longest`, and returns its triple. If none is proved
 * or none pays, it returns NULL, and only notes in the state when to try again. */
const Triple *implicit_step_take(ImplicitStep *self, State *state, Interval target, Real longest,
                                 Real tolerance) PER_PRECISION(implicit_step_take);

/* The curve of the last step. All through that, the solutions of the point s are within the margins
 * of it. */
const Curve *implicit_step_get_curve(const ImplicitStep *self, const Real **margins)
    PER_PRECISION(implicit_step_get_curve);

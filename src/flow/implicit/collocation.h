/* Finds the curve of an implicit step by Radau IIA collocation and Newton's method. */
#pragma once

#include "flow/implicit/curve.h"
#include "flow/state.h"
#include "flow/tape/tape.h"
#include "number/matrix/eigenbasis.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct Collocation Collocation;

/* The curves have `n_terms` powers of u, and no terms above `degree` in s and u together. */
Collocation *collocation_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
    PER_PRECISION(collocation_new);
void collocation_free(Collocation *self) PER_PRECISION(collocation_free);

/* The curve for a step of that length, good to about `tolerance` at its points; or NULL if Newton's
 * method fails. It has no axes yet. The next call overwrites it. */
const Curve *collocation_solve(Collocation *self, const State *state, Real length, Real tolerance)
    PER_PRECISION(collocation_solve);

/* Gives that curve its axes. `modes` are those of its Jacobian. */
void collocation_follow_axes(Collocation *self, const State *state, const Eigenbasis *modes)
    PER_PRECISION(collocation_follow_axes);

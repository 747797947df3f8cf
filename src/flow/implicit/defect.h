/* How far a curve is from solving the equations, and how the field varies around it, mode by mode.
 * Time is counted in steps, so a rate is h times the field's. */
#pragma once

#include "flow/implicit/curve.h"
#include "flow/implicit/eigenmodes.h"
#include "flow/state.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct Defect Defect;

/* The curves have `n_terms` powers of u, and no terms above `degree`, in s and u together. */
Defect *defect_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
    PER_PRECISION(defect_new);
void defect_free(Defect *self) PER_PRECISION(defect_free);

/* Bounds each mode of P − q at the start, and of q′ − f(q) over the step. Returns false if the
 * curve may leave the field's domain. */
bool defect_of_curve(Defect *self, const Curve *curve, const Eigenmodes *modes, const State *state,
                     Real *start, Real *forcing) PER_PRECISION(defect_of_curve);

/* Encloses J within `widths` of the curve, and sets M: the greatest real part of each diagonal
 * entry of U·J·V, and the greatest modulus of each other. Returns false unless f is Lipschitz
 * there. */
bool defect_compare_modes(Defect *self, const Curve *curve, const Eigenmodes *modes,
                          const Real *widths, Real *matrix) PER_PRECISION(defect_compare_modes);

/* After that, bounds each mode of A_j − W_j at the start, and of W_j′ − J·W_j over the step. */
void defect_of_axis(Defect *self, const Curve *curve, const Eigenmodes *modes, const State *state,
                    guint j, Real *start, Real *forcing) PER_PRECISION(defect_of_axis);

/* The coordinates y = U·x in which the field's Jacobian is nearly diagonal. U is exact and complex,
 * and V = U⁻¹ is enclosed. */
#pragma once

#include "flow/taylor/coefficients.h"
#include "number/matrix/eigenbasis.h"

typedef enum {
    SIDE_REAL,
    SIDE_IMAGINARY,
    N_SIDES,
} Side;

/* The rates of x, or of its tangent, as one linear form for each mode. The nodes that several rates
 * share cancel in it, with their errors: a fast reaction leaves no trace on what it conserves. */
typedef struct {
    guint first; /* the node of the first state */
    guint count;
    guint *nodes;  /* that the rates use */
    guint *places; /* of each of the tape's nodes among those */
    Ball *weights; /* for each mode and side: one for each of those nodes, and then the offset */
} ModalRates;

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    const Tape *tape;
    Eigenbasis *basis;
    Real *slacks; /* for each variable, how far V's entries in its row may be from the basis's */
    ModalRates field, tangent;
} Eigenmodes;

Eigenmodes *eigenmodes_new(const Tape *tape) PER_PRECISION(eigenmodes_new);
void eigenmodes_free(Eigenmodes *self) PER_PRECISION(eigenmodes_free);

/* Chooses U for about that h·Df, and weighs the rates by h·U. Returns false if V can't be enclosed.
 */
bool eigenmodes_choose(Eigenmodes *self, const double *jacobian, Real h)
    PER_PRECISION(eigenmodes_choose);

/* One side of V's entry for variable i and mode k. */
Ball eigenmodes_column(const Eigenmodes *self, guint i, guint k, Side side)
    PER_PRECISION(eigenmodes_column);

/* One side of mode k of U·x − h·U·rate, as a polynomial. `x` is a run of n polynomials, or NULL for
 * 0. The rates are at order 0 of the series, or NULL for 0. */
void eigenmodes_project(const Eigenmodes *self, const Basis *basis, Real *out, guint k, Side side,
                        const Real *x, const ModalRates *rates, const Series *series)
    PER_PRECISION(eigenmodes_project);

/* An upper bound of |x_i| where each |y_k| ≤ sizes[k]. */
Real eigenmodes_bound_variable(const Eigenmodes *self, guint i, const Real *sizes)
    PER_PRECISION(eigenmodes_bound_variable);

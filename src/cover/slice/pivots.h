/* A set that the flow has squeezed is nearly flat. A few of its variables, the pivots, then tell
 * the others to within a residual, and only the pivots need a lattice. Without this a thin set
 * would meet a number of voxels that grows as a power of the number of variables. */
#pragma once

#include "flow/state.h"
#include "model/problem.h"

/* All over the polynomials of some states, x_i − Σ_k weights[i][k]·x_k lies in residuals[i]. */
typedef struct {
    guint64 tied; /* the variables i for which it says so; k runs over the others */
    double weights[MAX_VARIABLES][MAX_VARIABLES];
    Interval residuals[MAX_VARIABLES];
    Real width; /* if the pivots' sides are no wider, the tied sides are narrow enough */
} Pivots;

/* Ties as many of `variables` as pays to the rest of them. Side i may measure widths[i], and
 * bounds[i] holds the polynomials of variable i. The caller frees the result. */
Pivots *pivots_choose(const State *const *states, gsize count, guint64 variables,
                      const Real *widths, const Interval *bounds) PER_PRECISION(pivots_choose);

/* Narrows the tied sides of a box to what its pivots' sides tell. */
void pivots_complete(const Pivots *pivots, guint n, Interval *box) PER_PRECISION(pivots_complete);

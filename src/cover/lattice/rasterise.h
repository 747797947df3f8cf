/* Covers a patch with a lattice's boxes. The work follows the number of voxels that the patch meets
 * and no earlier one did, and not the number of its coordinates. */
#pragma once

#include "cover/job.h"
#include "cover/lattice/lattice.h"
#include "number/polynomial/basis.h"

/* `terms` has, for each axis, the coefficients of a polynomial and then its error. Afterwards each
 * point that they hold within the lattice's bounds lies in a box, and in the hull. Returns
 * CAUSE_NONE, or why not: CAUSE_PRECISION if the errors are too large. */
Cause rasterise(Lattice *lattice, const Basis *basis, const double *terms, const Job *job);

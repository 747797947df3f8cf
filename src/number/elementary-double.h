/* The elementary functions in doubles, with proved error bounds and no call into MPFR or libm's
 * versions. */
#pragma once

#include <stdbool.h>

#include "number/elementary.h"

/* Encloses function([lo, hi]) in [*image_lo, *image_hi], to within a few doubles. Returns false,
 * having proved nothing, for roots and quotients, and for arguments that are extreme or outside the
 * domain. */
bool elementary_double_enclose(double *image_lo, double *image_hi, Elementary function, double lo,
                               double hi);

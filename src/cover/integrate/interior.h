/* Proves f smooth on the region that the images of the faces enclose. */
#pragma once

#include "cover/cell/cell.h"

/* Whether the faces could arrive and leave a solution inside that does not, or is not unique. */
bool interior_is_in_doubt(const Setup *setup) PER_PRECISION(interior_is_in_doubt);

/* `cells` tile the faces and hold up to the elapsed time `until`. Returns a time, `until` at best,
 * up to which f is smooth on the least box around their images. Every solution from B₀ exists that
 * long. */
Real interior_smooth_until(const Setup *setup, const GPtrArray *cells, Real until)
    PER_PRECISION(interior_smooth_until);

/* The size of a polynomial that oscillates along its last coordinate, as a defect does. */
#pragma once

#include "number/polynomial/polynomial.h"

/* An upper bound of the magnitude of whatever p holds. For Chebyshev's polynomial of degree k it is
 * 1, where the ℓ¹ norm is about 2.4ᵏ/2. */
Real chebyshev_magnitude(const Basis *basis, const Real *p) PER_PRECISION(chebyshev_magnitude);

/* The logarithmic norm of a matrix. */
#pragma once

#include "number/interval.h"

/* An upper bound of μ₂(J) = λ_max((J + Jᵀ)/2) for every J in an n·n interval matrix. */
Real log_norm_bound(guint n, const Interval *matrix) PER_PRECISION(log_norm_bound);

/* Taylor coefficients of the tails of number/tail.h. */
#pragma once

#include "number/interval.h"

typedef bool (*Derivatives)(Interval *coefficients, guint count, Elementary function, Interval x);

/* As derivatives_enclose(), for a tail. `named` does that for its base. */
bool tail_derivatives_enclose(Interval *coefficients, guint count, Elementary tail, Interval x,
                              Derivatives named) PER_PRECISION(tail_derivatives_enclose);

/* How small errors should be kept. This is policy: no proof rests on it. */
#pragma once

#include "cover/cell/setup.h"

/* The radius of remainder that is aimed at, beside a set that strays `extent` from its centre. */
Real tolerance_aim(const Setup *setup, Real extent) PER_PRECISION(tolerance_aim);

/* The step tolerance that a cell of any method starts with. */
Real tolerance_first(const Setup *setup) PER_PRECISION(tolerance_first);

/* The Taylor order for a solution of about that size. */
guint tolerance_choose_order(Real size, Real tolerance) PER_PRECISION(tolerance_choose_order);

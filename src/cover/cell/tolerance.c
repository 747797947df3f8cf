/* The tuned shares of ε, and the order that goes with them. */
#include "cover/cell/tolerance.h"

#include <math.h>

/* The aim is a remainder too small to see beside the set, but between these shares of ε. */
#define AIM_PER_SIZE (1.0 / 80)
#define AIM_LEAST (1.0 / 1024)
#define AIM_MOST 0.2

/* A step's share of the aim. It leaves room for a hundred steps, whose errors grow a hundredfold.
 */
#define STEP_SHARE 0x1p-13

/* The cost of a unit of time is least at about this order for so many bits. */
#define ORDER_PER_BIT 0.3
#define ORDER_OFFSET 4.5
#define LEAST_ORDER 8

/* StepA aims no further than this many bits below the rounding. */
#define SPARE_BITS 4

Real tolerance_aim(const Setup *setup, Real extent)
{
    Real visible = real_times(real_max(setup->size, extent), AIM_PER_SIZE);
    return real_min(real_max(visible, real_times(setup->eps, AIM_LEAST)),
                    real_times(setup->eps, AIM_MOST));
}

Real tolerance_first(const Setup *setup)
{
    Real first = real_times(tolerance_aim(setup, real_zero()), STEP_SHARE);
    return real_is_zero(setup->most_tolerance) ? first : real_min(first, setup->most_tolerance);
}

guint tolerance_choose_order(Real size, Real tolerance)
{
    double bits = fmin(real_log2(size) - real_log2(tolerance), REAL_BITS + SPARE_BITS);
    return (guint)fmin(fmax(ORDER_PER_BIT * bits + ORDER_OFFSET, LEAST_ORDER),
                       POLYNOMIAL_MAX_TERMS - 1);
}

/* A limit cycle that turns faster further out: r′ = a·r·(1 − r²) and θ′ = w·r². The flow draws any
 * box out along it. */
#pragma once

#include <math.h>

#define WHIRL "x' = 0.05 x (1 - u) - 3 y u; y' = 0.05 y (1 - u) + 3 x u; u = x^2 + y^2;"

static inline void whirl_flow(const double *start, double time, double *end)
{
    double rise = expm1(0.1 * time) * (start[0] * start[0] + start[1] * start[1]);
    double scale = exp(0.05 * time) / sqrt(1 + rise), angle = 30 * log1p(rise);
    end[0] = scale * (start[0] * cos(angle) - start[1] * sin(angle));
    end[1] = scale * (start[0] * sin(angle) + start[1] * cos(angle));
}

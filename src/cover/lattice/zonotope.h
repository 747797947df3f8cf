/* Finds the point of a zonotope that is nearest to a box. This is a search in plain floating point:
 * whoever uses the point, or the direction in which the box lies, proves what it shows. */
#pragma once

#include <stdbool.h>

#include "model/problem.h"

/* A cell's coordinates, and the time. */
#define MAX_COORDINATES (MAX_VARIABLES + 1)

/* { centre + Σ s_j·g_j : s ∈ [−1, 1]^m } in d dimensions. g_j begins at generators[j·d]. */
typedef struct {
    guint d, m;
    double centre[MAX_VARIABLES];
    double generators[MAX_COORDINATES * MAX_VARIABLES];
} Zonotope;

/* Moves s toward a point, along each coordinate in turn. `miss` is that point less the zonotope's
 * at s, and is kept so. It is quick, and enough where the generators differ in direction. */
void zonotope_approach(const Zonotope *zonotope, double *s, double *miss);

/* Moves s to where the zonotope is nearest to the box target ± half. Returns whether it comes
 * within `tolerance` of that box. If not, `miss` leads from there to the box, so that a plane
 * normal to it lies between them. */
bool zonotope_reach(const Zonotope *zonotope, const double *target, const double *half,
                    double tolerance, double *s, double *miss);

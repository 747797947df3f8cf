/* Decides whether a point lies in the end set, from the boundary boxes alone: the degree of the end
 * map about the point, modulo 2. In the plane this is the parity of the winding number. */
#pragma once

#include "cover/cuts.h"

typedef struct Degree Degree;

/* The pieces of `boundary` must tile the faces of B₀. It is borrowed. */
Degree *degree_new(const Cuts *boundary, guint n) PER_PRECISION(degree_new);
void degree_free(Degree *degree) PER_PRECISION(degree_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Degree, degree_free)

/* `point` must be in the interior of no boundary box. The answer is exact, unless the job has been
 * interrupted. */
bool degree_is_odd(Degree *degree, const Real *point, const Job *job) PER_PRECISION(degree_is_odd);

/* Decides whether a point lies in the end set, from the boundary boxes alone: the degree of the end
 * map about the point, modulo 2. In the plane this is the parity of the winding number. */
#pragma once

#include "cover/cell/box-list.h"

typedef struct MappingDegree MappingDegree;

/* The pieces of `boundary` must tile the faces of B₀. It is borrowed. */
MappingDegree *mapping_degree_new(const BoxList *boundary, guint n)
    PER_PRECISION(mapping_degree_new);
void mapping_degree_free(MappingDegree *degree) PER_PRECISION(mapping_degree_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MappingDegree, mapping_degree_free)

/* `point` must be in the interior of no boundary box. The answer is exact, unless the job has been
 * interrupted. */
bool mapping_degree_is_odd(MappingDegree *degree, const Real *point, const Job *job)
    PER_PRECISION(mapping_degree_is_odd);

/* Boxes within the cube [−1, 1]^m of a polynomial, on a coarse grid. */
#pragma once

#include "model/problem.h"
#include "number/polynomial/polynomial.h"

/* A cell's sides, and time. */
#define MAX_COORDINATES (MAX_VARIABLES + 1)

/* The grid has this many steps from −1 to 1. One narrowing gains no more than that factor. */
#define ZONE_STEPS 64

/* A closed box. Side j runs from lo[j] to hi[j], where 0 is −1 and ZONE_STEPS is 1. */
typedef struct {
    bool is_empty;
    guint8 lo[MAX_COORDINATES], hi[MAX_COORDINATES];
} Zone;

#define ZONE_EMPTY ((Zone){.is_empty = true})

static inline Zone zone_whole(void)
{
    Zone zone = {0};
    memset(zone.hi, ZONE_STEPS, sizeof(zone.hi));
    return zone;
}

/* Widens `zone` to hold all that lies in both a and b. */
void zone_add_common(Zone *zone, guint m, const Zone *a, const Zone *b)
    PER_PRECISION(zone_add_common);

/* Holds every point at which sign·g ≥ 0, for any g that p holds. `sign` is 1 or −1. The scratch is
 * as for polynomial_apply(). */
Zone zone_of_sign(const Basis *basis, const Real *p, int sign, Real *scratch)
    PER_PRECISION(zone_of_sign);

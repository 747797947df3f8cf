/* Where solutions may leave a planar B₀. If the field does not depend on time, each solution that
 * is outside B₀ is one that left there, only later. So these pieces stand for all of B₀. */
#pragma once

#include "cover/cell/setup.h"

/* A piece of an edge of B₀. */
typedef struct {
    Extent piece[2];
    guint along;  /* the variable along which it has length */
    bool is_sure; /* all its solutions leave at once. If not, some may. */
} Exit;

/* Those of each edge in order, and each as long as it can be. At all other points of an edge the
 * field points strictly inward. NULL unless the field is planar and autonomous, and B₀ has an
 * inside; or if there would be too many. */
GArray *exits_find(const Setup *setup) PER_PRECISION(exits_find);

/* Where the field's direction is in doubt, edges are cut this fine. */
#define EXIT_GRAIN (PIECE_UNIT >> 36)

/* A short part of an elapsed time, which is positive if that is. Integrating B₀ for so long proves
 * that each of its points has one solution through it. */
static inline Real first_moment_of(Real time)
{
    return real_min(time, real_max(real_times(time, 0x1p-20), real_tiny()));
}

/* Gathering the boxes that a search has left over into places. */
#pragma once

#include "cover/equilibria/equilibrium.h"

typedef struct {
    StateBox box;
    Doubt doubt;
} OpenBox;

/* Returns an array of Undecided that owns their boxes. Boxes go together if they are at most
 * `gaps[i]` apart on each side i. It sorts `open`, an array of OpenBox. */
GArray *undecided_gather(GArray *open, const double *gaps);

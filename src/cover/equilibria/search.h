/* The way in to this folder: all equilibria in a region, each with its proof. */
#pragma once

#include "cover/equilibria/equilibrium.h"
#include "model/problem.h"

/* The variables that are not parameters, if there are at most MAX_STATES and the field does not
 * depend on time. Otherwise 0, and equilibria can't be sought. */
guint equilibria_count_states(const Problem *problem);

/* Every equilibrium in the region is one of those found, or lies in an undecided place. */
typedef struct {
    GArray *found;     /* of Equilibrium, all different */
    GArray *undecided; /* of Undecided */
} Equilibria;

/* The region must be finite. The work is bounded, to milliseconds for a usual model. */
Equilibria equilibria_search(const Problem *problem, const StateBox *region);
void equilibria_clear(Equilibria *equilibria);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Equilibria, equilibria_clear)

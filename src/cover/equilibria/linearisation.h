/* The eigenvalues and the type of an equilibrium, from an enclosure of its Jacobian. */
#pragma once

#include "cover/equilibria/equilibrium.h"

/* Sets both, from the `jacobian` of n states. */
void linearisation_classify(Equilibrium *equilibrium, guint n);

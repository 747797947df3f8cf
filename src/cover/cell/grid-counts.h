/* How many parts a cell must be cut into, judged by the linear terms of its image. */
#pragma once

#include "flow/state.h"

/* For the run of n polynomials `image`, chooses how many parts each coordinate needs for the linear
 * terms of component i to span less than room[i] on every part. It aims at few parts in all. */
void grid_choose_counts(guint n, const Basis *basis, const Real *image, const Real *room,
                        double *counts) PER_PRECISION(grid_choose_counts);

/* Roughly how many boxes narrower than ε a state would give. */
double grid_estimate(const State *state, Real eps) PER_PRECISION(grid_estimate);

/* Roughly how many the size of its image in `variables` asks for, if pieces share their boxes. A
 * state that is smaller than one box counts as a part of one. */
double grid_estimate_image(const State *state, Real eps, guint64 variables)
    PER_PRECISION(grid_estimate_image);

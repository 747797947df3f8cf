/* A second enclosure of a state's remainder, which wraps far less than a box: the coordinates r lie
 * in Σ G_g(s)·[−1, 1], for vectors of polynomials G_g. Old errors keep their own generators, so
 * each feels the product of the steps' Jacobians at its own s, and not the product of their
 * magnitudes. */
#pragma once

#include "number/polynomial/polynomial.h"

/* Scratch space for one thread. It borrows the basis. */
typedef struct Zonotope Zonotope;

Zonotope *zonotope_new(guint n, const Basis *basis) PER_PRECISION(zonotope_new);
void zonotope_free(Zonotope *self) PER_PRECISION(zonotope_free);

/* Makes it the box with those radii. */
void zonotope_set_box(Zonotope *self, const Real *radii) PER_PRECISION(zonotope_set_box);

/* Replaces r by T·r + [−gains, gains], where T is n·n polynomials by rows. Sets `radii` to a box
 * around the result. */
void zonotope_carry(Zonotope *self, const Real *transfer, const Real *gains, Real *radii)
    PER_PRECISION(zonotope_carry);

/* A piece of B₀ cut into a regular grid, with a box for each part. It stands for those boxes until
 * they are wanted, so that their number is known before any memory is spent on them. */
#pragma once

#include "cover/cell/piece.h"
#include "number/polynomial/polynomial.h"

/* One block, freed with g_free(). */
typedef struct Grid Grid;

/* A grid for a piece whose sides' lengths are powers of two, and whose image is nearly linear; or
 * NULL if none would have boxes narrower than `widths`. */
Grid *grid_new(guint n, const Basis *basis, const Real *image, const Extent *piece,
               const Real *widths) PER_PRECISION(grid_new);

/* The grid of one part. */
Grid *grid_new_single(guint n, const Interval *box, const Extent *piece, const Real *widths)
    PER_PRECISION(grid_new_single);

double grid_count(const Grid *grid) PER_PRECISION(grid_count);

/* Writes the boxes of `count` parts from `first` on, and their pieces unless that is NULL. Returns
 * whether each measures less than the widths: the one test on which tightness rests. */
bool grid_fill(const Grid *grid, gsize first, gsize count, Interval *boxes, Extent *pieces)
    PER_PRECISION(grid_fill);

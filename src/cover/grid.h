/* A regular grid over a piece whose image is nearly linear, with a box for each of its parts. */
#pragma once

#include "cover/piece.h"
#include "number/polynomial.h"

typedef struct Grid Grid;

/* For the run of n polynomials `image`, chooses how many parts each coordinate needs for the linear
 * terms of component i to span less than room[i] on every part. It aims at few parts in all. */
void grid_choose_counts(guint n, const Basis *basis, const Real *image, const Real *room,
                        double *counts) PER_PRECISION(grid_choose_counts);

/* A grid whose boxes should be narrower than `widths`, standing at its first part; or NULL if there
 * is none. It borrows `image` and `piece`, whose sides' lengths are powers of two. */
Grid *grid_new(guint n, const Basis *basis, const Real *image, const Extent *piece,
               const Real *widths) PER_PRECISION(grid_new);
void grid_free(Grid *grid) PER_PRECISION(grid_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, grid_free)

double grid_count(const Grid *grid) PER_PRECISION(grid_count);

/* Moves on to the next part. Returns false after the last. */
bool grid_advance(Grid *grid) PER_PRECISION(grid_advance);

/* Encloses all that `image` holds on the current part. */
void grid_get_box(const Grid *grid, Interval *box) PER_PRECISION(grid_get_box);
void grid_get_piece(const Grid *grid, Extent *piece) PER_PRECISION(grid_get_piece);

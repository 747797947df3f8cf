/* B₀ in pixels, each proved to keep the claims or to break one, or else undecided. */
#pragma once

#include <stdbool.h>

#include "model/problem.h"

/* A side of B₀ is halved at most this often. */
#define OUTCOME_MAX_LEVEL 11

typedef enum {
    OUTCOME_UNDECIDED,
    OUTCOME_KEPT,   /* every solution from the pixel keeps every claim */
    OUTCOME_BROKEN, /* every solution from it breaks a claim */
} Outcome;

/* Along each of its two axes, a map cuts one variable's side of B₀ into 2^level equal parts. A
 * pixel has all of B₀'s other sides. */
typedef struct {
    guint variables[2]; /* two different ones, unless a level is 0 */
    guint levels[2];
} PixelGrid;

static inline guint pixel_grid_count(const PixelGrid *grid, guint axis)
{
    return 1U << grid->levels[axis];
}

static inline gsize pixel_grid_size(const PixelGrid *grid)
{
    return (gsize)pixel_grid_count(grid, 0) * pixel_grid_count(grid, 1);
}

/* Immutable, and may be shared between threads. */
typedef struct {
    Problem *problem;
    PixelGrid grid;
    bool is_complete; /* no limit cut the work short */
    guint8 pixels[];  /* an Outcome each, row by row, from the low ends of both sides */
} OutcomeMap;

/* For the engine: a map whose pixels are all undecided. */
OutcomeMap *outcome_map_new(Problem *problem, PixelGrid grid);

OutcomeMap *outcome_map_ref(OutcomeMap *map);
void outcome_map_unref(OutcomeMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutcomeMap, outcome_map_unref)

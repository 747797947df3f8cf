/* The parts of a result: lists of boxes, the slices and cells they belong to, and their counts. */
#pragma once

#include <mpfr.h>
#include <stdbool.h>

#include "flow/stage.h"

/* Box i is ranges[i·n] … ranges[i·n + n − 1], for n variables. Above 53 bits those are only the
 * boxes rounded outward, for drawing: the proved ends of range k are precise[2k] and precise[2k +
 * 1]. */
typedef struct {
    gsize count;
    Range *ranges;
    mpfr_t *precise; /* NULL at 53 bits */
} Boxes;

void boxes_clear(Boxes *boxes);

/* A certified ε-cover at one time, or of all times in a range. Both inclusions still hold if a
 * report moves each bound outward by up to two units in the last place of the precision, and the
 * filler then still lies inside the true set. For ALGORITHM_SINGLE only the first inclusion is
 * claimed. */
typedef struct {
    double time;
    char *time_text;      /* the exact time */
    double from;          /* of a range, which `time` ends */
    char *from_text;      /* likewise; NULL for one time */
    guint64 variables;    /* of the projection. A box's other sides only hold the set. */
    bool is_backward;     /* it comes from the run that goes back in time */
    Range *hull;          /* the least box around `boxes` and `filler` */
    mpfr_t *precise_hull; /* as in Boxes */
    Boxes boxes;          /* each holds a true end point and is narrower than ε */
    Boxes filler;         /* inside the true set, interiors disjoint; BoundaryCover only */
    Boxes holes;          /* surrounded by `boxes`, yet outside the true set; BoundaryCover only */
    guint n_cells;
    gsize *cell_starts; /* cell c gave boxes cell_starts[c] … cell_starts[c + 1] − 1 */
    bool is_merged; /* cells share the boxes: each holds a point of its cell, and not a whole piece
                     */
} Slice;

static inline Range slice_times(const Slice *slice)
{
    return (Range){slice->from_text ? slice->from : slice->time, slice->time};
}

void slice_clear(Slice *slice);

typedef struct {
    double seconds;
    guint64 integrations; /* rejected cells too */
    guint64 cells;        /* those kept */
    guint64 stages;       /* of the cells kept */
} Stats;

/* A piece of B₀ that was integrated as one. */
typedef struct {
    guint id;    /* as in the trace */
    int face;    /* 2i on the low face of variable i, 2i + 1 on the high one; −1 on none */
    guint depth; /* how many splits it took */
    const Range *initial; /* the piece, rounded outward; it belongs to the result */
} CellInfo;

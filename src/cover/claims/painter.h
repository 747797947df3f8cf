/* What an integrated cell proves of each of its pixels. */
#pragma once

#include "cover/claims/checker.h"
#include "cover/claims/condition.h"
#include "cover/outcome-map.h"

/* A rectangle of pixels: along each axis, from `first` on, a power of two of them. */
typedef struct {
    guint first[2], count[2];
} Block;

static inline Block block_half(Block block, guint axis, guint which)
{
    block.count[axis] /= 2;
    block.first[axis] += which * block.count[axis];
    return block;
}

/* A pixel takes the greatest that any time gives it. */
typedef enum {
    PAINT_KEPT,
    PAINT_MIXED,   /* undecided, since the edge of the condition passes through it or near it */
    PAINT_BLURRED, /* undecided, but a smaller cell may do better */
    PAINT_BROKEN,
} Paint;

/* A Paint for each pixel of the cell, which are `block` of the grid, row by row. The caller frees
 * them. */
guint8 *paint_cell(const Checker *checker, const Cell *cell, const Claim *claim,
                   const PixelGrid *grid, Block block);

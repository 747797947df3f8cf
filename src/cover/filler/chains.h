/* In the plane, the boundary boxes form a closed band. This parts it into chains: runs of boxes
 * along which each of the four bounds only rises or only falls. */
#pragma once

#include "cover/cell/box-list.h"

/* Boxes first, first + step, … from the lowest up. Each overlaps the next. Through the chains runs
 * one closed polygon, which lies in the same boxes as the boundary does; this chain's part of it
 * joins the heights of its two `ends`. */
typedef struct {
    gsize first, count;
    int step;
    Real ends[2];
} Chain;

/* The chains of all the boxes, or NULL if their pieces do not run along one face after another. */
GArray *chains_find(const BoxList *boundary) PER_PRECISION(chains_find);

static inline const Interval *chain_box(const BoxList *boundary, const Chain *chain, gsize k)
{
    return boundary->boxes + 2 * (chain->first + (gsize)chain->step * k);
}

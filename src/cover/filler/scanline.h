/* The filler in the plane, by a line that sweeps over the boundary's boxes. It takes a fifth of the
 * time and memory of the k-d tree, but its boxes are thin strips, and it is slow where the line
 * cuts the boundary often. */
#pragma once

#include "cover/cell/box-list.h"

/* As filler_make(), for two variables. Returns false, with both lists empty, where the k-d tree
 * would do better; and otherwise sets the cause. */
bool scanline_fill(BoxList *filler, BoxList *holes, const BoxList *boundary, const Job *job,
                   Cause *cause) PER_PRECISION(scanline_fill);

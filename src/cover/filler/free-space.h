/* The space that a set of boxes leaves free, cut along their own coordinates by a k-d tree. */
#pragma once

#include "cover/cell/box-list.h"

/* Leaves are closed boxes that meet the interior of no given box. With those, they cover a box
 * around them. They are numbered through the blocks, which are neighbourhoods. */
typedef struct {
    guint n_blocks;
    BoxList *blocks;
    gsize *starts; /* the number of each block's first leaf, and then how many there are */
    guint *
        parts; /* for each leaf, the first that it is connected to; leaf 0 lies outside all boxes */
} FreeSpace;

/* Returns CAUSE_NONE, or why it could not. Clear the space either way. */
Cause free_space_map(FreeSpace *space, const BoxList *obstacles, guint n, const Job *job)
    PER_PRECISION(free_space_map);
void free_space_clear(FreeSpace *space) PER_PRECISION(free_space_clear);

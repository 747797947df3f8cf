/* The space that a set of boxes leaves free, cut along their own coordinates by a k-d tree. */
#pragma once

#include "cover/cuts.h"

/* Rooms are closed boxes that meet the interior of no given box. With those, they cover a box
 * around them. They are numbered through the blocks, which are neighbourhoods. */
typedef struct {
    guint n_blocks;
    Cuts *blocks;
    gsize *starts; /* the number of each block's first room, and then how many there are */
    guint *
        parts; /* for each room, the first that it is connected to; room 0 lies outside all boxes */
} Space;

/* Returns CAUSE_NONE, or why it could not. Clear the space either way. */
Cause space_map(Space *space, const Cuts *obstacles, guint n, const Job *job)
    PER_PRECISION(space_map);
void space_clear(Space *space) PER_PRECISION(space_clear);

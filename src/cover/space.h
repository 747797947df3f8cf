/* The space that a set of boxes leaves free, cut along their own coordinates by a k-d tree. */
#pragma once

#include "cover/cuts.h"

typedef struct {
    /* Closed boxes that meet the interior of no given box. With those, they cover a box around
     * them. */
    Cuts rooms;
    /* For each room, the first of the rooms that it is connected to. Room 0 lies outside all boxes.
     */
    guint *parts;
} Space;

/* Returns CAUSE_NONE, or why it could not. Clear the space either way. */
Cause space_map(Space *space, const Cuts *obstacles, guint n, const Job *job)
    PER_PRECISION(space_map);
void space_clear(Space *space) PER_PRECISION(space_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Space, space_clear)

/* A k-d tree that cuts a region along the faces of some boxes, until each leaf is free of them or
 * covered. */
#pragma once

#include "cover/cuts.h"

/* A part of the tree with no free space. Any other part is the index of a fork, or else the room −1
 * − part. */
#define COVERED G_MININT

/* A cut at x_axis = at. */
typedef struct {
    guint axis;
    int sides[2];
    Real at;
} Fork;

typedef struct {
    guint n;
    int root;
    GArray *forks; /* each after those below it */
    Cuts rooms;    /* the free leaves, from the lowest corner on */
} Tree;

/* What is left to cut below some depth: a region, and the boxes whose interior meets its own. */
typedef struct {
    Interval *region;
    GArray *boxes; /* indices */
} Branch;

void branch_clear(Branch *branch) PER_PRECISION(branch_clear);

/* Grows the tree of a branch. If `branches` is not NULL, a region with at most `few` boxes is not
 * cut: it is appended there, and stands in the tree as a room. Returns CAUSE_NONE, or why it could
 * not. Clear the tree either way. */
Cause tree_grow(Tree *tree, const Cuts *obstacles, guint n, const Branch *branch, const Job *job,
                GArray *branches, gsize few) PER_PRECISION(tree_grow);
void tree_clear(Tree *tree) PER_PRECISION(tree_clear);

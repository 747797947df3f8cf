/* A k-d tree that cuts a region along the faces of some boxes, until each leaf is free of them or
 * covered. */
#pragma once

#include "cover/cell/box-list.h"

/* A part of the tree with no free space. Any other part is the index of a node, or else the leaf −1
 * − part. */
#define COVERED G_MININT

/* A cut at x_axis = at. */
typedef struct {
    guint axis;
    int sides[2];
    Real at;
} KdNode;

typedef struct {
    guint n;
    int root;
    GArray *nodes;  /* each after those below it */
    BoxList leaves; /* the free leaves, from the lowest corner on */
} KdTree;

/* What is left to cut below some depth: a region, and the boxes whose interior meets its own. */
typedef struct {
    Interval *region;
    GArray *boxes; /* indices */
} Branch;

void branch_clear(Branch *branch) PER_PRECISION(branch_clear);

/* Grows the tree of a branch. If `branches` is not NULL, a region with at most `few` boxes is not
 * cut: it is appended there, and stands in the tree as a leaf. Returns CAUSE_NONE, or why it could
 * not. Clear the tree either way. */
Cause kd_tree_grow(KdTree *tree, const BoxList *obstacles, guint n, const Branch *branch,
                   const Job *job, GArray *branches, gsize few) PER_PRECISION(kd_tree_grow);
void kd_tree_clear(KdTree *tree) PER_PRECISION(kd_tree_clear);

/* Finds the connected parts of the free space. The top of the k-d tree is grown first. Its branches
 * are then grown and connected on all threads, and attached to it. Where the top ends depends on
 * the boxes alone, so the threads don't change the leaves. */
#include "cover/filler/free-space.h"

#include <stdatomic.h>
#include <string.h>

#include "cover/filler/kd-tree.h"

/* The trees and their lists take up to this many times the memory of the boxes. */
#define TREE_SIZE 5

/* A branch has at most this many boxes, or this share of them all. */
#define BRANCH_BOXES 2048
#define BRANCH_SHARE 32

typedef struct {
    KdTree tree;
    guint *parts;
} Subtree;

typedef struct {
    const BoxList *obstacles;
    guint n;
    const Job *job;
    const GArray *branches;
    Subtree *subtrees;
    _Atomic guint64 leaves;
    _Atomic Cause cause;
} Mapping;

/* Joins neighbouring leaves into parts. */
typedef struct {
    const GArray *nodes;
    guint *parts;
    Interval *window; /* what two facing parts of the tree have in common, along the other axes */
} Joiner;

static guint find_part(guint *parts, guint leaf)
{
    while (parts[leaf] != leaf)
        leaf = parts[leaf] = parts[parts[leaf]];
    return leaf;
}

/* Joins the leaves of two parts of the tree that face each other across `axis`. */
static void join(Joiner *self, int lower, int upper, guint axis)
{
    if (lower == COVERED || upper == COVERED)
        return;
    if (lower < 0 && upper < 0) {
        guint a = find_part(self->parts, -1 - lower), b = find_part(self->parts, -1 - upper);
        self->parts[MAX(a, b)] = MIN(a, b);
        return;
    }

    bool opens_lower = lower >= 0;
    const KdNode *node = &g_array_index(self->nodes, KdNode, opens_lower ? lower : upper);
    Interval *window = &self->window[node->axis], whole = *window;
    for (guint side = 0; side < 2; side++) {
        bool faces = node->axis == axis ? side == opens_lower
                     : side == 0        ? real_less(whole.lo, node->at)
                                        : real_less(node->at, whole.hi);
        if (!faces)
            continue;
        if (real_less(whole.lo, node->at) && real_less(node->at, whole.hi))
            *(side == 0 ? &window->hi : &window->lo) = node->at;
        join(self, opens_lower ? node->sides[side] : lower, opens_lower ? upper : node->sides[side],
             axis);
        *window = whole;
    }
}

/* Joins across each node from `first` on. Both sides of a node have the same cross-section, so the
 * window may start as the whole region. */
static Cause join_nodes(const Mapping *mapping, const GArray *nodes, guint first, guint *parts,
                        const Interval *region)
{
    g_autofree Interval *window = g_memdup2(region, mapping->n * sizeof(Interval));
    Joiner joiner = {nodes, parts, window};
    Cause cause = CAUSE_NONE;
    for (guint f = first; f < nodes->len && cause == CAUSE_NONE; f++) {
        const KdNode *node = &g_array_index(nodes, KdNode, f);
        join(&joiner, node->sides[0], node->sides[1], node->axis);
        if (f % 1024 == 1023 || first > 0)
            cause = job_interruption(mapping->job);
    }
    return cause;
}

static void grow_branch(gsize b, gpointer data)
{
    Mapping *mapping = data;
    const Branch *branch = &g_array_index(mapping->branches, Branch, b);
    Subtree *subtree = &mapping->subtrees[b];
    if (mapping->cause != CAUSE_NONE)
        return;
    Cause cause =
        kd_tree_grow(&subtree->tree, mapping->obstacles, mapping->n, branch, mapping->job, NULL, 0);
    gsize count = subtree->tree.leaves.count;
    guint64 limit = box_list_limit(mapping->job, mapping->n),
            leaves = atomic_fetch_add(&mapping->leaves, count) + count;
    if (leaves > G_MAXINT / 64 || (limit != 0 && leaves > 4 * limit + 4096))
        cause = CAUSE_BOX_LIMIT;

    subtree->parts = g_new(guint, count);
    for (guint leaf = 0; leaf < count; leaf++)
        subtree->parts[leaf] = leaf;
    if (cause == CAUSE_NONE)
        cause = join_nodes(mapping, subtree->tree.nodes, 0, subtree->parts, branch->region);
    if (cause != CAUSE_NONE)
        mapping->cause = cause;
}

static int renumber(int part, guint first_node, gsize first_leaf)
{
    return part == COVERED ? COVERED : part >= 0 ? part + (int)first_node : part - (int)first_leaf;
}

/* Moves subtree b into the space, and its nodes to the end of the others. Returns its root's new
 * number. */
static int append_subtree(FreeSpace *space, GArray *nodes, guint b, Subtree *subtree)
{
    KdTree *tree = &subtree->tree;
    guint first_node = nodes->len;
    gsize first_leaf = space->starts[b];
    if (space->n_blocks > 1) /* or there is nothing to join it to */
        g_array_append_vals(nodes, tree->nodes->data, tree->nodes->len);
    for (guint f = first_node; f < nodes->len; f++)
        for (int *side = g_array_index(nodes, KdNode, f).sides, *end = side + 2; side < end; side++)
            *side = renumber(*side, first_node, first_leaf);
    for (gsize leaf = 0; leaf < tree->leaves.count; leaf++)
        space->parts[first_leaf + leaf] = first_leaf + subtree->parts[leaf];
    space->starts[b + 1] = first_leaf + tree->leaves.count;
    space->blocks[b] = tree->leaves;
    tree->leaves = (BoxList){0};
    return renumber(tree->root, first_node, first_leaf);
}

static Cause attach_subtrees(FreeSpace *space, Mapping *mapping, const KdTree *top,
                             const Interval *region)
{
    guint n_blocks = mapping->branches->len, n_nodes = top->nodes->len;
    *space = (FreeSpace){n_blocks, g_new0(BoxList, n_blocks), g_new0(gsize, n_blocks + 1),
                         g_new0(guint, mapping->leaves)};
    for (guint b = 0; b < n_blocks; b++)
        n_nodes += mapping->subtrees[b].tree.nodes->len;
    g_autoptr(GArray) nodes = g_array_sized_new(FALSE, FALSE, sizeof(KdNode), n_nodes);
    g_autofree int *roots = g_new0(int, n_blocks);
    for (guint b = 0; b < n_blocks; b++)
        roots[b] = append_subtree(space, nodes, b, &mapping->subtrees[b]);

    guint first = nodes->len;
    for (guint f = 0; f < top->nodes->len; f++) {
        KdNode node = g_array_index(top->nodes, KdNode, f);
        for (int *side = node.sides; side < node.sides + 2; side++)
            *side = *side < 0 && *side != COVERED ? roots[-1 - *side] : renumber(*side, first, 0);
        g_array_append_val(nodes, node);
    }
    Cause cause = join_nodes(mapping, nodes, first, space->parts, region);
    for (guint leaf = 0; leaf < space->starts[n_blocks]; leaf++)
        space->parts[leaf] = find_part(space->parts, leaf);
    return cause;
}

/* All the boxes, in their hull with a rim around it, which makes the outside one part. */
static Branch find_root(const BoxList *obstacles, guint n)
{
    Branch root = {g_memdup2(obstacles->boxes, n * sizeof(Interval)),
                   g_array_sized_new(FALSE, FALSE, sizeof(guint), obstacles->count)};
    g_array_set_size(root.boxes, obstacles->count);
    for (guint b = 0; b < obstacles->count; b++) {
        g_array_index(root.boxes, guint, b) = b;
        for (guint i = 0; i < n; i++)
            root.region[i] = interval_hull(root.region[i], obstacles->boxes[(gsize)b * n + i]);
    }
    for (guint i = 0; i < n; i++)
        root.region[i] = (Interval){real_below(root.region[i].lo), real_above(root.region[i].hi)};
    return root;
}

Cause free_space_map(FreeSpace *space, const BoxList *obstacles, guint n, const Job *job)
{
    *space = (FreeSpace){0};
    if (obstacles->count > G_MAXINT / 64)
        return CAUSE_BOX_LIMIT;
    if (!job_can_allocate(TREE_SIZE * (double)(obstacles->count * n * sizeof(Interval))))
        return CAUSE_MEMORY;
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    g_array_set_clear_func(branches, (GDestroyNotify)branch_clear);
    Branch root = find_root(obstacles, n);
    KdTree top;
    Cause cause = kd_tree_grow(&top, obstacles, n, &root, job, branches,
                               MAX(BRANCH_BOXES, obstacles->count / BRANCH_SHARE));

    g_autofree Subtree *subtrees = g_new0(Subtree, branches->len);
    Mapping mapping = {obstacles, n, job, branches, subtrees, 0, cause};
    job_for_each(job, branches->len, grow_branch, &mapping);
    cause = mapping.cause != CAUSE_NONE ? mapping.cause
                                        : attach_subtrees(space, &mapping, &top, root.region);
    for (guint b = 0; b < branches->len; b++) {
        kd_tree_clear(&subtrees[b].tree);
        g_free(subtrees[b].parts);
    }
    kd_tree_clear(&top);
    branch_clear(&root);
    return cause;
}

void free_space_clear(FreeSpace *space)
{
    for (guint b = 0; b < space->n_blocks; b++)
        box_list_clear(&space->blocks[b]);
    g_free(space->blocks);
    g_free(space->starts);
    g_free(space->parts);
    *space = (FreeSpace){0};
}

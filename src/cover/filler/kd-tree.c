/* Chooses the cuts of the k-d tree, and grows it. */
#include "cover/filler/kd-tree.h"

#include <string.h>

/* How many of a region's boxes are looked at to choose its cut. */
#define SAMPLES 6

typedef struct {
    guint n;
    const Interval *boxes;
    const Job *job;
    KdTree *tree;
    GArray *lists; /* a stack of lists of boxes, one for each region being cut */
    Interval *region;
    Real *scales; /* 1 over each side of the region whose cut is being chosen */
    GArray *branches;
    gsize few;
    guint64 most_leaves;
    guint visits;
    Cause cause;
} Grower;

void branch_clear(Branch *branch)
{
    g_free(branch->region);
    g_array_unref(branch->boxes);
}

static const Interval *listed(const Grower *self, gsize position)
{
    return self->boxes + (gsize)g_array_index(self->lists, guint, position) * self->n;
}

static int add_leaf(Grower *self, gsize start, gsize count)
{
    BoxList *leaves = &self->tree->leaves;
    if (leaves->count > self->most_leaves || !box_list_append(leaves, self->n, self->region, 1)) {
        self->cause = leaves->count > self->most_leaves ? CAUSE_BOX_LIMIT : CAUSE_MEMORY;
        return COVERED;
    }
    if (self->branches != NULL) {
        Branch branch = {g_memdup2(self->region, self->n * sizeof(Interval)),
                         g_array_new(FALSE, FALSE, sizeof(guint))};
        g_array_append_vals(branch.boxes, &g_array_index(self->lists, guint, start), count);
        g_array_append_val(self->branches, branch);
    }
    return -(int)leaves->count;
}

static bool covers_region(const Grower *self, const Interval *box)
{
    for (guint i = 0; i < self->n; i++)
        if (!interval_holds(box[i], self->region[i]))
            return false;
    return true;
}

/* Where x lies along side i of the region, from 0 to 1. */
static double position(const Grower *self, guint i, Real x)
{
    double share =
        real_to_double(real_mul(real_sub(x, self->region[i].lo), self->scales[i]), MPFR_RNDN);
    return share > 0 ? MIN(share, 1) : 0;
}

/* Among the faces of `box` that pass through the region, keeps in `best` the one that cuts off
 * most: as a share of the region, or else as a length. */
static void consider_faces(const Grower *self, const Interval *box, bool as_share, KdNode *best,
                           double *best_score)
{
    for (guint i = 0; i < self->n; i++) {
        double weight = as_share ? 1 : real_ratio(self->scales[0], self->scales[i]);
        for (guint end = 0; end < 2; end++) {
            Real at = end == 0 ? box[i].lo : box[i].hi;
            if (!real_less(self->region[i].lo, at) || !real_less(at, self->region[i].hi))
                continue;
            double share = position(self, i, at), score = MIN(share, 1 - share) * weight;
            if (*best_score < 0 || score > *best_score) {
                *best = (KdNode){.axis = i, .at = at};
                *best_score = score >= 0 ? score : 0;
            }
        }
    }
}

/* Any face through the region would be correct. A box that takes a good share of the region is cut
 * out first, since that ends the work on all boxes under it; otherwise the region is about halved.
 */
static KdNode choose_cut(Grower *self, gsize start, gsize count)
{
    for (guint i = 0; i < self->n; i++)
        self->scales[i] = real_div(real_one(), real_sub(self->region[i].hi, self->region[i].lo));
    double largest = -1, score = -1;
    gsize step = count > 8 * SAMPLES ? count / (4 * SAMPLES) : (count + SAMPLES - 1) / SAMPLES,
          largest_box = start;
    for (gsize k = start; k < start + count && count > 1; k += step) {
        const Interval *box = listed(self, k);
        double volume = 1;
        for (guint i = 0; i < self->n; i++)
            volume *= position(self, i, box[i].hi) - position(self, i, box[i].lo);
        if (volume > largest) {
            largest = volume;
            largest_box = k;
        }
    }

    KdNode node = {0};
    bool is_large = count == 1 || largest > 0.25;
    consider_faces(self, listed(self, largest_box), is_large, &node, &score);
    for (gsize k = start; k < start + count && !is_large; k += step)
        consider_faces(self, listed(self, k), false, &node, &score);
    return node;
}

static int grow_region(Grower *self, gsize start, gsize count);

/* Grows one side of a cut, with those of the listed boxes that reach into it. */
static int grow_side(Grower *self, const KdNode *node, guint side, gsize start, gsize count)
{
    Interval *range = &self->region[node->axis], whole = *range;
    *(side == 0 ? &range->hi : &range->lo) = node->at;

    gsize top = start + count, kept = 0;
    if (self->lists->len < top + count)
        g_array_set_size(self->lists, top + count);
    guint *lists = (guint *)self->lists->data;
    for (gsize k = start; k < top; k++) {
        const Interval *reach = &listed(self, k)[node->axis];
        lists[top + kept] = lists[k];
        kept += side == 0 ? real_less(reach->lo, node->at) : real_less(node->at, reach->hi);
    }
    int part = grow_region(self, top, kept);
    *range = whole;
    return part;
}

/* The listed boxes are those whose interior meets the region's. */
static int grow_region(Grower *self, gsize start, gsize count)
{
    if (self->cause == CAUSE_NONE && (++self->visits % 1024 == 0 || count > 1024))
        self->cause = job_interruption(self->job);
    if (self->cause != CAUSE_NONE)
        return COVERED;
    if (count <= self->few)
        return add_leaf(self, start, count);
    for (gsize k = start; k < start + count; k++)
        if (covers_region(self, listed(self, k)))
            return COVERED;

    KdNode node = choose_cut(self, start, count);
    for (guint side = 0; side < 2; side++)
        node.sides[side] = grow_side(self, &node, side, start, count);
    if (node.sides[0] == COVERED && node.sides[1] == COVERED)
        return COVERED;
    g_array_append_val(self->tree->nodes, node);
    return (int)self->tree->nodes->len - 1;
}

Cause kd_tree_grow(KdTree *tree, const BoxList *obstacles, guint n, const Branch *branch,
                   const Job *job, GArray *branches, gsize few)
{
    g_autoptr(GArray) lists = g_array_copy(branch->boxes);
    g_autofree Interval *region = g_memdup2(branch->region, n * sizeof(Interval));
    g_autofree Real *scales = g_new(Real, n);
    guint64 limit = box_list_limit(job, n),
            most_leaves = limit != 0 ? MIN(4 * limit + 4096, G_MAXINT / 64) : G_MAXINT / 64;
    /* Space for the usual number of leaves saves copying them as they grow. */
    guint leaves = branches == NULL ? 3 * n * MIN(lists->len, 1 << 16) : 0;
    *tree = (KdTree){n, COVERED, g_array_sized_new(FALSE, FALSE, sizeof(KdNode), leaves), {0}};
    if (!box_list_reserve(&tree->leaves, n, leaves, false))
        return CAUSE_MEMORY;
    Grower grower = {n,      obstacles->boxes, job, tree,        lists, region,
                     scales, branches,         few, most_leaves, 0,     CAUSE_NONE};
    tree->root = grow_region(&grower, 0, lists->len);
    return grower.cause;
}

void kd_tree_clear(KdTree *tree)
{
    g_clear_pointer(&tree->nodes, g_array_unref);
    box_list_clear(&tree->leaves);
}

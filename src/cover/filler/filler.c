/* Sorts the free space into filler and holes. No boundary point is free, so each connected part of
 * the free space lies wholly inside the end set or wholly outside, and one point decides it. */
#include "cover/filler/filler.h"

#include <stdatomic.h>
#include <string.h>

#include "cover/filler/free-space.h"
#include "cover/filler/mapping-degree.h"
#include "cover/filler/scanline.h"

typedef struct {
    guint n;
    const Job *job;
    FreeSpace space;
    bool *is_inside; /* for the first leaf of each part */
    BoxList *holes;  /* for each block */
    _Atomic Cause cause;
} Filling;

static Cause decide_parts(Filling *self, const BoxList *boundary)
{
    const FreeSpace *space = &self->space;
    g_autoptr(MappingDegree) degree = mapping_degree_new(boundary, self->n);
    g_autofree Real *corner = g_new(Real, self->n);
    Cause cause = CAUSE_NONE;
    for (gsize b = 0, leaf = 1; leaf < space->starts[space->n_blocks] && cause == CAUSE_NONE;
         leaf++) {
        if (space->parts[leaf] != leaf)
            continue;
        while (space->starts[b + 1] <= leaf)
            b++;
        for (guint i = 0; i < self->n; i++)
            corner[i] = space->blocks[b].boxes[(leaf - space->starts[b]) * self->n + i].lo;
        self->is_inside[leaf] = mapping_degree_is_odd(degree, corner, self->job);
        cause = job_interruption(self->job);
    }
    return cause;
}

static bool is_same(Real a, Real b)
{
    return real_less_equal(a, b) && real_less_equal(b, a);
}

/* A box's face across one axis: the box, with that side shrunk to one of its ends. */
static guint64 hash_face(const Interval *box, guint n, guint axis, Real at)
{
    guint64 hash = 0;
    for (guint i = 0; i < n; i++) {
        double ends[] = {real_to_double(i == axis ? at : box[i].lo, MPFR_RNDN),
                         real_to_double(i == axis ? at : box[i].hi, MPFR_RNDN)};
        guint64 bits[2];
        memcpy(bits, ends, sizeof(bits));
        hash = ((hash ^ bits[0]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 7 ^ bits[1]) *
               G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    }
    return hash >> 32;
}

static bool continues(const Interval *box, const Interval *next, guint n, guint axis)
{
    for (guint i = 0; i < n; i++)
        if (i == axis ? !is_same(box[i].hi, next[i].lo)
                      : !is_same(box[i].lo, next[i].lo) || !is_same(box[i].hi, next[i].hi))
            return false;
    return true;
}

/* Merges boxes that share a whole face across `axis`. The k-d tree lists the lower box first, so a
 * table of upper faces finds it. A collision in the table only costs a merge. */
static Cause merge_along(BoxList *filler, guint n, guint axis, const Job *job)
{
    gsize slots = 4 * filler->count + 1, kept = 0;
    g_autofree guint *by_upper_face = g_new0(guint, slots);
    for (gsize b = 0; b < filler->count; b++) {
        if (b % 16384 == 0 && job_interruption(job) != CAUSE_NONE)
            return job_interruption(job);
        const Interval *box = filler->boxes + b * n;
        gsize target = by_upper_face[hash_face(box, n, axis, box[axis].lo) % slots];
        if (target < kept && continues(filler->boxes + target * n, box, n, axis)) {
            filler->boxes[target * n + axis].hi = box[axis].hi;
        } else {
            target = kept++;
            memmove(filler->boxes + target * n, box, n * sizeof(Interval));
        }
        const Interval *merged = filler->boxes + target * n;
        by_upper_face[hash_face(merged, n, axis, merged[axis].hi) % slots] = target;
    }
    filler->count = kept;
    return CAUSE_NONE;
}

/* Leaves in a block the leaves inside the end set, merged, and moves the bounded ones outside it to
 * its holes. */
static void sift_block(gsize b, gpointer data)
{
    Filling *self = data;
    BoxList *leaves = &self->space.blocks[b];
    const guint *parts = self->space.parts + self->space.starts[b];
    gsize n = self->n, kept = 0;
    Cause cause = CAUSE_NONE;
    for (gsize leaf = 0; leaf < leaves->count; leaf++) {
        if (self->is_inside[parts[leaf]])
            memmove(leaves->boxes + kept++ * n, leaves->boxes + leaf * n, n * sizeof(Interval));
        else if (parts[leaf] != 0 &&
                 !box_list_append(&self->holes[b], n, leaves->boxes + leaf * n, 1))
            cause = CAUSE_BOX_LIMIT;
    }
    leaves->count = kept;
    for (guint axis = 0; axis < n && cause == CAUSE_NONE; axis++)
        cause = merge_along(leaves, n, axis, self->job);
    if (cause != CAUSE_NONE)
        self->cause = cause;
}

static bool concatenate(BoxList *all, const BoxList *blocks, guint n_blocks, guint n)
{
    gsize count = 0;
    for (guint b = 0; b < n_blocks; b++)
        count += blocks[b].count;
    bool fits = box_list_reserve(all, n, count, false);
    for (guint b = 0; b < n_blocks && fits; b++)
        fits = box_list_append(all, n, blocks[b].boxes, blocks[b].count);
    return fits;
}

static Cause fill_by_tree(BoxList *filler, BoxList *holes, const BoxList *boundary, guint n,
                          const Job *job)
{
    Filling filling = {n, job, .cause = CAUSE_NONE};
    Cause cause = free_space_map(&filling.space, boundary, n, job);
    guint n_blocks = filling.space.n_blocks;
    g_autofree BoxList *block_holes = filling.holes = g_new0(BoxList, n_blocks);
    if (cause == CAUSE_NONE) {
        filling.is_inside = g_new0(bool, filling.space.starts[n_blocks]);
        cause = decide_parts(&filling, boundary);
    }
    if (cause == CAUSE_NONE) {
        job_for_each(job, n_blocks, sift_block, &filling);
        cause = filling.cause;
    }

    if (cause == CAUSE_NONE && (!concatenate(filler, filling.space.blocks, n_blocks, n) ||
                                !concatenate(holes, block_holes, n_blocks, n)))
        cause = CAUSE_MEMORY;
    for (guint b = 0; b < n_blocks; b++)
        box_list_clear(&block_holes[b]);
    g_free(filling.is_inside);
    free_space_clear(&filling.space);
    return cause;
}

Cause filler_make(BoxList *filler, BoxList *holes, const BoxList *boundary, guint n, const Job *job)
{
    Cause cause;
    if (n != 2 || !scanline_fill(filler, holes, boundary, job, &cause))
        cause = fill_by_tree(filler, holes, boundary, n, job);
    guint64 limit = job->options.max_boxes;
    return cause == CAUSE_NONE && limit != 0 && boundary->count + filler->count > limit
               ? CAUSE_BOX_LIMIT
               : cause;
}

#include "cover/layout.h"

#include <stdatomic.h>

/* The boxes of one task. */
#define BATCH 8192

typedef struct {
    guint n;
    const GPtrArray *grids;
    const gsize *starts; /* of each grid's boxes, and then their number */
    const Job *job;
    Cuts *boxes;
    Interval *hulls; /* one for each batch */
    _Atomic Cause cause;
} Layout;

static void find_hull(guint n, Interval *hull, const Interval *boxes, gsize count)
{
    for (guint i = 0; i < n; i++) {
        Interval range = boxes[i];
        for (gsize b = 1; b < count; b++) { /* measured boxes hold no NaN */
            range.lo = real_less(boxes[b * n + i].lo, range.lo) ? boxes[b * n + i].lo : range.lo;
            range.hi = real_less(range.hi, boxes[b * n + i].hi) ? boxes[b * n + i].hi : range.hi;
        }
        hull[i] = range;
    }
}

static guint find_grid(const Layout *layout, gsize box)
{
    guint low = 0, high = layout->grids->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(layout->starts[middle] <= box ? &low : &high) = middle;
    }
    return low;
}

static void fill_batch(gsize batch, gpointer data)
{
    Layout *layout = data;
    Cuts *cuts = layout->boxes;
    gsize n = layout->n, first = batch * BATCH, end = MIN(first + BATCH, cuts->count);
    Cause cause = layout->cause != CAUSE_NONE ? layout->cause : job_interruption(layout->job);
    for (gsize box = first, g = find_grid(layout, first); box < end && cause == CAUSE_NONE;
         box = layout->starts[++g])
        if (!grid_fill(layout->grids->pdata[g], box - layout->starts[g],
                       MIN(end, layout->starts[g + 1]) - box, cuts->boxes + box * n,
                       cuts->pieces != NULL ? cuts->pieces + box * n : NULL))
            cause = CAUSE_PRECISION;

    if (cause != CAUSE_NONE)
        layout->cause = cause;
    else
        find_hull(n, layout->hulls + batch * n, cuts->boxes + first * n, end - first);
}

Cause layout_grids(Cuts *boxes, Cuts *hull, const GPtrArray *grids, guint n, bool with_pieces,
                   const Job *job)
{
    g_autofree gsize *starts = g_new0(gsize, grids->len + 1);
    for (guint g = 0; g < grids->len; g++)
        starts[g + 1] = starts[g] + (gsize)grid_count(grids->pdata[g]);
    gsize count = starts[grids->len], batches = (count + BATCH - 1) / BATCH;
    if (!cuts_reserve(boxes, n, count, with_pieces) || !cuts_reserve(hull, n, batches, false))
        return CAUSE_BOX_LIMIT;
    boxes->count = count;

    Layout layout = {n, grids, starts, job, boxes, hull->boxes, CAUSE_NONE};
    job_for_each(job, batches, fill_batch, &layout);
    if (layout.cause == CAUSE_NONE) {
        find_hull(n, hull->boxes, hull->boxes, batches);
        hull->count = 1;
    }
    return layout.cause;
}

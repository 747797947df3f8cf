/* Fills the boxes of grids in batches. */
#include "cover/slice/emit-boxes.h"

#include <stdatomic.h>

/* The boxes of one task. */
#define BATCH 8192

typedef struct {
    guint n;
    const GPtrArray *grids;
    const gsize *starts; /* of each grid's boxes, and then their number */
    const Job *job;
    BoxList *boxes;
    Interval *hulls; /* one for each batch */
    _Atomic Cause cause;
} Emitter;

static guint find_grid(const Emitter *emitter, gsize box)
{
    guint low = 0, high = emitter->grids->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(emitter->starts[middle] <= box ? &low : &high) = middle;
    }
    return low;
}

static void fill_batch(gsize batch, gpointer data)
{
    Emitter *emitter = data;
    BoxList *list = emitter->boxes;
    gsize n = emitter->n, first = batch * BATCH, end = MIN(first + BATCH, list->count);
    Cause cause = emitter->cause != CAUSE_NONE ? emitter->cause : job_interruption(emitter->job);
    for (gsize box = first, g = find_grid(emitter, first); box < end && cause == CAUSE_NONE;
         box = emitter->starts[++g])
        if (!grid_fill(emitter->grids->pdata[g], box - emitter->starts[g],
                       MIN(end, emitter->starts[g + 1]) - box, list->boxes + box * n,
                       list->pieces != NULL ? list->pieces + box * n : NULL))
            cause = CAUSE_PRECISION;

    if (cause != CAUSE_NONE)
        emitter->cause = cause;
    else
        box_list_find_hull(n, emitter->hulls + batch * n, list->boxes + first * n, end - first);
}

Cause emit_boxes(BoxList *boxes, BoxList *hull, const GPtrArray *grids, guint n, bool with_pieces,
                 const Job *job)
{
    g_autofree gsize *starts = g_new0(gsize, grids->len + 1);
    for (guint g = 0; g < grids->len; g++)
        starts[g + 1] = starts[g] + (gsize)grid_count(grids->pdata[g]);
    gsize count = starts[grids->len], batches = (count + BATCH - 1) / BATCH;
    if (!box_list_reserve(boxes, n, count, with_pieces) ||
        !box_list_reserve(hull, n, batches, false))
        return CAUSE_MEMORY;
    boxes->count = count;

    Emitter emitter = {n, grids, starts, job, boxes, hull->boxes, CAUSE_NONE};
    job_for_each(job, batches, fill_batch, &emitter);
    if (emitter.cause == CAUSE_NONE) {
        box_list_find_hull(n, hull->boxes, hull->boxes, batches);
        hull->count = 1;
    }
    return emitter.cause;
}

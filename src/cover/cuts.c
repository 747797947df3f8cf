#include "cover/cuts.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

/* What the boxes may take under the default limit; a higher limit allows as much more. */
#define MOST_BYTES 0x1p31

/* Page faults cost more than the boxes themselves, so a large block asks for large pages. */
static void *try_resize(void *block, gsize count, gsize size)
{
    block = g_try_realloc_n(block, count, size);
#ifdef MADV_HUGEPAGE
    const gsize page = 4096;
    if (block != NULL && count * size >= (gsize)4 << 20)
        madvise((char *)block - (gsize)block % page, count * size + (gsize)block % page,
                MADV_HUGEPAGE);
#endif
    return block;
}

bool cuts_reserve(Cuts *cuts, guint n, gsize more, bool with_pieces)
{
    if (cuts->count + more <= cuts->capacity)
        return true;
    gsize capacity = MAX(cuts->count + more, cuts->capacity + cuts->capacity / 2);
    Interval *boxes = try_resize(cuts->boxes, capacity, n * sizeof(Interval));
    if (boxes == NULL)
        return false;
    cuts->boxes = boxes;
    if (with_pieces) {
        Extent *pieces = try_resize(cuts->pieces, capacity, n * sizeof(Extent));
        if (pieces == NULL)
            return false;
        cuts->pieces = pieces;
    }
    cuts->capacity = capacity;
    return true;
}

guint64 cuts_limit(const Job *job, guint n)
{
    double limit = (double)job->options.max_boxes;
    double bytes = MOST_BYTES * fmax(1, limit / (double)OPTIONS_DEFAULT.max_boxes);
    return (guint64)fmin(limit, bytes / (double)(n * sizeof(Interval)));
}

bool cuts_append(Cuts *cuts, guint n, const Interval *boxes, gsize count)
{
    if (!cuts_reserve(cuts, n, count, false))
        return false;
    if (count > 0)
        memcpy(cuts->boxes + cuts->count * n, boxes, count * n * sizeof(Interval));
    cuts->count += count;
    return true;
}

void cuts_clear(Cuts *cuts)
{
    g_free(cuts->boxes);
    g_free(cuts->pieces);
    *cuts = (Cuts){0};
}

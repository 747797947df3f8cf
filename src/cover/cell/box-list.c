/* Grows lists of boxes within the limit on memory. */
#include "cover/cell/box-list.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

/* What the boxes may take under the default limit; a higher limit allows as much more. */
#define MOST_BYTES 0x1p31

/* Page faults cost more than the boxes themselves, so a large block asks for large pages. */
static void *try_resize(void *block, gsize count, gsize size)
{
    /* In a container the allocation would succeed, and the process be killed later. */
    block =
        job_can_allocate((double)count * (double)size) ? g_try_realloc_n(block, count, size) : NULL;
#ifdef MADV_HUGEPAGE
    const gsize page = 4096;
    if (block != NULL && count * size >= (gsize)4 << 20)
        madvise((char *)block - (gsize)block % page, count * size + (gsize)block % page,
                MADV_HUGEPAGE);
#endif
    return block;
}

bool box_list_reserve(BoxList *list, guint n, gsize more, bool with_pieces)
{
    if (list->count + more <= list->capacity)
        return true;
    gsize capacity = MAX(list->count + more, list->capacity + list->capacity / 2);
    Interval *boxes = try_resize(list->boxes, capacity, n * sizeof(Interval));
    if (boxes == NULL)
        return false;
    list->boxes = boxes;
    if (with_pieces) {
        Extent *pieces = try_resize(list->pieces, capacity, n * sizeof(Extent));
        if (pieces == NULL)
            return false;
        list->pieces = pieces;
    }
    list->capacity = capacity;
    return true;
}

guint64 box_list_limit(const Job *job, guint n)
{
    double limit = (double)job->options.max_boxes;
    double bytes = MOST_BYTES * fmax(1, limit / (double)OPTIONS_DEFAULT.max_boxes);
    return (guint64)fmin(limit, bytes / (double)(n * sizeof(Interval)));
}

bool box_list_append(BoxList *list, guint n, const Interval *boxes, gsize count)
{
    if (!box_list_reserve(list, n, count, false))
        return false;
    if (count > 0)
        memcpy(list->boxes + list->count * n, boxes, count * n * sizeof(Interval));
    list->count += count;
    return true;
}

void box_list_find_hull(guint n, Interval *hull, const Interval *boxes, gsize count)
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

void box_list_clear(BoxList *list)
{
    g_free(list->boxes);
    g_free(list->pieces);
    *list = (BoxList){0};
}

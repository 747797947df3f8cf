/* Turns intervals into ranges of doubles, with their exact ends beside them. */
#include "cover/slice/publish.h"

#include <math.h>
#include <string.h>

#include "flow/scaffold.h"

/* The numbers and their limbs share one block. */
static mpfr_t *copy_to_mpfr(const Interval *ranges, gsize count)
{
    gsize limbs = mpfr_custom_get_size(REAL_BITS);
    mpfr_t *ends = g_malloc_n(2 * count, sizeof(mpfr_t) + limbs);
    for (gsize k = 0; k < 2 * count; k++) {
        mpfr_custom_init_set(ends[k], MPFR_ZERO_KIND, 0, REAL_BITS,
                             (char *)(ends + 2 * count) + k * limbs);
        real_to_mpfr(ends[k], k % 2 == 0 ? ranges[k / 2].lo : ranges[k / 2].hi, MPFR_RNDN);
    }
    return ends;
}

Boxes publish_boxes(BoxList *list, guint n)
{
    Boxes boxes = {list->count, NULL,
                   REAL_BITS > 53 ? copy_to_mpfr(list->boxes, list->count * n) : NULL};

    /* A range is no larger than an interval, so the ranges can take the intervals' place. In
     * doubles they are the same bytes. */
    char *memory = (char *)g_steal_pointer(&list->boxes);
    for (gsize k = 0; k < list->count * n && REAL_BITS > 53; k++) {
        Interval exact;
        memcpy(&exact, memory + k * sizeof(Interval), sizeof(Interval));
        Range range = range_from_interval(exact);
        memcpy(memory + k * sizeof(Range), &range, sizeof(Range));
    }
    boxes.ranges = g_realloc_n(memory, list->count, n * sizeof(Range));
    box_list_clear(list);
    return boxes;
}

bool box_fits_doubles(const Interval *box, guint n)
{
    for (guint i = 0; i < n; i++)
        if (!isfinite(range_from_interval(box[i]).hi - range_from_interval(box[i]).lo))
            return false;
    return true;
}

void slice_parts_clear(SliceParts *parts)
{
    box_list_clear(&parts->boxes);
    box_list_clear(&parts->filler);
    box_list_clear(&parts->holes);
    box_list_clear(&parts->hull);
    g_free(parts->cell_starts);
    *parts = (SliceParts){0};
}

bool slice_parts_absorb(SliceParts *parts, SliceParts *more, guint n)
{
    if (!box_list_reserve(&parts->boxes, n, more->boxes.count, false))
        return false;
    Interval *boxes = parts->boxes.boxes;
    gsize *own = parts->cell_starts, size = n * sizeof(Interval);
    for (guint c = parts->n_cells; c-- > 0;) {
        gsize first = more->cell_starts[MIN(c, more->n_cells)],
              end = more->cell_starts[MIN(c + 1, more->n_cells)];
        memmove(boxes + (own[c] + end) * n, boxes + own[c] * n, (own[c + 1] - own[c]) * size);
        memcpy(boxes + (own[c] + first) * n, more->boxes.boxes + first * n, (end - first) * size);
        own[c + 1] += end;
    }
    parts->boxes.count += more->boxes.count;
    parts->filler = more->filler;
    more->filler = (BoxList){0};
    box_list_clear(&parts->hull);
    return true;
}

Cause publish_slice(Slice *slice, SliceParts *parts, guint n)
{
    if (parts->hull.count == 0) {
        if (!box_list_append(&parts->hull, n, parts->boxes.boxes, 1))
            return CAUSE_MEMORY;
        box_list_find_hull(n, parts->hull.boxes, parts->boxes.boxes, parts->boxes.count);
    }
    if (!box_fits_doubles(parts->hull.boxes, n))
        return CAUSE_OVERFLOW;
    Boxes hull = publish_boxes(&parts->hull, n);
    slice->hull = hull.ranges;
    slice->precise_hull = hull.precise;
    slice->boxes = publish_boxes(&parts->boxes, n);
    slice->filler = publish_boxes(&parts->filler, n);
    slice->holes = publish_boxes(&parts->holes, n);
    slice->n_cells = parts->n_cells;
    slice->cell_starts = g_steal_pointer(&parts->cell_starts);
    slice->is_merged = parts->is_merged;
    return CAUSE_NONE;
}

/* Turns intervals into ranges of doubles, with their exact ends beside them. */
#include "cover/slice/publish.h"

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

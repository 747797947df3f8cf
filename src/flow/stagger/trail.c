/* A queue of boxes. */
#include "flow/stagger/trail.h"

struct Trail {
    guint n;
    GArray *times; /* the latest of each step */
    GArray *boxes;
};

Trail *trail_new(guint n)
{
    Trail *trail = g_new(Trail, 1);
    *trail = (Trail){n, g_array_new(FALSE, FALSE, sizeof(double)),
                     g_array_new(FALSE, FALSE, n * sizeof(Range))};
    return trail;
}

void trail_free(Trail *trail)
{
    g_array_unref(trail->times);
    g_array_unref(trail->boxes);
    g_free(trail);
}

void trail_add(Trail *trail, const Range *full, double latest)
{
    g_array_append_val(trail->times, latest);
    g_array_append_vals(trail->boxes, full, 1);
}

void trail_cut(Trail *trail, double time)
{
    guint count = 0;
    while (count + 1 < trail->times->len && g_array_index(trail->times, double, count) < time)
        count++;
    g_array_remove_range(trail->times, 0, count);
    g_array_remove_range(trail->boxes, 0, count);
}

void trail_enclose(const Trail *trail, Range *box)
{
    const Range *boxes = &g_array_index(trail->boxes, Range, 0);
    for (guint i = 0; i < trail->n; i++) {
        box[i] = boxes[i];
        for (gsize k = 1; k < trail->boxes->len; k++)
            box[i] = range_hull(box[i], boxes[k * trail->n + i]);
    }
}

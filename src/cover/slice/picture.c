/* Walks each cell into a band or into a raster of pixels. */
#include "cover/slice/picture.h"

#include "cover/method/method.h"
#include "cover/slice/band.h"
#include "cover/slice/raster.h"
#include "cover/slice/slice.h"

/* As much of the times as the bundle reaches. */
static Stretch find_stretch(const Bundle *bundle, double from, double to)
{
    Interval last = bundle->arrived ? bundle->setup->horizon : interval_point(bundle->reach);
    Interval end = real_less(real_from_double(to), last.lo) ? interval_from_double(to) : last;
    return (Stretch){bundle, interval_point(real_min(real_from_double(MAX(from, 0)), end.lo)), end,
                     false};
}

Cause picture_find_band(const Bundle *bundle, const Job *job, const double *edges, guint count,
                        guint64 variables, Range *boxes)
{
    guint n = bundle->setup->n;
    Stretch stretch = find_stretch(bundle, edges[0], edges[count]);
    g_autofree Interval *found = g_new(Interval, (gsize)count * n);
    BandSpans spans = {count, edges, variables, found};
    band_empty(&spans, n);
    Cause cause = slice_check_reach(&stretch);
    if (cause == CAUSE_NONE)
        cause = band_widen(&spans, &stretch, job);
    ranges_from_box(count * n, boxes, found);
    return cause;
}

Cause picture_find_swept(const Bundle *bundle, const Job *job, double until, const Screen *screen,
                         GArray *boxes)
{
    Stretch stretch = find_stretch(bundle, 0, until);
    Cause cause = slice_check_reach(&stretch);
    g_autoptr(Raster) raster = raster_new_picture(screen, job);
    for (guint c = 0; c < bundle->cells->len && cause == CAUSE_NONE; c++) {
        const Cell *cell = bundle->cells->pdata[c];
        g_autoptr(Walk) walk =
            method_get(bundle->setup->method)->walk(cell->scaffold, stretch.from, stretch.to, job);
        cause = raster_add_walk(raster, walk);
    }
    raster_list_pixels(raster, boxes);
    return cause;
}

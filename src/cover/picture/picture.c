/* Walks each cell into a band or into a raster of pixels. */
#include "cover/picture/picture.h"

#include "cover/picture/strips.h"
#include "cover/slice/band.h"
#include "cover/slice/raster.h"
#include "cover/slice/slice.h"
#include "cover/slice/stretch.h"

/* The cells are dealt into this many pictures, for the threads. */
#define PICTURE_GROUPS 4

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

typedef struct {
    Stretch stretch;
    const Job *job;
    guint n_groups;
    Raster *rasters[PICTURE_GROUPS];
    Cause causes[PICTURE_GROUPS];
} Painting;

static Cause paint_walk(Walk *walk, gpointer raster)
{
    return raster_add_walk(raster, walk);
}

static void paint_group(gsize group, gpointer data)
{
    Painting *self = data;
    const Bundle *bundle = self->stretch.bundle;
    for (gsize c = group; c < bundle->cells->len && self->causes[group] == CAUSE_NONE;
         c += self->n_groups) {
        self->causes[group] =
            stretch_walk_cell(&self->stretch, c, self->job, paint_walk, self->rasters[group]);
    }
}

static Cause paint_cells(Raster *whole, const Stretch *stretch, const Job *job,
                         const Screen *screen)
{
    Painting self = {*stretch, job, .n_groups = MIN(PICTURE_GROUPS, stretch->bundle->cells->len)};
    for (guint group = 0; group < self.n_groups; group++)
        self.rasters[group] = raster_new_picture(screen, job);
    job_for_each(job, self.n_groups, paint_group, &self);

    Cause cause = CAUSE_NONE;
    for (guint group = 0; group < self.n_groups; group++) {
        cause = cause != CAUSE_NONE ? cause : self.causes[group];
        lattice_add_picture(raster_get_lattice(whole), raster_get_lattice(self.rasters[group]));
        raster_free(self.rasters[group]);
    }
    return cause;
}

Cause picture_find_swept(const Bundle *bundle, const Job *job, double until, const Screen *screen,
                         GArray *boxes)
{
    Stretch stretch = find_stretch(bundle, 0, until);
    Cause cause = slice_check_reach(&stretch);
    if (cause != CAUSE_NONE)
        return cause;
    g_autoptr(Raster) whole = raster_new_picture(screen, job);
    if (!strips_paint(whole, &stretch, job))
        cause = paint_cells(whole, &stretch, job, screen);
    raster_list_pixels(whole, boxes);
    return cause;
}

/* The table of this precision's engine. */
#include "cover/run/engine.h"

#include "cover/claims/search.h"
#include "cover/picture/picture.h"
#include "cover/slice/cut-cells.h"
#include "cover/slice/slice.h"

static BundleSummary *integrate(const Job *job, const BundleRequest *request)
{
    return &bundle_integrate(job, request)->summary;
}

static void release(BundleSummary *bundle)
{
    bundle_free((Bundle *)bundle);
}

static Cause slice(const Leg *legs, guint count, const Job *job, Slice *out)
{
    Stretch stretches[2];
    for (guint k = 0; k < count; k++)
        stretches[k] =
            (Stretch){(const Bundle *)legs[k].bundle,
                      interval_from_mpfi(legs[k].from != NULL ? legs[k].from : legs[k].to),
                      interval_from_mpfi(legs[k].to), legs[k].from == NULL};
    return slice_make(out, stretches, count, out->variables, job);
}

static double estimate(const BundleSummary *summary, double time)
{
    const Bundle *bundle = (const Bundle *)summary;
    return slice_estimate(bundle, interval_from_double(time), bundle->setup->projection);
}

static Cause band(const BundleSummary *bundle, const Job *job, const double *edges, guint count,
                  guint64 variables, Range *boxes)
{
    return picture_find_band((const Bundle *)bundle, job, edges, count, variables, boxes);
}

static Cause swept(const BundleSummary *bundle, const Job *job, double until, const Screen *screen,
                   GArray *boxes)
{
    return picture_find_swept((const Bundle *)bundle, job, until, screen, boxes);
}

static Boxes pieces(const BundleSummary *bundle, const Job *job, mpfi_srcptr time, guint cell)
{
    return cut_cells_find_pieces((const Bundle *)bundle, job, interval_from_mpfi(time), cell);
}

static Boxes initial(const BundleSummary *bundle)
{
    const Setup *setup = ((const Bundle *)bundle)->setup;
    BoxList box = {1, 1, g_new(Interval, setup->n), NULL};
    for (guint i = 0; i < setup->n; i++)
        box.boxes[i] =
            (Interval){ball_from_interval(setup_locate(setup, i, 0)).mid,
                       ball_from_interval(setup_locate(setup, i, setup->whole[i].hi)).mid};
    return publish_boxes(&box, setup->n);
}

const Engine ENGINE_OF(REAL_BITS) = {REAL_BITS, integrate, release, slice,   estimate,
                                     band,      swept,     pieces,  initial, search_run};

/* The table of this precision's engine. */
#include "cover/run/engine.h"

#include "cover/claims/search.h"
#include "cover/slice/publish.h"
#include "cover/slice/slice.h"

static BundleSummary *integrate(const Job *job, const BundleRequest *request)
{
    return &bundle_integrate(job, request)->summary;
}

static void release(BundleSummary *bundle)
{
    bundle_free((Bundle *)bundle);
}

static Cause slice(const BundleSummary *bundle, const Job *job, mpfi_srcptr time, Slice *out)
{
    return slice_make(out, (const Bundle *)bundle, job, interval_from_mpfi(time));
}

static double estimate(const BundleSummary *bundle, double time)
{
    return slice_estimate((const Bundle *)bundle, interval_from_double(time));
}

static Boxes pieces(const BundleSummary *bundle, const Job *job, mpfi_srcptr time, guint cell)
{
    return slice_find_pieces((const Bundle *)bundle, job, interval_from_mpfi(time), cell);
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

const Engine ENGINE_OF(REAL_BITS) = {REAL_BITS, integrate, release, slice,
                                     estimate,  pieces,    initial, search_run};

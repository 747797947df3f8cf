#include "cover/engine.h"

#include "cover/publish.h"
#include "cover/slice.h"

static Summary *integrate(const Job *job, const Request *request)
{
    return &bundle_integrate(job, request)->summary;
}

static void release(Summary *bundle)
{
    bundle_free((Bundle *)bundle);
}

static Cause slice(const Summary *bundle, const Job *job, mpfi_srcptr time, Slice *out)
{
    return slice_make(out, (const Bundle *)bundle, job, interval_from_mpfi(time));
}

static double estimate(const Summary *bundle, double time)
{
    return slice_estimate((const Bundle *)bundle, interval_from_double(time));
}

static Boxes pieces(const Summary *bundle, const Job *job, mpfi_srcptr time, guint cell)
{
    return slice_find_pieces((const Bundle *)bundle, job, interval_from_mpfi(time), cell);
}

static Boxes initial(const Summary *bundle)
{
    const Setup *setup = ((const Bundle *)bundle)->setup;
    Cuts box = {1, 1, g_new(Interval, setup->n), NULL};
    for (guint i = 0; i < setup->n; i++)
        box.boxes[i] =
            (Interval){ball_from_interval(setup_locate(setup, i, 0)).mid,
                       ball_from_interval(setup_locate(setup, i, setup->whole[i].hi)).mid};
    return publish_boxes(&box, setup->n);
}

const Engine ENGINE_OF(REAL_BITS) = {REAL_BITS, integrate, release, slice,
                                     estimate,  pieces,    initial};

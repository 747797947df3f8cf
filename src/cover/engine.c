#include "cover/engine.h"

#include "cover/slice.h"

static Summary *integrate(const Job *job, const Constants *constants, mpfi_srcptr horizon,
                          bool backward)
{
    return &bundle_integrate(setup_new(job->problem, constants, horizon, backward), job)->summary;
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

const Engine *G_PASTE(engine_, REAL_BITS)(void)
{
    static const Engine engine = {REAL_BITS, integrate, release, slice, estimate};
    return &engine;
}

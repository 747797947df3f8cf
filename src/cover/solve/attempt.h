/* One try at a problem, at one precision. */
#pragma once

#include "cover/result.h"
#include "cover/run/run.h"
#include "cover/run/target-time.h"

/* Constants are enclosed with this many bits to spare. */
#define GUARD_BITS 64

typedef struct {
    Result *result;      /* with the slices that were proved */
    Cause cause;         /* why the others were not */
    TargetTime *failure; /* the earliest of those */
    bool backward;       /* its direction */
} Attempt;

Attempt attempt_make(Problem *problem, const Job *job, const Engine *engine);

/* The same for one more time, from the bundles that `base` keeps. */
Attempt attempt_at_time(Result *base, const Job *job, const TargetTime *target);

/* And for a range of time, projected on `variables`. */
Attempt attempt_between(Result *base, const Job *job, const TargetTime *from, const TargetTime *to,
                        guint64 variables);

void attempt_clear(Attempt *attempt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, attempt_clear)

/* The elapsed time up to which a failed attempt's solutions were followed. */
double attempt_reach(const Attempt *attempt);

/* Adds the cover at `target` to a result, or returns why it could not. */
Cause result_try_slice(Result *result, const Job *job, const TargetTime *target, bool backward);

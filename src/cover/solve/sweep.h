/* The cover of a range of time, and the band around its solutions, from the bundles of a run. */
#pragma once

#include "cover/job.h"
#include "cover/result.h"
#include "cover/run/target-time.h"

/* Adds the cover of all times from `from` to `to`, which is no earlier, to a result. Or it returns
 * why it could not, with the end that is to blame in `failure`. */
Cause sweep_try_slice(Result *result, const Job *job, const TargetTime *from, const TargetTime *to,
                      guint64 variables, const TargetTime **failure);

/* Sets `count` boxes, of which box k holds those variables of all solutions from times[k] to
 * times[k + 1]. The times rise. Returns CAUSE_NONE, or why it could not. */
Cause sweep_find_band(const Result *result, const Job *job, const double *times, guint count,
                      guint64 variables, Range *boxes);

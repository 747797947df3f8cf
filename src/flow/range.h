/* Between the intervals of a precision and ranges of doubles. */
#pragma once

#include "flow/stage.h"
#include "number/interval.h"

static inline Range range_from_interval(Interval x)
{
    return (Range){real_to_double(x.lo, MPFR_RNDD), real_to_double(x.hi, MPFR_RNDU)};
}

static inline Interval interval_from_range(Range x)
{
    return (Interval){real_from_double(x.lo), real_from_double(x.hi)};
}

static inline void ranges_from_box(guint n, Range *ranges, const Interval *box)
{
    for (guint i = 0; i < n; i++)
        ranges[i] = range_from_interval(box[i]);
}

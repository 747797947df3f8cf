/* Between the ranges that results hold and intervals of doubles. */
#pragma once

#include "flow/stage.h"
#include "number/interval.h"

static inline Interval interval_of(Range range)
{
    return (Interval){range.lo, range.hi};
}

static inline Range range_of(Interval interval)
{
    return (Range){interval.lo, interval.hi};
}

/* Proved bounds on the area of a planar end set. */
#pragma once

#include "cover/result.h"

/* The filler's area rounded down, and an area that holds the whole cover rounded up. Returns false
 * unless there are just two variables and the slice is of all of B₀ at one time, in both. */
bool area_bound(const Result *result, const Slice *slice, Range *area);

/* The bounds in words, rounded outward. The caller frees it. */
char *area_describe(Range area);

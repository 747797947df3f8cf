/* The cover at one time or over a range of time, from the scaffolds of bundles. */
#pragma once

#include "cover/slice/merge-cells.h"

/* Fills in the boxes, filler, hull and cells of `slice`, or leaves them empty and returns why it
 * could not. There is one stretch; or two from time 0, the forward one first. Only the sides in
 * `variables` are narrow. */
Cause slice_make(Slice *slice, const Stretch *stretches, guint count, guint64 variables,
                 const Job *job) PER_PRECISION(slice_make);

/* Why the bundle does not hold for all of the stretch, or CAUSE_NONE. */
Cause slice_check_reach(const Stretch *stretch) PER_PRECISION(slice_check_reach);

/* Roughly how many boxes there would be at one time, without the filler. */
double slice_estimate(const Bundle *bundle, Interval time, guint64 variables)
    PER_PRECISION(slice_estimate);

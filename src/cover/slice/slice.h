/* The cover at one time, from a bundle's scaffolds. */
#pragma once

#include "cover/integrate/bundle.h"

/* Fills in the boxes, filler, hull and cells of `slice` for the elapsed time `time`, or leaves them
 * empty and returns why it could not. */
Cause slice_make(Slice *slice, const Bundle *bundle, const Job *job, Interval time)
    PER_PRECISION(slice_make);

/* The pieces of B₀ behind one cell's boxes in that slice; none if the job is interrupted. */
Boxes slice_find_pieces(const Bundle *bundle, const Job *job, Interval time, guint cell)
    PER_PRECISION(slice_find_pieces);

/* Roughly how many boxes that would give, without the filler. */
double slice_estimate(const Bundle *bundle, Interval time) PER_PRECISION(slice_estimate);

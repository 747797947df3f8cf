/* The dense output of a step that had several sheets, or took several steps of one mode. */
#pragma once

#include "flow/segment/dense-output.h"

/* Sets one output that holds those of all `sheets`, which stay within `full` for the time h.
 * Astride a switch, its error is as large as the gaps between them. Returns false if a series
 * fails. */
bool dense_output_set_sheets(DenseOutput *output, TaylorOutput *taylor, const GPtrArray *sheets,
                             guint order, const Interval *full, Real h)
    PER_PRECISION(dense_output_set_sheets);

/* The dense output of a step that had several sheets, or took several steps of one mode. */
#pragma once

#include "flow/segment/dense-output.h"
#include "flow/switch/sheet.h"

/* The output along a sheet's mode, which stays within `full` for the time h. Returns false if a
 * series fails. */
bool dense_output_set_sheet(DenseOutput *output, TaylorOutput *taylor, const Sheet *sheet,
                            guint order, const Interval *full, Real h)
    PER_PRECISION(dense_output_set_sheet);

/* One output that holds those of all `sheets`. Astride a switch, its error is as large as the gaps
 * between them. */
bool dense_output_set_sheets(DenseOutput *output, TaylorOutput *taylor, const GPtrArray *sheets,
                             guint order, const Interval *full, Real h)
    PER_PRECISION(dense_output_set_sheets);

/* The band around all solutions: for each of many short spans of time, a box that holds them
 * meanwhile. It is sound, and as tight as a polynomial's range can be told, with no claim about ε.
 */
#pragma once

#include "cover/slice/stretch.h"

/* Span k runs from the elapsed time edges[k] to edges[k + 1]. */
typedef struct {
    guint count;
    const double *edges; /* rising */
    guint64 variables;
    Interval *boxes; /* n sides for each span */
} BandSpans;

/* Makes each box empty. */
void band_empty(const BandSpans *spans, guint n) PER_PRECISION(band_empty);

/* Widens the sides in `variables` to hold what the stretch does in each span. Returns CAUSE_NONE,
 * or why it could not. */
Cause band_widen(const BandSpans *spans, const Stretch *stretch, const Job *job)
    PER_PRECISION(band_widen);

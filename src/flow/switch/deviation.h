/* How far true solutions can stray from those of a sheet's mode while some guards are loose. */
#pragma once

#include "flow/switch/course.h"
#include "flow/switch/sheet.h"

typedef enum {
    DEVIATION_BOUNDED,
    DEVIATION_TOO_LONG, /* a shorter step may do */
    DEVIATION_UNBOUNDED,
} DeviationOutcome;

/* Free it with deviation_clear(). */
typedef struct {
    Real *errors;  /* for each variable */
    Real *drifts;  /* for each guard, of its ġ */
    Part part;     /* what is to blame for the errors */
    bool is_least; /* a shorter step would add no less in the same time */
} Deviation;

void deviation_clear(Deviation *deviation) PER_PRECISION(deviation_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Deviation, deviation_clear)

/* Bounds it over the step of a course from the sheet's state. At each moment of that step, a
 * solution that the sheet owns lies on a solution of the mode from the state ± errors. */
DeviationOutcome deviation_bound(Deviation *deviation, Course *course, const Sheet *sheet)
    PER_PRECISION(deviation_bound);

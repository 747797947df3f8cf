/* Why a run stopped short. */
#pragma once

#include <stdbool.h>

typedef enum {
    CAUSE_NONE, /* it did not: the result is certified, or for ALGORITHM_SINGLE enclosed */
    CAUSE_CANCELLED,
    CAUSE_TIME_LIMIT,
    CAUSE_BOX_LIMIT,
    CAUSE_BLOW_UP,
    CAUSE_DOMAIN,
    CAUSE_PRECISION,
    CAUSE_TOO_WIDE, /* a single enclosure grew until no step could be proved */
    CAUSE_OVERFLOW, /* the set lies beyond the largest double */
    CAUSE_MEMORY,   /* the series, the cells or the boxes don't fit in memory */
    CAUSE_SLIDING,  /* the branches of a switch lead in opposite directions */
    CAUSE_GRAZING,  /* the crossing of a switch can't be proved */
} Cause;

/* Whether one operation of the model is at fault. */
static inline bool cause_has_operation(Cause cause)
{
    return cause == CAUSE_DOMAIN || cause == CAUSE_SLIDING || cause == CAUSE_GRAZING;
}

/* The name that JSON uses: "blow-up". */
const char *cause_name(Cause cause);

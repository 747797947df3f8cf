/* What a state knows of its solutions beyond their enclosure: which quantities are not negative,
 * though the enclosure reaches below 0. All zero bytes know nothing. */
#pragma once

#include "number/real.h"

typedef struct {
    Real time;         /* the rest is void unless this is the state's time */
    guint64 variables; /* a bit for each that is at least 0 */
    const void *tape;  /* the base of each of this tape's edges is at least 0 */
    bool is_in_box;    /* the solutions are still in B₀ as typed */
} Signs;

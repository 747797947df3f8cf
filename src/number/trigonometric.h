/* sin, cos and tan of an MPFI interval. MPFI's own search for the quadrant takes as many bits as an
 * end has zeros after its point, and so may never return. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include <mpfi.h>

typedef enum {
    TRIGONOMETRIC_SIN,
    TRIGONOMETRIC_COS,
    TRIGONOMETRIC_TAN,
} Trigonometric;

/* Encloses function(x) for a bounded x. Returns false if x may hold a pole. */
bool trigonometric_enclose(mpfi_ptr image, Trigonometric function, mpfi_srcptr x);

/* The points of Radau IIA collocation, in plain doubles. */
#pragma once

#include <glib.h>

#define RADAU_MAX_POINTS 12

typedef struct {
    guint count;
    double points[RADAU_MAX_POINTS]; /* rising, in (−1, 1]; the last is 1 */
    /* If a polynomial of degree `count` is 0 at −1, row i gives its derivative at point i from its
     * values at the points. The derivative is by θ = (u + 1)/2. */
    double derivatives[RADAU_MAX_POINTS][RADAU_MAX_POINTS];
} Radau;

void radau_init(Radau *radau, guint count);

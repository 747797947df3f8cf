/* The first terms of a series that starts on an edge of the domain. */
#pragma once

#include "flow/taylor/series.h"

/* As series_expand(), but a power whose base may be 0 has only its value, and NaN for its higher
 * coefficients. So f is enclosed, and with it the first derivative of each node that has no such
 * power in it. NO_NODE proves neither that the points are in the domain nor that f is Lipschitz. */
guint edge_probe_expand(Series *series, Ball time, Ball h) PER_PRECISION(edge_probe_expand);

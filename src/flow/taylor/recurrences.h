/* The Taylor recurrences: the loop in which a run spends its time. In doubles it is compiled once
 * for each instruction set, and within that once for each common basis. */
#pragma once

#include "flow/taylor/coefficients.h"

struct Recurrences {
    gsize lanes;

    /* Expands the nodes from `first` to before `end`, of which the first n are the states, and then
     * sums each state's coefficients into `sums` unless that is NULL. Returns NO_NODE, or the
     * function node that failed. */
    guint (*expand)(const Series *series, guint first, guint end, Ball time, Real *sums);

    /* Sums those with the weights factorᵏ. The factor is the second polynomial of the scratch. */
    void (*sum_at)(const Series *series, guint first, Real *factor, Real *sums);

    /* Expands the tangent for all the axes that the series has. */
    void (*expand_axes)(const Series *series);

    /* series_expand_axes() at degree 1, in doubles. */
    void (*expand_linear_axes)(const Series *series, const Real *axes, const Real *scales,
                               Real *sums);
};

extern const Recurrences recurrences_portable PER_PRECISION(recurrences_portable);

#if REAL_BITS == 53 && defined(__x86_64__)
#define HAS_X86_RECURRENCES
extern const Recurrences recurrences_avx2, recurrences_avx512;
#endif

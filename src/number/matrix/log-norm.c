/* Bounds the log-norm by Gershgorin's discs and by elimination. */
#include "number/matrix/log-norm.h"

#include "number/interval-function.h"

#define BISECTIONS 10

/* Entry (i, j) of the symmetric part. */
static Interval symmetric(guint n, const Interval *matrix, guint i, guint j)
{
    return interval_div_count(interval_add(matrix[i * n + j], matrix[j * n + i]), 2);
}

/* Whether bound·I − S is certainly positive definite: elimination meets only positive pivots. */
static bool is_above_spectrum(guint n, const Interval *matrix, Real bound, Interval *work)
{
    for (guint i = 0; i < n; i++) {
        work[i * n + i] = interval_point(real_add_down(bound, real_neg(matrix[i * n + i].hi)));
        for (guint j = 0; j < i; j++)
            work[i * n + j] = interval_neg(symmetric(n, matrix, i, j));
    }
    for (guint k = 0; k < n; k++) {
        Interval inverse;
        if (!interval_is_positive(work[k * n + k]) ||
            !interval_apply(&inverse, ELEMENTARY_RECIPROCAL, work[k * n + k]))
            return false;
        for (guint i = k + 1; i < n; i++)
            for (guint j = k + 1; j <= i; j++) {
                Interval product = i == j ? interval_square(work[i * n + k])
                                          : interval_mul(work[i * n + k], work[j * n + k]);
                work[i * n + j] = interval_sub(work[i * n + j], interval_mul(product, inverse));
            }
    }
    return true;
}

Real log_norm_bound(guint n, const Interval *matrix)
{
    /* The largest eigenvalue lies between the largest diagonal entry and Gershgorin's bound. */
    Real low = matrix[0].hi, high = low;
    for (guint i = 0; i < n; i++) {
        Real reach = matrix[i * n + i].hi;
        low = real_max(low, reach);
        for (guint j = 0; j < n; j++)
            if (j != i)
                reach = real_add_up(reach, interval_magnitude(symmetric(n, matrix, i, j)));
        high = real_max(high, reach);
    }

    g_autofree Interval *work = g_new(Interval, (gsize)n * n);
    for (guint i = 0; i < BISECTIONS && real_less(low, high); i++) {
        Real middle = real_times(real_add(low, high), 0.5);
        *(is_above_spectrum(n, matrix, middle, work) ? &high : &low) = middle;
    }
    return high;
}

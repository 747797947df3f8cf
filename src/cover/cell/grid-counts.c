/* Shares out the room in each variable among the coordinates. */
#include "cover/cell/grid-counts.h"

#include <math.h>

#include "model/problem.h"

/* The component that overflows its room most, given loads[i·m + j] for a single part; and by how
 * much. */
static double find_worst(guint n, guint m, const double *loads, const double *counts, guint *worst)
{
    double most = 0;
    for (guint i = 0; i < n; i++) {
        double sum = 0;
        for (guint j = 0; j < m; j++)
            sum += loads[i * m + j] / counts[j];
        if (sum > most) {
            most = sum;
            *worst = i;
        }
    }
    return most;
}

/* The least count along coordinate j that will do, with the others as they are. */
static double least_count(guint n, guint m, const double *loads, const double *counts, guint j)
{
    double least = 1;
    for (guint i = 0; i < n; i++) {
        double free = 1;
        for (guint k = 0; k < m; k++)
            free -= k == j ? 0 : loads[i * m + k] / counts[k];
        least = MAX(least, free > 0 ? ceil(loads[i * m + j] / free) : counts[j]);
    }
    return MIN(least, counts[j]);
}

void grid_choose_counts(guint n, const Basis *basis, const Real *image, const Real *room,
                        double *counts)
{
    guint m = basis->m, worst = 0;
    g_autofree double *loads = g_new0(double, (gsize)n *m + 1);
    for (guint j = 0; j < m; j++) {
        counts[j] = 1;
        for (guint i = 0; i < n; i++) {
            Real slope = real_abs(image[i * polynomial_stride(basis) + 1 + j]);
            loads[i * m + j] = fmin(2 * real_ratio(slope, room[i]), 1e100);
            counts[j] = MAX(counts[j], ceil(loads[i * m + j]));
        }
    }
    while (find_worst(n, m, loads, counts, &worst) > 1) {
        guint best = 0;
        for (guint j = 1; j < m; j++)
            if (loads[worst * m + j] / counts[j] > loads[worst * m + best] / counts[best])
                best = j;
        counts[best] += ceil(counts[best] / 16);
    }
    for (guint j = 0; j < m; j++)
        counts[j] = least_count(n, m, loads, counts, j);
}

double grid_estimate(const State *state, Real eps)
{
    Real room[MAX_VARIABLES];
    double counts[MAX_VARIABLES] = {0}, product = 1;
    for (guint i = 0; i < state->n; i++)
        room[i] = eps;
    grid_choose_counts(state->n, state->basis, state_polynomial(state, 0), room, counts);
    for (guint j = 0; j < state->basis->m; j++)
        product *= counts[j];
    return product;
}

static double dot_edges(guint n, const double *a, const double *b)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Returns how far m edges reach along the longest, and takes that direction out of them. */
static double remove_longest_edge(gsize n, guint m, double *edges)
{
    double axis[MAX_VARIABLES], reach = 0;
    const double *longest = edges;
    for (guint j = 1; j < m; j++)
        if (dot_edges(n, edges + j * n, edges + j * n) > dot_edges(n, longest, longest))
            longest = edges + j * n;
    double length = sqrt(dot_edges(n, longest, longest));
    for (guint i = 0; i < n; i++)
        axis[i] = length > 0 ? longest[i] / length : 0;
    for (guint j = 0; j < m; j++) {
        double along = dot_edges(n, axis, edges + j * n);
        reach += fabs(along);
        for (guint i = 0; i < n; i++)
            edges[j * n + i] -= along * axis[i];
    }
    return reach;
}

double grid_estimate_image(const State *state, Real eps, guint64 variables)
{
    gsize n = state->n, m = state->basis->m;
    g_autofree double *edges = g_new0(double, n *(m + 1));
    for (guint i = 0; i < n; i++)
        for (guint j = 0; j < m && variables >> i & 1; j++)
            edges[j * n + i] =
                fmax(-1e100, fmin(2 * real_ratio(state_polynomial(state, i)[1 + j], eps), 1e100));
    double count = remove_longest_edge(n, m, edges), reach = count;
    for (guint k = 1; k < m && reach > 1; k++) {
        reach = remove_longest_edge(n, m, edges);
        count *= fmax(1, reach);
    }
    return count;
}

/* Balances Df. With τ the model's own time scale, the units D are the largest for which
 * τ·|∂f_j/∂x_i|·D_i ≤ D_j. All of it is done in binary logarithms. */
#include "flow/units.h"

#include <math.h>

#include "flow/tape/domain.h"

/* Units are left at 1 unless one would be smaller by more bits than the first of these. Changing
 * them wraps the remainder, so they then stay until one is off by more than the second. */
#define IMBALANCE_BITS 10
#define STALE_BITS 4

/* The axes are scaled by the units, and must stay far above tiny. */
#define LEAST_UNIT_BITS (real_log2(real_tiny()) * 0.75)

/* The steps from one look at Df to the next: while units are in use, and while they are not. */
#define STEPS_WITH_UNITS 4
#define STEPS_WITHOUT_UNITS 64

/* log₂|∂f_j/∂x_i| in entry j·n + i. */
static bool measure_jacobian(const State *state, const Tape *tape, double *sizes)
{
    gsize n = state->n;
    g_autofree Interval *values = g_new(Interval, tape->n_nodes + n * n + n);
    Interval *jacobian = values + tape->n_nodes, *centre = jacobian + n * n;
    for (guint i = 0; i < n; i++)
        centre[i] = interval_point(state_polynomial(state, i)[0]);
    Clipping clipping = {0, NULL, NO_NODE};
    guint obstacle;
    do
        obstacle = domain_evaluate_clipped(tape, clipping, centre, state->time, values);
    while (edges_add(tape->edges, &clipping.edges, obstacle));
    bool is_finite = obstacle == NO_NODE && domain_jacobian(tape, values, jacobian);
    for (gsize k = 0; k < n * n && is_finite; k++) {
        sizes[k] = real_log2(interval_abs(jacobian[k]).lo);
        is_finite = interval_is_finite(jacobian[k]);
    }
    return is_finite;
}

/* The largest mean of the sizes around any cycle of variables, by Karp's algorithm. It is the
 * fastest rate of the model, whatever its units. */
static double find_fastest_rate(gsize n, const double *sizes)
{
    g_autofree double *walks = g_new0(double, (n + 1) * n);
    for (gsize k = 1; k <= n; k++)
        for (gsize j = 0; j < n; j++) {
            double heaviest = -INFINITY;
            for (gsize i = 0; i < n; i++)
                heaviest = MAX(heaviest, walks[(k - 1) * n + i] + sizes[j * n + i]);
            walks[k * n + j] = heaviest;
        }
    double fastest = -INFINITY;
    for (gsize j = 0; j < n; j++) {
        double mean = walks[n * n + j] > -INFINITY ? INFINITY : -INFINITY;
        for (gsize k = 0; k < n; k++)
            mean = fmin(mean, (walks[n * n + j] - walks[k * n + j]) / (double)(n - k));
        fastest = fmax(fastest, mean);
    }
    return fastest;
}

/* Returns the least. No cycle gains at that rate, so n rounds settle them. */
static double balance(gsize n, const double *sizes, double rate, double *units)
{
    double least = 0;
    bool has_fallen = true;
    for (gsize round = 0; round < n && has_fallen; round++) {
        has_fallen = false;
        for (gsize k = 0; k < n * n; k++) {
            double most = units[k / n] + rate - sizes[k];
            has_fallen |= most < units[k % n];
            units[k % n] = MIN(units[k % n], most);
            least = MIN(least, most);
        }
    }
    return least;
}

/* Returns whether any unit is now below 1. */
static bool choose_units(State *state, const double *sizes, Real left)
{
    guint n = state->n;
    double wanted[MAX_VARIABLES] = {0}, off = 0, smallest = 0;
    double least = balance(n, sizes, fmax(find_fastest_rate(n, sizes), -real_log2(left)), wanted);
    Real *units = state_units(state);
    for (guint i = 0; i < n; i++) {
        wanted[i] = fmax(wanted[i], LEAST_UNIT_BITS);
        off = fmax(off, fabs(wanted[i] - real_log2(units[i])));
        smallest = fmin(smallest, real_log2(units[i]));
    }
    if (off <= STALE_BITS || (smallest == 0 && least >= -IMBALANCE_BITS))
        return smallest < 0;
    for (guint i = 0; i < n; i++)
        units[i] = real_power_of_two((int)lround(wanted[i]));
    return true;
}

void units_update(State *state, const Tape *tape, Real left)
{
    if (state->n == 1 || state->steps_to_units-- > 0)
        return;
    g_autofree double *sizes = g_new0(double, (gsize)state->n * state->n);
    bool is_watched = !measure_jacobian(state, tape, sizes) || choose_units(state, sizes, left);
    state->steps_to_units = is_watched ? STEPS_WITH_UNITS : STEPS_WITHOUT_UNITS;
}

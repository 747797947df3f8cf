/* Balances Df. With τ the model's own time scale, the units D are the largest for which
 * τ·|∂f_j/∂x_i|·D_i ≤ D_j, and which leave digits to each variable that f is not linear in. All of
 * it is done in binary logarithms. */
#include "flow/units.h"

#include <math.h>

#include "flow/tape/domain.h"

/* Units are left at 1 unless one would be smaller by more bits than the first of these. Changing
 * them wraps the remainder, so they then stay until one is off by more than the second. */
#define IMBALANCE_BITS 10
#define STALE_BITS 4

/* Such a variable may have this many bits less of relative accuracy than the largest one. */
#define SIZE_SLACK_BITS 4

/* In its unit, a variable's margin is at most this many bits above the widest. Otherwise it would
 * swamp the others when the frame turns. */
#define MARGIN_SLACK_BITS 4

/* However loose the tolerance is, the largest counts as this many bits above it. */
#define LEAST_ACCURACY_BITS 16

/* The axes are scaled by the units, and must stay far above tiny. */
#define LEAST_UNIT_BITS (real_log2(real_tiny()) * 0.75)

/* The steps from one look at Df to the next: while units are in use, and while they are not. A
 * variable that decays toward a pole needs its unit sooner than any other. */
#define STEPS_WITH_UNITS 2
#define STEPS_WITHOUT_UNITS 64
#define STEPS_NEAR_POLES 16

/* One that has decayed this far toward an edge is looked at before every step. If it were dosed
 * again in its old unit, its rounding would swamp all others. */
#define DECAYED_BITS 24

/* log₂|∂f_j/∂x_i| in entry j·n + i, and then each log₂|f_i|. */
static bool measure_jacobian(const State *state, const Tape *tape, double *sizes)
{
    gsize n = state->n;
    g_autofree Interval *values = g_new(Interval, tape->n_nodes + n * n + n);
    Interval *jacobian = values + tape->n_nodes, *centre = jacobian + n * n;
    for (guint i = 0; i < n; i++)
        centre[i] = interval_point(state_polynomial(state, i)[0]);
    Clipping clipping = {0, NULL, NO_NODE};
    if (tape->edges->len > 0)
        clipping.edges = domain_find_edges(tape, centre, state->time, values);
    bool is_finite =
        domain_evaluate_clipped(tape, clipping, centre, state->time, values) == NO_NODE &&
        domain_jacobian(tape, values, jacobian);
    for (gsize k = 0; k < n * n && is_finite; k++) {
        sizes[k] = real_log2(interval_abs(jacobian[k]).lo);
        is_finite = interval_is_finite(jacobian[k]);
    }
    for (gsize i = 0; i < n && is_finite; i++)
        sizes[n * n + i] =
            real_log2(interval_abs(domain_evaluate_form(tape->nodes[i].form, values)).lo);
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

/* Lowers the units as far as they must go. No cycle gains at that rate, so n rounds settle them. */
static void balance(gsize n, const double *sizes, double rate, double *units)
{
    bool has_fallen = true;
    for (gsize round = 0; round < n && has_fallen; round++) {
        has_fallen = false;
        for (gsize j = 0; j < n; j++)
            for (gsize i = 0; i < n; i++) {
                double most = units[j] + rate - sizes[j * n + i];
                has_fallen |= most < units[i];
                units[i] = MIN(units[i], most);
            }
    }
}

/* The centre of a wide cell may be the one point at which a variable hardly moves. */
static void raise_by_cell(const State *state, const Tape *tape, double rate, double *sizes)
{
    g_autofree Interval *values = g_new(Interval, tape->n_field + state->n);
    Interval *box = values + tape->n_field;
    for (guint i = 0; i < state->n; i++)
        box[i] = interval_from_ball(polynomial_ball(state->basis, state_polynomial(state, i)));
    if (domain_evaluate(tape, box, state->time, values) != NO_NODE)
        return;
    for (guint i = 0; i < state->n; i++) {
        Real speed = interval_magnitude(domain_evaluate_form(tape->nodes[i].form, values));
        if (isfinite(sizes[i]))
            sizes[i] = fmax(sizes[i], real_log2(speed) - rate);
    }
}

/* A variable that has always been 0 must not blur the others under the same edge. */
static void share_sizes_under_edges(const State *state, const Tape *tape, double *sizes)
{
    for (guint e = 0; e < tape->edges->len; e++) {
        guint64 variables = tape->nodes[edge_at(tape->edges, e)->base].variables;
        double largest = -INFINITY;
        for (guint i = 0; i < state->n; i++)
            largest = variables >> i & 1 ? fmax(largest, sizes[i]) : largest;
        for (guint i = 0; i < state->n; i++)
            if ((variables >> i & 1) && sizes[i] == -INFINITY)
                sizes[i] = largest;
    }
}

/* A variable's size is the most that it has been, or that it is about to move by. One that decays
 * needs no finer unit for that, unless its errors would take it onto an edge; and one that has
 * always been 0 has no size. */
static void limit_by_size(State *state, const Tape *tape, const double *speeds, double rate,
                          Real tolerance, double *units)
{
    double sizes[MAX_VARIABLES], largest = real_log2(tolerance) + LEAST_ACCURACY_BITS;
    Real *peaks = state_peaks(state);
    guint64 under_edges = 0;
    for (guint e = 0; e < tape->edges->len; e++)
        under_edges |= tape->nodes[edge_at(tape->edges, e)->base].variables;
    for (guint i = 0; i < state->n; i++) {
        Real size = polynomial_tails(state->basis, state_polynomial(state, i))[0];
        peaks[i] = real_max(peaks[i], size);
        sizes[i] = fmax(real_log2(under_edges >> i & 1 ? size : peaks[i]), speeds[i] - rate);
    }
    share_sizes_under_edges(state, tape, sizes);
    if (state->basis->m > 0)
        raise_by_cell(state, tape, rate, sizes);
    for (guint i = 0; i < state->n; i++)
        largest = fmax(largest, sizes[i]);
    Real widest = tolerance;
    for (guint i = 0; i < state->n; i++)
        widest = real_max(widest, state_margin(state, i));
    for (guint i = 0; i < state->n; i++) {
        double least = real_log2(state_margin(state, i)) - real_log2(widest) - MARGIN_SLACK_BITS;
        if ((tape->nonlinear >> i & 1) && isfinite(sizes[i]) && isfinite(largest))
            units[i] = fmin(0, fmax(sizes[i] - largest + SIZE_SLACK_BITS, least));
    }
}

/* Returns the steps until the next look. Units that have just changed may be changing fast. */
static guint choose_units(State *state, const Tape *tape, const double *sizes, Real left,
                          Real tolerance)
{
    guint n = state->n;
    double wanted[MAX_VARIABLES] = {0}, off = 0, smallest = 0;
    double rate = fmax(find_fastest_rate(n, sizes), -real_log2(left)), least = 0;
    limit_by_size(state, tape, sizes + (gsize)n * n, rate, tolerance, wanted);
    balance(n, sizes, rate, wanted);
    Real *units = state_units(state);
    for (guint i = 0; i < n; i++) {
        wanted[i] = fmax(wanted[i], LEAST_UNIT_BITS);
        least = fmin(least, wanted[i]);
        off = fmax(off, fabs(wanted[i] - real_log2(units[i])));
        smallest = fmin(smallest, real_log2(units[i]));
    }
    if (off <= STALE_BITS && smallest < -DECAYED_BITS && tape->edges->len > 0)
        return 0;
    if (off <= STALE_BITS || (smallest == 0 && least >= -IMBALANCE_BITS))
        return smallest < 0          ? STEPS_WITH_UNITS
               : tape->is_restricted ? STEPS_NEAR_POLES
                                     : STEPS_WITHOUT_UNITS;
    for (guint i = 0; i < n; i++)
        units[i] = real_power_of_two((int)lround(wanted[i]));
    return 0;
}

void units_update(State *state, const Tape *tape, Real left, Real tolerance)
{
    if (state->steps_to_units-- > 0)
        return;
    g_autofree double *sizes = g_new0(double, (gsize)state->n *(state->n + 1));
    state->steps_to_units = measure_jacobian(state, tape, sizes)
                                ? choose_units(state, tape, sizes, left, tolerance)
                                : STEPS_WITH_UNITS;
}

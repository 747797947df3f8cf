/* Takes the variable that is told worst as the next pivot, and fits the others by least squares.
 * Only the residuals are part of the proof. */
#include "cover/slice/pivots.h"

#include <math.h>

/* Ties narrow the pivots' sides. They pay while a box keeps this share of its volume in the pivots.
 */
#define TIED_VOLUME 0.35

typedef struct {
    const State *const *states;
    gsize count;
    guint n;
    const Real *widths;
    const Interval *bounds;
    double moments[MAX_VARIABLES][MAX_VARIABLES]; /* of the residuals */
    Pivots *pivots;
} Regression;

static bool is_tied(const Pivots *pivots, guint i)
{
    return pivots->tied >> i & 1;
}

/* Adds the squares of a state's linear terms, and of its centre's offset from the bounds'. */
static void add_moments(Regression *self, const State *state, Real unit)
{
    double edge[MAX_VARIABLES];
    for (guint a = 0; a < state->basis->starts[MIN(2, state->basis->degree + 1)]; a++) {
        for (guint i = 0; i < self->n; i++) {
            Real centre = a == 0 ? ball_from_interval(self->bounds[i]).mid : real_zero();
            edge[i] = real_ratio(real_sub(state_polynomial(state, i)[a], centre), unit);
        }
        for (guint i = 0; i < self->n; i++)
            for (guint k = 0; k < self->n && is_tied(self->pivots, i); k++)
                self->moments[i][k] += edge[i] * edge[k];
    }
}

static void add_pivot(Regression *self, guint pivot)
{
    Pivots *pivots = self->pivots;
    pivots->tied &= ~(G_GUINT64_CONSTANT(1) << pivot);
    for (guint i = 0; i < self->n; i++) {
        double factor = self->moments[i][pivot] / self->moments[pivot][pivot];
        if (!is_tied(pivots, i) || !isfinite(factor))
            continue;
        for (guint k = 0; k < self->n; k++) {
            pivots->weights[i][k] += factor * ((k == pivot) - pivots->weights[pivot][k]);
            self->moments[i][k] -= factor * self->moments[pivot][k];
        }
    }
}

static Interval bound_residual(const State *state, const double *weights, guint i)
{
    g_autofree Real *residual = g_new(Real, polynomial_stride(state->basis));
    PolynomialSum sum = polynomial_sum_begin(state->basis, residual, ball_point(real_zero()));
    polynomial_sum_add(&sum, ball_point(real_one()), state_polynomial(state, i));
    for (guint k = 0; k < state->n; k++)
        if (weights[k] != 0)
            polynomial_sum_add(&sum, ball_point(real_from_double(-weights[k])),
                               state_polynomial(state, k));
    polynomial_sum_end(&sum, NULL);
    return interval_from_ball(polynomial_ball(state->basis, residual));
}

/* Sets the residual of variable i. Returns how wide the pivots' sides may then be, as a share of
 * its own side; or a number below 0, the lower the worse. */
static double measure_tie(Regression *self, guint i)
{
    const double *weights = self->pivots->weights[i];
    Interval residual = bound_residual(self->states[0], weights, i);
    for (gsize c = 1; c < self->count; c++)
        residual = interval_hull(residual, bound_residual(self->states[c], weights, i));
    self->pivots->residuals[i] = residual;

    Real size = interval_magnitude(self->bounds[i]);
    double gain = 0x1p-10;
    for (guint k = 0; k < self->n; k++) {
        size = real_add(size, real_times(interval_magnitude(self->bounds[k]), fabs(weights[k])));
        gain += fabs(weights[k]);
    }
    Real taken = real_add(interval_width(residual), real_rounding(16 * self->n, size));
    double left = 1 - real_ratio(taken, self->widths[i]);
    return left > 0 ? left / gain : isnan(left) ? -INFINITY : left;
}

/* Returns the tied variable that is told worst, with its measure, and sets the pivots' width. */
static guint measure_ties(Regression *self, double *least)
{
    guint worst = 0;
    *least = INFINITY;
    self->pivots->width = real_from_double(INFINITY);
    for (guint i = 0; i < self->n; i++) {
        if (!is_tied(self->pivots, i))
            continue;
        double share = measure_tie(self, i);
        self->pivots->width = real_min(self->pivots->width, real_times(self->widths[i], share));
        worst = share < *least ? i : worst;
        *least = MIN(*least, share);
    }
    return worst;
}

Pivots *pivots_choose(const State *const *states, gsize count, guint64 variables,
                      const Real *widths, const Interval *bounds)
{
    g_autofree Regression *self = g_new(Regression, 1);
    *self = (Regression){states, count, states[0]->n, widths, bounds, .pivots = g_new0(Pivots, 1)};
    self->pivots->tied = variables;
    for (gsize c = 0; c < count; c++)
        add_moments(self, states[c], widths[__builtin_ctzll(variables)]);
    for (guint rank = 0;; rank++) {
        double share;
        guint worst = measure_ties(self, &share);
        if (rank > 0 && share > 0 && pow(share, rank) >= TIED_VOLUME)
            return self->pivots;
        add_pivot(self, worst);
    }
}

void pivots_complete(const Pivots *pivots, guint n, Interval *box)
{
    for (guint i = 0; i < n; i++) {
        if (!is_tied(pivots, i))
            continue;
        Interval side = pivots->residuals[i];
        for (guint k = 0; k < n; k++)
            if (pivots->weights[i][k] != 0)
                side = interval_add(
                    side, interval_mul(box[k], interval_from_double(pivots->weights[i][k])));
        box[i] = interval_intersect(box[i], side);
    }
}

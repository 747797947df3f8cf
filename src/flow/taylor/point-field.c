/* Reads the field and its Jacobian off a series of order 1. */
#include "flow/taylor/point-field.h"

#include <math.h>

/* Power iterations. The first half forget the units, and the second half measure. */
#define POWER_STEPS 4

PointField *point_field_new(const Tape *tape)
{
    PointField *self = g_new(PointField, 1);
    self->balls = basis_new(0, 0);
    self->series = series_new(tape, self->balls, 1, true);
    self->series->crosses_kinks = true;
    self->jacobian = g_new0(double, (gsize)tape->n * tape->n);
    return self;
}

void point_field_free(PointField *self)
{
    series_free(self->series);
    basis_free(self->balls);
    g_free(self->jacobian);
    g_free(self);
}

void point_field_set(PointField *self, guint i, Real x)
{
    polynomial_set_ball(self->balls, series_at(self->series, i, 0), ball_point(x));
}

bool point_field_evaluate(PointField *self, Real time, Real h, double *jacobian)
{
    Series *series = self->series;
    guint n = series->tape->n, v = series->tape->n_field;
    if (series_expand(series, ball_point(time), ball_point(h), NULL) != NO_NODE)
        return false;
    if (jacobian != NULL && series_takes_axes(series)) {
        series_expand_axes(series, NULL, NULL, NULL);
        for (guint k = 0; k < n * n; k++)
            jacobian[k] = real_to_double(series_axes_at(series, v + k / n, 1)[k % n], MPFR_RNDN);
        return true;
    }
    for (guint j = 0; j < n && jacobian != NULL; j++) {
        for (guint i = 0; i < n; i++)
            point_field_set(self, v + i, real_from_double(i == j));
        series_expand_tangent(series, NULL);
        for (guint i = 0; i < n; i++)
            jacobian[i * n + j] = real_to_double(series_at(series, v + i, 1)[0], MPFR_RNDN);
    }
    return true;
}

static double estimate_perron_root(gsize n, const double *matrix)
{
    double x[MAX_VARIABLES], y[MAX_VARIABLES], sums[POWER_STEPS + 1] = {0};
    for (gsize i = 0; i < n; i++)
        x[i] = 1;
    for (guint step = 1; step <= POWER_STEPS; step++) {
        for (gsize i = 0; i < n; i++) {
            y[i] = 0;
            for (gsize j = 0; j < n; j++)
                y[i] += fabs(matrix[i * n + j]) * x[j];
            sums[step] += y[i];
        }
        memcpy(x, y, n * sizeof(double));
    }
    double root = sqrt(sums[POWER_STEPS] / sums[POWER_STEPS - 2]);
    return isfinite(root) ? root : 0;
}

Reach point_field_measure(PointField *self, const State *state, Real h)
{
    gsize n = state->n;
    for (guint i = 0; i < n; i++)
        point_field_set(self, i, state_polynomial(state, i)[0]);
    if (!point_field_evaluate(self, state->time.lo, h, self->jacobian))
        return (Reach){0, 0};
    double trace = 0, magnitude = estimate_perron_root(n, self->jacobian);
    for (gsize i = 0; i < n; i++)
        trace += self->jacobian[i * n + i];
    return (Reach){magnitude, fmin(-trace, magnitude)};
}

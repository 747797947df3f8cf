/* Solves for the centre first. Its Newton matrix then serves the terms in s, which come right one
 * degree at a time, and the axes. */
#include "flow/implicit/collocation.h"

#include <complex.h>
#include <math.h>

#include "flow/implicit/radau.h"
#include "flow/taylor/point-field.h"
#include "number/matrix/lu.h"

/* A step that needs more iterations is too long to be accurate anyway. */
#define MAX_ITERATIONS 12

/* The matrix is kept once a correction is this share of the first: it is then as good as W needs.
 */
#define SETTLED 1e-3

/* The last correction is this share of the tolerance, since derivatives enlarge what it leaves. */
#define CONVERGED (1.0 / 1024)

/* A correction that does not shrink by this is rounding, or else diverges. */
#define CONTRACTION 0.5

/* W follows a mode that decays by up to this many time constants for each point. */
#define FOLLOWED_DECAY 1.0

struct Collocation {
    Curve curve;
    guint degree;
    Radau radau;
    PointField *centre;
    Series *series;    /* of order 1, in s */
    guint size;        /* the unknowns of one monomial: n at each point */
    Real *rises;       /* for each monomial and unknown, the value less that of P */
    Real *rates;       /* likewise h·f there */
    Real *slow_axis;   /* a column of W on trial */
    double *jacobians; /* h·Df at each point */
    double *matrix, *correction;
    guint *pivots;
};

Collocation *collocation_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
{
    gsize n = tape->n, size = n * n_terms;
    Collocation *self = g_new(Collocation, 1);
    *self =
        (Collocation){{n, n_terms, basis, .terms = g_new0(Real, size * polynomial_stride(basis)),
                       .axes = g_new0(Real, n * size)},
                      degree,
                      .centre = point_field_new(tape),
                      .series = series_new(tape, basis, 1, false),
                      .size = size,
                      .rises = g_new0(Real, size * basis->size),
                      .rates = g_new0(Real, size * basis->size),
                      .slow_axis = g_new0(Real, size),
                      .jacobians = g_new0(double, n *size),
                      .matrix = g_new0(double, size *size),
                      .correction = g_new0(double, size),
                      .pivots = g_new0(guint, size)};
    self->curve.jacobian = self->jacobians + n_terms / 2 * n * n;
    self->series->crosses_kinks = true;
    radau_init(&self->radau, n_terms);
    return self;
}

void collocation_free(Collocation *self)
{
    point_field_free(self->centre);
    series_free(self->series);
    g_free(self->curve.terms);
    g_free(self->curve.axes);
    g_free(self->rises);
    g_free(self->rates);
    g_free(self->slow_axis);
    g_free(self->jacobians);
    g_free(self->matrix);
    g_free(self->correction);
    g_free(self->pivots);
    g_free(self);
}

/* ---- Newton's method ---- */

static Real time_at_point(const Collocation *self, guint p)
{
    return real_add(self->curve.now,
                    real_times(self->curve.length, (self->radau.points[p] + 1) / 2));
}

static bool evaluate_centre(Collocation *self, const State *state, bool with_jacobians)
{
    gsize n = state->n;
    for (guint p = 0; p < self->radau.count; p++) {
        for (guint i = 0; i < n; i++)
            point_field_set(self->centre, i,
                            real_add(state_polynomial(state, i)[0], self->rises[p * n + i]));
        if (!point_field_evaluate(self->centre, time_at_point(self, p), self->curve.length,
                                  with_jacobians ? self->jacobians + p * n * n : NULL))
            return false;
        for (guint i = 0; i < n; i++)
            self->rates[p * n + i] = series_at(self->centre->series, i, 1)[0];
    }
    return true;
}

static bool evaluate_cell(Collocation *self, const State *state)
{
    const Basis *basis = state->basis;
    for (guint p = 0, unknown = 0; p < self->radau.count; p++, unknown += state->n) {
        for (guint i = 0; i < state->n; i++) {
            Real *x = series_at(self->series, i, 0);
            for (gsize a = 0; a < basis->size; a++)
                x[a] = real_add(state_polynomial(state, i)[a],
                                self->rises[a * self->size + unknown + i]);
            polynomial_finish(basis, x, real_zero());
        }
        if (series_expand(self->series, ball_point(time_at_point(self, p)),
                          ball_point(self->curve.length), NULL) != NO_NODE)
            return false;
        for (guint i = 0; i < state->n; i++)
            for (gsize a = 1; a < basis->size; a++)
                self->rates[a * self->size + unknown + i] = series_at(self->series, i, 1)[a];
    }
    return true;
}

static bool factorise_newton_matrix(Collocation *self)
{
    gsize n = self->curve.n, size = self->size;
    memset(self->matrix, 0, size * size * sizeof(double));
    for (gsize p = 0; p < self->radau.count; p++)
        for (gsize i = 0; i < n; i++) {
            double *row = self->matrix + (p * n + i) * size;
            for (gsize other = 0; other < self->radau.count; other++)
                row[other * n + i] = self->radau.derivatives[p][other];
            for (gsize j = 0; j < n; j++)
                row[p * n + j] -= self->jacobians[(p * n + i) * n + j];
        }
    return lu_factorise(size, self->matrix, self->pivots);
}

/* Corrects the rises of one monomial, and returns the size of the correction. */
static double correct_monomial(Collocation *self, gsize a)
{
    gsize n = self->curve.n;
    Real *rises = self->rises + a * self->size;
    for (gsize p = 0; p < self->radau.count; p++)
        for (gsize i = 0; i < n; i++) {
            Real residual = self->rates[a * self->size + p * n + i];
            for (gsize other = 0; other < self->radau.count; other++)
                residual = real_sub(
                    residual, real_times(rises[other * n + i], self->radau.derivatives[p][other]));
            self->correction[p * n + i] = real_to_double(residual, MPFR_RNDN);
        }
    lu_solve(self->size, self->matrix, self->pivots, self->correction);
    double sum = 0;
    for (gsize k = 0; k < self->size; k++) {
        rises[k] = real_add(rises[k], real_from_double(self->correction[k]));
        sum += fabs(self->correction[k]);
    }
    return sum / self->radau.count;
}

static bool solve_centre(Collocation *self, const State *state, double enough)
{
    double first = 0, last = INFINITY;
    for (guint i = 0; i < MAX_ITERATIONS; i++) {
        bool is_settled = last <= SETTLED * first;
        if (!evaluate_centre(self, state, !is_settled) ||
            (!is_settled && !factorise_newton_matrix(self)))
            return false;
        double size = correct_monomial(self, 0);
        if (size <= enough)
            return true;
        if (!(size < CONTRACTION * last) && (i > 2 || !isfinite(size)))
            return isfinite(size) && size < CONVERGED * first;
        first = MAX(first, size);
        last = size;
    }
    return true;
}

static bool solve_cell(Collocation *self, const State *state, double enough)
{
    const Basis *basis = state->basis;
    guint top = MIN(basis->degree, self->degree);
    double size = INFINITY;
    for (guint i = 0; top > 0 && i <= top && size > enough; i++) {
        if (!evaluate_cell(self, state))
            return false;
        size = 0;
        for (gsize a = 1; a < basis->starts[top + 1]; a++)
            size += correct_monomial(self, a);
    }
    return true;
}

/* ---- The polynomials ---- */

/* Replaces values at the points by the coefficients of their polynomial in u. Divided differences
 * lose fewer digits than a matrix would. */
static void interpolate_points(const Radau *radau, Real *c)
{
    guint count = radau->count;
    for (guint k = 1; k < count; k++)
        for (guint p = count - 1; p >= k; p--)
            c[p] = real_div(real_sub(c[p], c[p - 1]),
                            real_sub(real_from_double(radau->points[p]),
                                     real_from_double(radau->points[p - k])));
    for (guint k = count - 1; k-- > 0;)
        for (guint p = k; p + 1 < count; p++)
            c[p] = real_sub(c[p], real_times(c[p + 1], radau->points[k]));
}

/* Removes the term of degree k with a multiple of Chebyshev's polynomial. Merely dropping it would
 * undo the cancellation among the terms of a ripple, and each step would make that larger. */
static void economise(Real *c, guint k)
{
    Real term = c[k];
    for (guint j = 1; 2 * j <= k; j++) {
        term = real_times(term, -(k - 2.0 * j + 2) * (k - 2.0 * j + 1) / (4.0 * j * (k - j)));
        c[k - 2 * j] = real_sub(c[k - 2 * j], term);
    }
}

static void write_terms(Collocation *self, const State *state, guint i)
{
    const Basis *basis = state->basis;
    const Curve *curve = &self->curve;
    for (guint d = 0; d <= MIN(basis->degree, self->degree); d++)
        for (gsize a = basis->starts[d]; a < basis->starts[d + 1]; a++) {
            Real c[RADAU_MAX_POINTS] = {0};
            for (gsize p = 0; p < curve->n_terms; p++)
                c[p] = self->rises[a * self->size + p * state->n + i];
            interpolate_points(&self->radau, c);
            for (guint k = curve->n_terms - 1; d + k > self->degree; k--)
                economise(c, k);
            c[0] = real_add(c[0], state_polynomial(state, i)[a]);
            for (guint k = 0; k < curve->n_terms && d + k <= self->degree; k++)
                curve_term(curve, i, k)[a] = c[k];
        }
    for (guint k = 0; k < curve->n_terms; k++)
        polynomial_finish(basis, curve_term(curve, i, k), real_zero());
}

/* An axis without the modes that die away within a few points. A polynomial would answer those with
 * a ripple, whose defect is far more than what is left of them. Returns whether there were any. */
static bool drop_fast_modes(const Collocation *self, const Eigenbasis *modes, const double *whole,
                            double *axis)
{
    gsize n = modes->n;
    bool has_dropped = false;
    memcpy(axis, whole, n * sizeof(double));
    for (gsize k = 0; k < n; k++) {
        if (creal(modes->values[k]) > -FOLLOWED_DECAY * self->radau.count)
            continue;
        Complex share = 0;
        for (gsize i = 0; i < n; i++)
            share += modes->rows[k * n + i] * whole[i];
        for (gsize i = 0; i < n; i++)
            axis[i] -= creal(modes->columns[i * n + k] * share);
        has_dropped = true;
    }
    return has_dropped;
}

/* Solves for the values themselves, so that a fast direction leaves a small number and no
 * difference. Returns how far the polynomial starts from `axis`, which is the size of its ripple.
 */
static double write_axis(Collocation *self, const State *state, const double *axis, Real *out)
{
    gsize n = state->n;
    double ripple = 0;
    for (gsize p = 0; p < self->radau.count; p++) {
        double weight = 0;
        for (guint other = 0; other < self->radau.count; other++)
            weight += self->radau.derivatives[p][other];
        for (gsize i = 0; i < n; i++)
            self->correction[p * n + i] = weight * axis[i];
    }
    lu_solve(self->size, self->matrix, self->pivots, self->correction);
    for (guint i = 0; i < n; i++) {
        Real *c = out + (gsize)i * self->radau.count;
        for (gsize p = 0; p < self->radau.count; p++)
            c[p] = real_from_double(self->correction[p * n + i]);
        interpolate_points(&self->radau, c);
        double gap = axis[i];
        for (guint k = 0; k < self->radau.count; k++)
            gap -= (k % 2 == 0 ? 1 : -1) * real_to_double(c[k], MPFR_RNDN);
        ripple += fabs(real_ratio(real_from_double(gap), state_units(state)[i]));
    }
    return ripple;
}

const Curve *collocation_solve(Collocation *self, const State *state, Real length, Real tolerance)
{
    self->curve.now = state->time.lo;
    self->curve.length = length;
    memset(self->rises, 0, (gsize)self->size * state->basis->size * sizeof(Real));
    double enough = CONVERGED * real_to_double(tolerance, MPFR_RNDN);
    if (!solve_centre(self, state, enough) || !solve_cell(self, state, enough))
        return NULL;
    for (guint i = 0; i < state->n; i++)
        write_terms(self, state, i);
    return &self->curve;
}

/* The modes are those of the step's middle. So an axis that is slow at the start does better whole.
 */
void collocation_follow_axes(Collocation *self, const State *state, const Eigenbasis *modes)
{
    for (guint j = 0; j < state->n; j++) {
        double whole[MAX_VARIABLES] = {0}, slow[MAX_VARIABLES];
        for (guint i = 0; i < state->n; i++)
            whole[i] = real_to_double(state_axes(state)[j * state->n + i], MPFR_RNDN);
        Real *column = curve_axis(&self->curve, j, 0);
        double ripple = write_axis(self, state, whole, column);
        if (drop_fast_modes(self, modes, whole, slow) &&
            write_axis(self, state, slow, self->slow_axis) <= ripple)
            memcpy(column, self->slow_axis, self->size * sizeof(Real));
    }
}

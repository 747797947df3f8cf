/* Expands tapes on points, and reads their guards. */
#include "flow/switch/points.h"

#include <string.h>

#include "number/polynomial/polynomial-range.h"

/* A coordinate is worth halving if it has this share of the greatest influence. */
#define NOTABLE_SHARE 0.125

Points *points_new(guint n, const Basis *basis)
{
    Points *points = g_malloc(sizeof(Points) + (n + 1) * polynomial_stride(basis) * sizeof(Real));
    points->n = n;
    points->basis = basis;
    return points;
}

Points *points_new_state(const State *state)
{
    const Basis *basis = state->basis;
    Points *points = points_new(state->n, basis);
    for (guint i = 0; i < state->n; i++)
        polynomial_truncate(basis, points_at(points, i), basis, state_polynomial(state, i),
                            state_margin(state, i));
    polynomial_set_ball(basis, points_time(points), ball_from_interval(state->time));
    return points;
}

Points *points_new_box(const Switching *self, const Interval *box, Interval time)
{
    Points *points = points_new(self->n, self->balls);
    for (guint i = 0; i <= self->n; i++)
        polynomial_set_ball(self->balls, points_at(points, i),
                            ball_from_interval(i < self->n ? box[i] : time));
    return points;
}

Points *points_widen(const Points *points, const Basis *basis, const Real *margins)
{
    Points *wider = points_new(points->n, basis);
    for (guint i = 0; i <= points->n; i++)
        polynomial_truncate(basis, points_at(wider, i), points->basis, points_at(points, i),
                            margins != NULL && i < points->n ? margins[i] : real_zero());
    return wider;
}

Series *points_expand(Switching *self, const Points *points, const Tape *tape, guint order, Real h,
                      bool with_tangent)
{
    g_autoptr(Series) series = series_new(tape, points->basis, order, with_tangent);
    series->crosses_kinks = order <= PROBE_ORDER;
    series->start_time = points_time(points);
    for (guint i = 0; i < points->n; i++)
        memcpy(series_at(series, i, 0), points_at(points, i),
               polynomial_stride(points->basis) * sizeof(Real));
    guint obstacle = series_expand(series, polynomial_ball(points->basis, points_time(points)),
                                   ball_point(h), NULL);
    series->start_time = NULL;
    if (obstacle == NO_NODE)
        return g_steal_pointer(&series);
    self->obstacle = &tape->nodes[obstacle];
    return NULL;
}

Real *guard_get_term(const Mode *mode, guint j, const Series *series, guint k)
{
    const Basis *basis = series->basis;
    const Guard *guard = mode_get_guard(mode, j);
    Real *term = g_memdup2(series_at(series, series->tape->tests[j].value, k),
                           polynomial_stride(basis) * sizeof(Real));
    if (k == 0 && guard->offset != 0)
        polynomial_shift(basis, term, term, ball_point(real_from_double(-(double)guard->offset)));
    for (guint a = 0; a < basis->size && guard->sign < 0; a++)
        term[a] = real_neg(term[a]);
    return term;
}

int guard_get_sign(const Mode *mode, guint j, const Series *series, guint k)
{
    g_autofree Real *term = guard_get_term(mode, j, series, k);
    return held_sign(series->basis, term);
}

static guint64 find_notable_coordinates(const Basis *basis, const Real *p)
{
    Real most = real_zero();
    guint64 notable = 0;
    for (guint j = 0; j < basis->m; j++)
        most = real_max(most, polynomial_slope(basis, p, j, 1));
    for (guint j = 0; j < basis->m; j++)
        if (real_less(real_times(most, NOTABLE_SHARE), polynomial_slope(basis, p, j, 1)))
            notable |= G_GUINT64_CONSTANT(1) << j;
    return notable;
}

bool guard_blame(Switching *self, JamKind kind, const Mode *mode, guint j, const Series *series)
{
    self->jam = (Jam){kind, mode_get_guard(mode, j)->operation, 0};
    for (guint k = 0; series != NULL && k < MIN(series->order, PROBE_ORDER); k++)
        self->jam.coordinates |= find_notable_coordinates(
            series->basis, series_at(series, series->tape->tests[j].value, k));
    return false;
}

Interval held_range(const Basis *basis, const Real *p)
{
    if (basis->degree < 2)
        return interval_from_ball(polynomial_ball(basis, p));
    g_autofree Real *scratch = polynomials_new(basis, 1);
    return polynomial_range(basis, p, scratch);
}

int held_sign(const Basis *basis, const Real *p)
{
    Interval range = interval_from_ball(polynomial_ball(basis, p));
    bool is_decided = interval_is_positive(range) || interval_is_negative(range);
    if (!is_decided && basis->degree >= 2 &&
        real_less(polynomial_norms(basis, p)[1], real_times(real_abs(p[0]), 2)))
        range = held_range(basis, p);
    return interval_is_finite(range) ? interval_is_positive(range) - interval_is_negative(range)
                                     : 0;
}

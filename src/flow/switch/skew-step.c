/* StepA and StepB, with a polynomial in s for the length. docs/proof-jumps.md has the argument. */
#include "flow/switch/skew-step.h"

#include <string.h>

/* The box leaves this share of its width for the Taylor remainder. */
#define ROOM_SHARE 0x1p-10

/* A remainder of more than this many step tolerances calls for a shorter step. */
#define MOST_TOLERANCES 1024

SkewSet skew_set_new(const Switching *self, const State *state)
{
    guint n = self->n;
    SkewSet set = {points_new_state(state), polynomials_new(self->linear, (gsize)n * n),
                   g_new(Real, n), real_zero()};
    memcpy(set.points->data, state_polynomial(state, 0),
           n * polynomial_stride(state->basis) * sizeof(Real));
    for (guint j = 0; j < n; j++) {
        set.radii[j] = state_radius(state, j);
        for (guint i = 0; i < n; i++)
            polynomial_set_ball(self->linear, skew_set_edge(self, &set, j, i),
                                ball_point(state_axes(state)[j * n + i]));
    }
    return set;
}

SkewSet skew_set_copy(const Switching *self, const SkewSet *set)
{
    gsize n = self->n;
    return (SkewSet){points_widen(set->points, set->points->basis, NULL),
                     g_memdup2(set->edges, n * n * polynomial_stride(self->linear) * sizeof(Real)),
                     g_memdup2(set->radii, n * sizeof(Real)), set->remainder};
}

void skew_set_clear(SkewSet *set)
{
    g_clear_pointer(&set->points, g_free);
    g_clear_pointer(&set->edges, g_free);
    g_clear_pointer(&set->radii, g_free);
}

Points *skew_set_enclose(const Switching *self, const SkewSet *set, const Basis *basis)
{
    g_autofree Real *margins = g_new0(Real, self->n);
    for (guint j = 0; j < self->n; j++)
        for (guint i = 0; i < self->n; i++)
            margins[i] = real_add_product(
                margins[i], set->radii[j],
                polynomial_magnitude(self->linear, skew_set_edge(self, set, j, i)));
    return points_widen(set->points, basis, margins);
}

void skew_multiply(const Basis *basis, Real *out, const Real *a, const Real *b, Real *table)
{
    g_assert(basis->size > 0);
    polynomial_convolve(basis, out, a, b, 1, (ProductTable){basis, table});
}

void skew_sum(const Basis *basis, Real *out, const Real *terms, guint count, const Real *u)
{
    gsize stride = polynomial_stride(basis);
    g_autofree Real *product = g_new0(Real, polynomial_scratch_size(basis));
    memcpy(out, terms + (count - 1) * stride, stride * sizeof(Real));
    for (guint k = count - 1; k-- > 0;) {
        skew_multiply(basis, product, out, u, product + stride);
        polynomial_add(basis, out, terms + k * stride, 1, product);
    }
}

/* ---- The box ---- */

/* Σ_{i<k} reachⁱ·c_i, for each variable and for the time. */
static Points *propose_skew_box(Switching *self, const SkewSet *set, const Tape *tape, Skew skew)
{
    g_autofree Points *start = skew_set_enclose(self, set, self->balls);
    g_autoptr(Series) series = points_expand(self, start, tape, skew.order - 1, skew.scale, false);
    if (series == NULL)
        return NULL;
    g_autofree Interval *box = g_new0(Interval, self->n);
    for (guint i = 0; i < self->n; i++)
        for (guint k = skew.order; k-- > 0;)
            box[i] = interval_add(interval_mul(box[i], skew.reach),
                                  held_range(self->balls, series_at(series, i, k)));
    return points_new_box(self, box,
                          interval_add(held_range(self->balls, points_time(start)),
                                       interval_mul(interval_point(skew.scale), skew.reach)));
}

/* Bounds the Taylor remainders on a box. Returns whether each is strictly within its room. */
static bool bound_skew_remainders(Switching *self, const Points *box, const Tape *tape, Skew skew,
                                  const Real *rooms, Real *remainders)
{
    guint order = skew.order;
    Real longest = real_above(real_mul(real_abs(skew.scale), interval_magnitude(skew.reach)));
    g_autoptr(Series) series = points_expand(self, box, tape, order, longest, false);
    bool fits = series != NULL;
    for (guint i = 0; i < self->n && series != NULL; i++) {
        remainders[i] = polynomial_magnitude(self->balls, series_at(series, i, order));
        fits &= real_less(remainders[i], rooms[i]) &&
                real_is_finite(polynomial_magnitude(self->balls, points_at(box, i)));
    }
    return fits;
}

/* A variable that hardly moves gets its room from the remainder of a first try. */
static Points *prove_skew_box(Switching *self, const SkewSet *set, const Tape *tape, Skew skew,
                              Real *remainders)
{
    g_autofree Points *proposed = propose_skew_box(self, set, tape, skew);
    g_autofree Real *rooms = g_new0(Real, self->n);
    for (guint tries = 0; tries < 2 && proposed != NULL; tries++) {
        for (guint i = 0; i < self->n; i++)
            rooms[i] = real_max(
                real_times(remainders[i], 4),
                real_times(polynomial_error(self->balls, points_at(proposed, i)), ROOM_SHARE));
        g_autofree Points *box = points_widen(proposed, self->balls, rooms);
        if (bound_skew_remainders(self, box, tape, skew, rooms, remainders))
            return g_steal_pointer(&box);
    }
    return NULL;
}

static bool are_tolerable(const Switching *self, const Points *box, const Real *remainders)
{
    Real tolerance = real_times(self->settings.tolerance, MOST_TOLERANCES);
    for (guint i = 0; i < self->n; i++) {
        Real size = polynomial_magnitude(self->balls, points_at(box, i));
        if (!real_less_equal(remainders[i],
                             real_add(tolerance, real_inflate(real_rounding(16, size)))))
            return false;
    }
    return true;
}

/* ---- The step ---- */

static bool skew_edges(Switching *self, SkewSet *set, const Tape *tape, Skew skew)
{
    const Basis *linear = self->linear;
    guint count = skew.order;
    g_autofree Points *points = skew_set_enclose(self, set, linear);
    g_autoptr(Series) slopes = points_expand(self, points, tape, count - 1, skew.scale, true);
    g_autofree Real *u = polynomials_new(linear, 1);
    polynomial_truncate(linear, u, set->points->basis, skew.u, real_zero());
    for (guint j = 0; j < self->n && slopes != NULL; j++) {
        for (guint i = 0; i < self->n; i++)
            memcpy(series_at(slopes, tape->n_field + i, 0), skew_set_edge(self, set, j, i),
                   polynomial_stride(linear) * sizeof(Real));
        series_expand_tangent(slopes, NULL);
        for (guint i = 0; i < self->n; i++)
            skew_sum(linear, skew_set_edge(self, set, j, i),
                     series_at(slopes, tape->n_field + i, 0), count, u);
    }
    return slopes != NULL;
}

static bool skew_points(Switching *self, SkewSet *set, const Tape *tape, Skew skew,
                        const Real *remainders)
{
    const Basis *basis = set->points->basis;
    guint count = skew.order;
    g_autoptr(Series) values = points_expand(self, set->points, tape, count - 1, skew.scale, false);
    for (guint i = 0; i < self->n && values != NULL; i++) {
        Real *p = points_at(set->points, i);
        skew_sum(basis, p, series_at(values, i, 0), count, skew.u);
        polynomial_shift(basis, p, p, (Ball){real_zero(), remainders[i]});
        set->remainder = real_max(set->remainder, remainders[i]);
    }
    g_autofree Real *length = polynomials_new(basis, 1);
    polynomial_scale(basis, length, skew.u, ball_point(skew.scale));
    polynomial_add(basis, points_time(set->points), points_time(set->points), 1, length);
    return values != NULL;
}

Points *skew_step(Switching *self, SkewSet *set, const Tape *tape, Skew skew)
{
    g_autofree Real *remainders = g_new0(Real, self->n);
    g_autofree Points *box = prove_skew_box(self, set, tape, skew, remainders);
    if (box == NULL || !are_tolerable(self, box, remainders) ||
        !skew_edges(self, set, tape, skew) || !skew_points(self, set, tape, skew, remainders))
        return NULL;
    return g_steal_pointer(&box);
}

/* Finds the time of a crossing as a polynomial in s, and the saltation that goes with it.
 * docs/proof-jumps.md has the argument. */
#include "flow/switch/crossing.h"

#include <string.h>

#include "flow/switch/sheet-list.h"
#include "flow/switch/skew-step.h"

/* Newton's method doubles the digits, or the degrees, that are right. */
#define MAX_NEWTON_STEPS 20

/* The window reaches this far beyond the polynomial's times, as a share of them, and as a multiple
 * of their expected error. */
#define WINDOW_SHARE (1.0 / 64)
#define WINDOW_ERRORS 4

/* A wide cell's window can't be shortened, so it gets this many more Taylor terms. */
#define WIDE_ORDERS 8

/* An error of at most this many roundings is booked as rounding. */
#define CROSSING_ROUNDINGS 4096

typedef struct {
    Switching *switching;
    const Sheet *sheet;
    guint guard;
    const State *start;
    Real drift;   /* by how much the true ġ may differ from the mode's */
    Skew skew;    /* θ(s) = scale·u(s) is about the time to the switch */
    Real spare;   /* how far the window reaches beyond θ */
    SkewSet set;  /* the solutions after θ(s) */
    Real miss;    /* bounds |g(Q(s))| */
    Real delay;   /* Δ: each crosses within this of θ(s) */
    Points *near; /* W(s): holds it for that long */
} Crossing;

/* ---- The time, which proves nothing ---- */

static void drop_error(const Basis *basis, Real *p)
{
    polynomial_finish(basis, p, real_zero());
}

/* Subtracts Newton's correction from u, and returns its size; NaN if there is none. `slopes` are
 * the terms of the derivative. */
static Real improve_root(const Basis *basis, Real *u, const Real *terms, const Real *slopes,
                         guint count)
{
    gsize stride = polynomial_stride(basis);
    g_autofree Real *value = g_new0(Real, 3 * stride + polynomial_scratch_size(basis));
    Real *slope = value + stride, *inverse = slope + stride, *scratch = inverse + stride;
    skew_sum(basis, value, terms, count, u);
    skew_sum(basis, slope, slopes, count - 1, u);
    drop_error(basis, slope);
    if (!polynomial_apply(basis, inverse, ELEMENTARY_RECIPROCAL, slope, scratch))
        return real_from_double(NAN);
    skew_multiply(basis, slope, value, inverse, scratch);
    polynomial_add(basis, u, u, -1, slope);
    drop_error(basis, u);
    drop_error(basis, slope);
    return polynomial_tails(basis, slope)[0];
}

static bool solve_for_time(const Basis *basis, Real *u, const Real *terms, guint count)
{
    gsize stride = polynomial_stride(basis);
    g_autofree Real *slopes = polynomials_new(basis, count);
    for (guint k = 1; k < count; k++)
        polynomial_scale(basis, slopes + (k - 1) * stride, terms + k * stride,
                         ball_point(real_from_double(k)));
    Real last = improve_root(basis, u, terms, slopes, count);
    for (guint i = 1; i < MAX_NEWTON_STEPS && real_is_finite(last); i++) {
        Real change = improve_root(basis, u, terms, slopes, count);
        if (real_less_equal(change, real_rounding(64, polynomial_tails(basis, u)[0])) ||
            (i > 1 && real_less_equal(real_times(last, 0.5), change)))
            return true;
        last = change;
    }
    return real_is_finite(last);
}

/* Sets θ, with u of about the size 1, and a first guess of the window. */
static bool estimate_times(Crossing *self, Course *course, Real *u)
{
    const Basis *basis = self->start->basis;
    g_autofree Real *terms = course_get_terms(course, self->guard);
    if (terms == NULL)
        return false;
    Interval slope = held_range(basis, terms + polynomial_stride(basis));
    if (!interval_is_negative(slope) ||
        !solve_for_time(basis, u, terms, course_count_terms(course) - 1))
        return false;
    Real size = polynomial_magnitude(basis, u);
    Real error = real_div(polynomial_error(basis, terms), real_neg(slope.hi));
    Real spare = real_add(real_times(size, WINDOW_SHARE), real_times(error, WINDOW_ERRORS));
    self->spare = real_add(real_mul(spare, course->length),
                           real_rounding(4 * WINDOW_ERRORS, self->start->time.hi));
    self->skew =
        (Skew){real_add(real_mul(size, course->length), self->spare), u,
               .order = self->switching->settings.order + (basis->m > 0 ? WIDE_ORDERS : 0)};
    polynomial_scale(basis, u, u, ball_point(real_div(course->length, self->skew.scale)));
    drop_error(basis, u);
    return real_is_finite(self->skew.scale) && real_less(real_zero(), self->skew.scale);
}

/* ---- Up to the switch ---- */

/* The window holds the present, θ ± spare, and the time until the sheet is filled. */
static void open_window(Crossing *self)
{
    Real scale = self->skew.scale;
    Real filling = real_add_up(self->sheet->filled, real_neg(self->start->time.lo));
    Interval reach = interval_widen(held_range(self->start->basis, self->skew.u),
                                    real_above(real_div(self->spare, scale)));
    self->skew.reach = interval_hull(
        reach, (Interval){real_zero(), real_above(real_div(real_positive_part(filling), scale))});
}

/* Bounds |g| on some points; NaN if it can't. */
static Real bound_guard(const Crossing *self, const Points *points)
{
    const Mode *mode = self->sheet->mode;
    g_autoptr(Series) probe = points_probe(self->switching, points, mode);
    if (probe == NULL)
        return real_from_double(NAN);
    g_autofree Real *g = guard_get_term(mode, self->guard, probe, 0);
    return polynomial_magnitude(points->basis, g);
}

/* The points within `delay` of these in time, at up to `factor` times a probe's speeds. */
static Points *spread_points(const Points *points, const Series *probe, double factor, Real delay)
{
    g_autofree Real *margins = g_new(Real, points->n);
    for (guint i = 0; i < points->n; i++)
        margins[i] = real_mul(
            real_times(polynomial_magnitude(probe->basis, series_at(probe, i, 1)), factor), delay);
    return points_widen(points, points->basis, margins);
}

/* Moves the solutions by θ(s), and proves that g falls all through the window: along the mode's
 * solutions, and along the true ones. */
static bool move_to_switch(Crossing *self)
{
    Switching *switching = self->switching;
    const Mode *mode = self->sheet->mode;
    open_window(self);
    skew_set_clear(&self->set);
    self->set = skew_set_new(switching, self->start);
    g_autofree Points *box = skew_step(switching, &self->set, mode->tape, self->skew);
    g_autoptr(Series) probe = box != NULL ? points_probe(switching, box, mode) : NULL;
    if (probe == NULL || guard_get_sign(mode, self->guard, probe, 1) >= 0)
        return false;
    g_autofree Real *slope = guard_get_term(mode, self->guard, probe, 1);
    Real least_speed = real_neg(held_range(switching->balls, slope).hi);
    if (!real_less(self->drift, least_speed))
        return false;

    g_autofree Points *moved = skew_set_enclose(switching, &self->set, self->start->basis);
    self->miss = bound_guard(self, self->set.points);
    self->delay = real_above(real_div(bound_guard(self, moved), least_speed));
    g_free(self->near);
    self->near = spread_points(moved, probe, 1, self->delay);
    polynomial_shift(moved->basis, points_time(self->near), points_time(self->near),
                     (Ball){real_zero(), self->delay});
    return real_is_finite(self->delay) && real_is_finite(self->miss);
}

static bool reach_switch(Crossing *self)
{
    for (guint tries = 0; tries < 2; tries++) {
        if (!move_to_switch(self))
            return false;
        if (real_less_equal(self->delay, self->spare))
            return true;
        self->spare = real_times(self->delay, 2);
    }
    return false;
}

/* ---- Across it, and back ---- */

/* Whether solutions from W at a probe's speeds stay strictly inside `wider`, for the time Δ. */
static bool stays_within(const Crossing *self, const Points *wider, const Series *probe)
{
    const Basis *basis = wider->basis;
    for (guint i = 0; i < wider->n; i++) {
        Real speed = polynomial_magnitude(basis, series_at(probe, i, 1));
        Real room = real_add_down(polynomial_error(basis, points_at(wider, i)),
                                  real_neg(polynomial_error(basis, points_at(self->near, i))));
        if (!real_less(real_above(real_mul(speed, self->delay)), room))
            return false;
    }
    return true;
}

/* The new mode's field along its solutions from W, within Δ; or NULL. A variable at rest may be set
 * going by another, so each try allows for twice the speeds of the last. */
static Series *probe_beyond(const Crossing *self, const Mode *mode)
{
    g_autoptr(Series) probe = points_probe(self->switching, self->near, mode);
    for (guint tries = 0; tries <= self->near->n && probe != NULL; tries++) {
        g_autofree Points *wider = spread_points(self->near, probe, 2, self->delay);
        series_free(probe);
        probe = points_probe(self->switching, wider, mode);
        if (probe != NULL && stays_within(self, wider, probe))
            return g_steal_pointer(&probe);
    }
    return NULL;
}

/* The run of the n polynomials (f⁺ − f⁻)/ġ⁻ in the linear basis, or NULL. */
static Real *find_saltation(const Crossing *self, const Mode *beyond)
{
    const Basis *basis = self->start->basis, *linear = self->switching->linear;
    gsize stride = polynomial_stride(basis);
    g_autoptr(Series) before = points_probe(self->switching, self->near, self->sheet->mode);
    g_autoptr(Series) after = probe_beyond(self, beyond);
    if (before == NULL || after == NULL)
        return NULL;
    g_autofree Real *slope = guard_get_term(self->sheet->mode, self->guard, before, 1);
    g_autofree Real *inverse = g_new0(Real, 3 * stride + polynomial_scratch_size(basis));
    Real *jump = inverse + stride, *quotient = jump + stride, *scratch = quotient + stride;
    if (!polynomial_apply(basis, inverse, ELEMENTARY_RECIPROCAL, slope, scratch))
        return NULL;
    Real *saltation = polynomials_new(linear, self->start->n);
    for (guint i = 0; i < self->start->n; i++) {
        polynomial_add(basis, jump, series_at(after, i, 1), -1, series_at(before, i, 1));
        skew_multiply(basis, quotient, jump, inverse, scratch);
        polynomial_truncate(linear, saltation + i * polynomial_stride(linear), basis, quotient,
                            real_zero());
    }
    return saltation;
}

/* y + saltation·g(y), where g(y) = g(Q) + ∇g·B·r. */
static bool apply_saltation(const Crossing *self, SkewSet *set, const Real *saltation)
{
    Switching *switching = self->switching;
    const Basis *basis = self->start->basis, *linear = switching->linear;
    const Tape *tape = self->sheet->mode->tape;
    gsize stride = polynomial_stride(linear);
    g_autofree Points *points = skew_set_enclose(switching, set, linear);
    g_autoptr(Series) slopes = points_expand(switching, points, tape, 1, real_one(), true);
    g_autofree Real *kick = g_new0(Real, polynomial_scratch_size(linear));
    for (guint j = 0; j < switching->n && slopes != NULL; j++) {
        for (guint i = 0; i < switching->n; i++)
            memcpy(series_at(slopes, tape->n_field + i, 0), skew_set_edge(switching, set, j, i),
                   stride * sizeof(Real));
        series_expand_tangent(slopes, NULL);
        for (guint i = 0; i < switching->n; i++) {
            Real *edge = skew_set_edge(switching, set, j, i);
            skew_multiply(linear, kick, saltation + i * stride,
                          series_at(slopes, tape->tests[self->guard].tangent, 0), kick + stride);
            polynomial_add(linear, edge, edge, mode_get_guard(self->sheet->mode, self->guard)->sign,
                           kick);
        }
    }
    for (guint i = 0; i < switching->n; i++) {
        Real error = real_mul(polynomial_magnitude(linear, saltation + i * stride), self->miss);
        polynomial_shift(basis, points_at(set->points, i), points_at(set->points, i),
                         (Ball){real_zero(), error});
    }
    return slopes != NULL;
}

/* The size of what was rounded on the way: the variables, and the time at their speeds. */
static Real measure_rounded(const Crossing *self, const Mode *beyond)
{
    Real size = real_zero();
    const Mode *modes[] = {self->sheet->mode, beyond};
    g_autofree Points *box = points_widen(self->near, self->switching->balls, NULL);
    for (guint side = 0; side < G_N_ELEMENTS(modes); side++) {
        g_autoptr(Series) probe = points_probe(self->switching, box, modes[side]);
        for (guint i = 0; i < box->n && probe != NULL; i++)
            size = real_max(
                size, real_add_product(polynomial_magnitude(box->basis, points_at(box, i)),
                                       polynomial_magnitude(box->basis, series_at(probe, i, 1)),
                                       real_add(self->start->time.hi, self->skew.scale)));
    }
    return size;
}

/* Makes a state of the set. What rounding and the Taylor remainder can't explain is truncation. */
static bool store_set(const Crossing *self, const SkewSet *set, Sheet *sheet)
{
    Remainder *remainder = self->switching->remainder;
    State *state = sheet_get_state(sheet);
    const Basis *basis = state->basis;
    Real rounding = real_rounding(CROSSING_ROUNDINGS, measure_rounded(self, sheet->mode));
    remainder->linear = self->switching->linear;
    memcpy(remainder->edges, set->edges,
           (gsize)state->n * state->n * polynomial_stride(remainder->linear) * sizeof(Real));
    remainder_clear_gains(remainder);
    for (guint i = 0; i < state->n; i++) {
        Real error = polynomial_error(basis, points_at(set->points, i));
        Part part = real_less_equal(error, real_inflate(rounding)) ? PART_ROUNDING
                    : basis->m > 0                                 ? PART_TRUNCATION
                    : real_less(rounding, set->remainder)          ? PART_STEP
                                                                   : PART_ROUNDING;
        remainder_add_gain(remainder, part, i, error);
        memcpy(state_polynomial(state, i), points_at(set->points, i), basis->size * sizeof(Real));
        drop_error(basis, state_polynomial(state, i));
    }
    state->degree = basis->degree;
    return remainder_carry(remainder, state, self->switching->settings.keeps_axes);
}

static bool fill_sheet(const Crossing *self, Sheet *sheet)
{
    Skew back = {
        real_neg(self->skew.scale), self->skew.u, self->skew.order,
        interval_hull(held_range(self->start->basis, self->skew.u), interval_from_double(0))};
    g_auto(SkewSet) set = skew_set_copy(self->switching, &self->set);
    g_autofree Real *saltation = find_saltation(self, sheet->mode);
    if (saltation == NULL || !apply_saltation(self, &set, saltation))
        return false;
    g_autofree Points *box = skew_step(self->switching, &set, sheet->mode->tape, back);
    return box != NULL && store_set(self, &set, sheet);
}

static GPtrArray *pass_switch(Crossing *self, Course *course, Real *emptied)
{
    g_autofree Real *u = polynomials_new(self->start->basis, 1);
    if (!estimate_times(self, course, u) || !reach_switch(self))
        return NULL;
    Real last = held_range(self->start->basis, points_time(self->near)).hi;
    *emptied = real_max(last, real_above(self->start->time.hi));
    g_autoptr(GPtrArray) sheets =
        sheets_enter(self->switching, self->sheet, self->guard, self->near, self->start);
    for (guint i = 0; sheets != NULL && i < sheets->len; i++) {
        ((Sheet *)sheets->pdata[i])->filled = *emptied;
        if (!fill_sheet(self, sheets->pdata[i]))
            return NULL;
    }
    return g_steal_pointer(&sheets);
}

GPtrArray *crossing_make(Course *course, const Sheet *sheet, guint j, Real *emptied)
{
    Crossing self = {course->switching, sheet, j, course->start,
                     .drift = course_get_drift(course, j)};
    GPtrArray *sheets = pass_switch(&self, course, emptied);
    skew_set_clear(&self.set);
    g_free(self.near);
    return sheets;
}

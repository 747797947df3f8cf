/* A set of points in space and time for each s, and the fields and guards of modes on it. */
#pragma once

#include "flow/jam.h"
#include "flow/remainder.h"
#include "flow/stepper.h"
#include "flow/switch/mode.h"

/* What all work on one cell's switches shares. */
typedef struct {
    Modes *modes;
    StepSettings settings;
    guint n;
    Basis *balls, *linear;
    Remainder *remainder;
    GPtrArray *steppers; /* see mode-stepper.h */
    Interruption interruption;
    Jam jam;              /* the last reason for a failure */
    const Node *obstacle; /* the last node that failed, or NULL */
} Switching;

/* One block, freed with g_free(). */
typedef struct {
    guint n;
    const Basis *basis;
    Real data[]; /* a run: the n variables, and then the elapsed time */
} Points;

static inline Real *points_at(const Points *points, guint i)
{
    return (Real *)points->data + i * polynomial_stride(points->basis);
}

static inline Real *points_time(const Points *points)
{
    return points_at(points, points->n);
}

/* Its polynomials are yet to be written. */
Points *points_new(guint n, const Basis *basis) PER_PRECISION(points_new);

/* P(s) ± |A|·R. */
Points *points_new_state(const State *state) PER_PRECISION(points_new_state);
Points *points_new_box(const Switching *self, const Interval *box, Interval time)
    PER_PRECISION(points_new_box);

/* A copy in that basis, of the same or a lower degree, widened by n margins unless that is NULL. */
Points *points_widen(const Points *points, const Basis *basis, const Real *margins)
    PER_PRECISION(points_widen);

/* The series from those points, for a step of h. NULL, with the obstacle set, if the tape may not
 * be smooth there; up to PROBE_ORDER, Lipschitz will do. */
Series *points_expand(Switching *self, const Points *points, const Tape *tape, guint order, Real h,
                      bool with_tangent) PER_PRECISION(points_expand);

/* With h = 1, a series of this order has f, and each guard's g and ġ. */
#define PROBE_ORDER KINK_ORDER

static inline Series *points_probe(Switching *self, const Points *points, const Mode *mode)
{
    return points_expand(self, points, mode->tape, PROBE_ORDER, real_one(), false);
}

/* A series that has only each guard's g. */
static inline Series *points_probe_guards(Switching *self, const Points *points, const Mode *mode)
{
    return points_expand(self, points, mode->guard_tape, 1, real_one(), false);
}

/* Coefficient k of guard j, below the order of a series of that mode. The caller frees it. */
Real *guard_get_term(const Mode *mode, guint j, const Series *series, guint k)
    PER_PRECISION(guard_get_term);

/* Its sign, or 0 if that is in doubt. */
int guard_get_sign(const Mode *mode, guint j, const Series *series, guint k)
    PER_PRECISION(guard_get_sign);

/* Blames guard j, and the coordinates on which its g and ġ in that series depend most. Returns
 * false. */
bool guard_blame(Switching *self, JamKind kind, const Mode *mode, guint j, const Series *series)
    PER_PRECISION(guard_blame);

/* The range of whatever a polynomial holds, and its sign or 0. */
Interval held_range(const Basis *basis, const Real *p) PER_PRECISION(held_range);
int held_sign(const Basis *basis, const Real *p) PER_PRECISION(held_sign);

static inline Real *polynomials_new(const Basis *basis, gsize count)
{
    return g_new0(Real, count * polynomial_stride(basis));
}

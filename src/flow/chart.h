/* The coordinates in which an Euler tube runs: x itself, or y = π(x) for a radical transform π.
 *
 * π is z = Px − c followed by y_i = z_i^−d. P has the rows z_k = a·x_k for one pivot k, and
 * z_i = x_i + b_i·z_k, chosen so that z ≥ 1 and z′ ≥ 1 on the stage. Then y′ = g(y) contracts once
 * d is large enough. Any such π is a valid change of coordinates: only the gain rests on the
 * choice. */
#pragma once

#include "flow/tape.h"

typedef struct {
    guint degree; /* d */
    guint pivot;  /* k */
    Real *slopes; /* a at the pivot, and b_i elsewhere */
    Real *shifts; /* c */
} Transform;

void transform_free(Transform *transform) PER_PRECISION(transform_free);

/* Scratch space for one thread. Each call that can fail returns false where a box leaves the domain
 * of f or of π, or overflows. */
typedef struct {
    guint n;
    const Tape *tape;
    const Transform *transform; /* NULL for the identity; set by the owner */
    Interval *field;            /* these two are set by chart_evaluate() */
    Interval *jacobian;
    Interval *values, *x, *z;
} Chart;

Chart *chart_new(const Tape *tape) PER_PRECISION(chart_new);
void chart_free(Chart *chart) PER_PRECISION(chart_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Chart, chart_free)

/* These enclose π(x) and π⁻¹(y). The output may be the input. */
bool chart_enter(Chart *chart, Interval *y, const Interval *x) PER_PRECISION(chart_enter);
bool chart_leave(Chart *chart, Interval *x, const Interval *y) PER_PRECISION(chart_leave);

/* Encloses g, and if asked its Jacobian, on a box in y. */
bool chart_evaluate(Chart *chart, const Interval *y, Interval time, bool with_jacobian)
    PER_PRECISION(chart_evaluate);

/* A bound of μ₂(J_g) on a box in y; infinite if there is none. */
Real chart_log_norm(Chart *chart, const Interval *y, Interval time) PER_PRECISION(chart_log_norm);

/* After either of those two: a bound of ‖J_g·v‖₂ for every v in a box. */
Real chart_bound_stretch(Chart *chart, const Interval *v) PER_PRECISION(chart_bound_stretch);

/* The transform for a stage with the full enclosure `full`, or NULL if none makes μ₂ negative
 * there. It leaves the chart at the identity. */
Transform *chart_find_transform(Chart *chart, const Interval *full, Interval time)
    PER_PRECISION(chart_find_transform);

/* TransformBound: the share of a distance δ in x that a tube in y may have, over the box `full`. It
 * only guides the choice of step. */
double chart_transform_bound(Chart *chart, const Interval *full)
    PER_PRECISION(chart_transform_bound);

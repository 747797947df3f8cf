/* The coordinates in which an Euler tube runs: x itself, or y = π(x) for a radical transform π.
 *
 * π is z = Px − c followed by y_i = z_i^−d. P has the rows z_k = a·x_k for one pivot k, and
 * z_i = x_i + b_i·z_k, chosen so that z ≥ 1 and z′ ≥ 1 on the stage. Then y′ = g(y) contracts once
 * d is large enough. Any such π is a valid change of coordinates: only the gain rests on the
 * choice. */
#pragma once

#include "flow/tape/tape.h"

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
    Interval *field;            /* these two are set by transformed_evaluate() */
    Interval *jacobian;
    Interval *values, *x, *z;
} TransformedField;

TransformedField *transformed_new(const Tape *tape) PER_PRECISION(transformed_new);
void transformed_free(TransformedField *transformed) PER_PRECISION(transformed_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TransformedField, transformed_free)

/* These enclose π(x) and π⁻¹(y). The output may be the input. */
bool transformed_enter(TransformedField *transformed, Interval *y, const Interval *x)
    PER_PRECISION(transformed_enter);
bool transformed_leave(TransformedField *transformed, Interval *x, const Interval *y)
    PER_PRECISION(transformed_leave);

/* Encloses g, and if asked its Jacobian, on a box in y. */
bool transformed_evaluate(TransformedField *transformed, const Interval *y, Interval time,
                          bool with_jacobian) PER_PRECISION(transformed_evaluate);

/* A bound of μ₂(J_g) on a box in y; infinite if there is none. */
Real transformed_log_norm(TransformedField *transformed, const Interval *y, Interval time)
    PER_PRECISION(transformed_log_norm);

/* After either of those two: a bound of ‖J_g·v‖₂ for every v in a box. */
Real transformed_bound_stretch(TransformedField *transformed, const Interval *v)
    PER_PRECISION(transformed_bound_stretch);

/* The transform for a stage with the full enclosure `full`, or NULL if none makes μ₂ negative
 * there. It leaves no transform set. */
Transform *transformed_find_transform(TransformedField *transformed, const Interval *full,
                                      Interval time) PER_PRECISION(transformed_find_transform);

/* TransformBound: the share of a distance δ in x that a tube in y may have, over the box `full`. It
 * only guides the choice of step. */
double transformed_transform_bound(TransformedField *transformed, const Interval *full)
    PER_PRECISION(transformed_transform_bound);

/* The field and its Jacobian at one point, roughly. */
#pragma once

#include "flow/state.h"
#include "flow/taylor/series.h"

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    Basis *balls;
    Series *series;   /* of order 1: after point_field_evaluate(), coefficient 1 is h·f */
    double *jacobian; /* after point_field_measure(), h·Df by rows */
} PointField;

PointField *point_field_new(const Tape *tape) PER_PRECISION(point_field_new);
void point_field_free(PointField *self) PER_PRECISION(point_field_free);

void point_field_set(PointField *self, guint i, Real x) PER_PRECISION(point_field_set);

/* At the point that was set. Unless `jacobian` is NULL, it gets h·Df by rows. Returns false outside
 * the field's domain. */
bool point_field_evaluate(PointField *self, Real time, Real h, double *jacobian)
    PER_PRECISION(point_field_evaluate);

/* How far a step reaches, in time constants. */
typedef struct {
    double magnitude; /* about the spectral radius of h·|Df| */
    double decay;     /* about the fastest decay: at most that, and at most minus the trace */
} Reach;

/* At the centre of a state; both are 0 if that is outside the domain. */
Reach point_field_measure(PointField *self, const State *state, Real h)
    PER_PRECISION(point_field_measure);

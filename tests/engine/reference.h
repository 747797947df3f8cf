/* A high-precision reference that shares no mathematics with the engine: the field is evaluated in
 * plain MPFR, and integrated by the midpoint rule with Richardson extrapolation. */
#pragma once

#include "model/problem.h"

#define REFERENCE_BITS 320

/* Reads a model whose lines are parted by semicolons. It must be valid. */
Problem *read_problem(const char *lines);

void reference_apply(mpfr_ptr out, Elementary function, mpfr_srcptr x);

/* A point of the problem's phase space. */
typedef struct {
    guint n;
    mpfr_t x[];
} Point;

/* The point of B₀ that lies shares[i] of the way along each side. */
Point *point_new(const Problem *problem, const double *shares);
void point_free(Point *point);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Point, point_free)

void reference_constant(mpfr_ptr out, const Problem *problem, const Constant *constant);

/* Carries the point from time 0 to `time`, with an error near 2^−bits for each step. Returns false
 * if the solution does not seem to get there. */
bool reference_flow(const Problem *problem, Point *point, mpfr_srcptr time, guint bits);

/* The course of a mode's guards over a step: g(s, θ) = Σ θᵏ·g_k(s), for the share θ of the step. */
#pragma once

#include "flow/switch/points.h"

/* Its series are expanded when they are first needed. Free it with course_clear(). */
typedef struct {
    Switching *switching;
    const Mode *mode;
    const State *start;
    const Interval *full; /* holds the mode's solutions from the start, for the time `length` */
    Real length;
    const Real *drifts; /* for each guard, by how much the true ġ may differ; or NULL */

    bool is_expanded;
    Series *probe, *on_start, *on_full;
} Course;

void course_clear(Course *course) PER_PRECISION(course_clear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Course, course_clear)

/* How many terms a guard has. */
static inline guint course_count_terms(const Course *course)
{
    return course->switching->settings.order + 1;
}

static inline Real course_get_drift(const Course *course, guint j)
{
    return course->drifts != NULL ? course->drifts[j] : real_zero();
}

/* The run of guard j's terms, which the caller frees. NULL if the field may not be smooth. */
Real *course_get_terms(Course *course, guint j) PER_PRECISION(course_get_terms);

/* A share of the step in which no solution with g ≥ 0 can leave through guard j. It is 0 unless it
 * is at least LEAST_CLEAR_SHARE. */
double course_find_clear_share(Course *course, guint j) PER_PRECISION(course_find_clear_share);

#define LEAST_CLEAR_SHARE 0x1p-10

/* Bounds −g from above over the whole step, given its terms; and never below 0. */
Real course_bound_depth(const Course *course, const Real *terms) PER_PRECISION(course_bound_depth);

/* Tests both inclusions of a cover by sampling. */
#pragma once

#include "cover/cover.h"

/* Where the point of B₀ that lies shares[i] of the way along each side is at `time`. */
typedef void (*EndMap)(const Problem *problem, const double *shares, double time, double *end);

/* An end map from the high-precision reference. It is slow. */
void reference_end_map(const Problem *problem, const double *shares, double time, double *end);

/* The point of B₀ itself, for closed forms to start from. */
void locate_start(const Problem *problem, const double *shares, double *start);

bool boxes_hold(const Boxes *boxes, guint n, const double *point, double slack);

/* Computes a model whose lines are parted by semicolons. */
Result *compute(const char *lines, Options options);
Result *compute_certified(const char *lines, Options options);

/* Boxes are narrower than ε, the hull is the least, cells account for all boxes. */
void assert_well_formed(const Result *result, const Slice *slice);

/* Each of `samples` end points is covered, and by a boundary box if it comes from a face. */
void assert_sound(const Result *result, const Slice *slice, EndMap end_map, guint samples);

/* For each of `samples` boxes, a search finds a true end point within ε of all of it. */
void assert_tight(const Result *result, const Slice *slice, EndMap end_map, guint samples);

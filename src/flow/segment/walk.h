/* A walk along a scaffold: it takes the steps again, and gives the segments that tile a range of
 * time. */
#pragma once

#include "flow/scaffold.h"
#include "flow/segment/segment.h"

/* For one thread. It borrows the scaffold. */
typedef struct Walk Walk;

/* `from` and `to` hold two exact elapsed times, the first no later than the second, which may be
 * one and the same. It starts at the last state that the scaffold keeps before `from`, and steps
 * with `settings`: the scaffold's own, or any others that suit its states. */
Walk *walk_new(const Scaffold *scaffold, const StepSettings *settings, Interval from, Interval to,
               Interruption interruption) PER_PRECISION(walk_new);
void walk_free(Walk *walk) PER_PRECISION(walk_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Walk, walk_free)

/* The next segment, with its times and its box, which lasts until the next call. NULL at the end,
 * and also if a step can't be proved or is interrupted. */
const Segment *walk_next(Walk *walk) PER_PRECISION(walk_next);

/* Whether the segments so far have reached `to`. Nothing is proved of a walk that ends without. */
bool walk_has_arrived(const Walk *walk) PER_PRECISION(walk_has_arrived);

/* Readies the last segment for segment_restrict(). That costs about as much as a step, so try its
 * box first. */
void walk_expand(Walk *walk) PER_PRECISION(walk_expand);

/* The same for one sheet at a time, if the step had several. Call it for k = 0, 1, … until it
 * returns false. Together they hold the solutions, and far more tightly astride a switch. */
bool walk_expand_sheet(Walk *walk, guint k) PER_PRECISION(walk_expand_sheet);

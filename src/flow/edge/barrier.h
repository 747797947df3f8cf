/* Proves that solutions stay in the field's domain, and are unique, where they touch its edge.
 * docs/proof-edges.md has the arguments. */
#pragma once

#include "flow/tape/domain.h"

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    const Tape *tape;
    Interval *values, *changes; /* for each node */
    bool *is_barrier;           /* likewise */
} Barriers;

Barriers *barriers_new(const Tape *tape) PER_PRECISION(barriers_new);
void barriers_free(Barriers *self) PER_PRECISION(barriers_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Barriers, barriers_free)

/* Where the solutions are during a step, and the edges whose bases may be 0 there. */
typedef struct {
    const Interval *box;
    Interval time;
    guint64 edges;
} Region;

/* The bases of the region's edges and the `variables` are at least 0 when the step begins. Returns
 * NO_NODE if the bases stay so, and leaves in `variables` those that do. Otherwise it returns the
 * node at fault. */
guint barriers_hold(Barriers *self, Region region, guint64 *variables) PER_PRECISION(barriers_hold);

/* NO_NODE if no two solutions meet in the region, or else the power at fault. */
guint barriers_find_branching(Barriers *self, Region region) PER_PRECISION(barriers_find_branching);

/* Bounds |f(x) − f̃(y)| in `rates`, for x and y in the region with |x − y| ≤ `distances`, where f̃
 * has 0 for the powers of its edges. Returns NO_NODE, or a node that is not Lipschitz there. */
guint barriers_bound_deviation(Barriers *self, Region region, const Real *distances, Real *rates)
    PER_PRECISION(barriers_bound_deviation);

/* As domain_find_fault(), but passing over the edges from which a step can start. */
guint barriers_find_fault(const Tape *tape, Interval *box) PER_PRECISION(barriers_find_fault);

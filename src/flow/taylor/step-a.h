/* StepA: how far every solution from a box is proved to exist, and a box that holds them meanwhile.
 */
#pragma once

#include "flow/taylor/series.h"

/* An admissible triple (E, h, F), less its E. All of it also holds for any shorter step. */
typedef struct {
    Real length;     /* h */
    Interval *full;  /* F */
    Real *remainder; /* for each variable, a bound of |h^k·f^[k](F)|; NULL unless StepA found it */
    Real next_guess; /* a likely length for the step after this one */
    guint obstacle;  /* the node that last stood in the way, or NO_NODE */
    guint order;     /* k */
    Real tolerance;  /* as asked for */
    guint halvings;  /* by step_a_halve() */
    bool is_implicit; /* it is that of an implicit step, which has no order */
} Triple;

/* The only order whose steps may cross a kink. */
#define KINK_ORDER 2

/* Steps shorter than this many roundings of the time get nowhere. */
#define SHORTEST_STEP 256

/* About that length, and such that the step from `now` ends at a number of the precision. */
static inline Real step_round_length(Real now, Real length)
{
    return real_sub(real_add(now, length), now);
}

/* Where a step of at most that length from `now` ends, on the way to `target`. Returns false if it
 * is too short to get anywhere. */
bool step_find_end(Real now, Real length, Interval target, Interval *end)
    PER_PRECISION(step_find_end);

/* The tolerance for a variable of that size. One far below its rounding would only waste steps. */
Real step_tolerance(Real tolerance, Real size) PER_PRECISION(step_tolerance);

/* Scratch space for one thread. It borrows the tape. */
typedef struct StepA StepA;

/* `order` is k: the Taylor polynomial has the terms below it. */
StepA *step_a_new(const Tape *tape, guint order) PER_PRECISION(step_a_new);
void step_a_free(StepA *self) PER_PRECISION(step_a_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(StepA, step_a_free)

/* Seeks a step of at most `longest` from the box `start` at `time`, whose remainder is within
 * `tolerance` or else within rounding. If there is none, the triple's length is 0. The triple is
 * overwritten by the next call. */
const Triple *step_a_find(StepA *self, const Ball *start, Real time, Real longest, Real tolerance)
    PER_PRECISION(step_a_find);

/* From now on, variable i has units[i] times the tolerance. It borrows them. */
void step_a_use_units(StepA *self, const Real *units) PER_PRECISION(step_a_use_units);

/* After a step was found, takes from its F the room that the remainder did not use. Call it once.
 */
void step_a_tighten(StepA *self) PER_PRECISION(step_a_tighten);

/* step_a_find() as the paper does it: the step is `longest`, halved until it is admissible. */
const Triple *step_a_halve(StepA *self, const Ball *start, Real time, Real longest, Real tolerance)
    PER_PRECISION(step_a_halve);

/* The paper's h̄(E, H, tolerance), with H = `longest`: a step that one F for all of H admits. It is
 * 0 if that F overflows or leaves the domain. For the complexity bounds only. */
Real step_a_guarantee(StepA *self, const Ball *start, Interval times, Real longest, Real tolerance)
    PER_PRECISION(step_a_guarantee);

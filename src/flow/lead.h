/* Staggered states. The solution from s lies in P(s) + A·[−R, R] at the time t + τ(s), where its
 * *lead* τ(s) is at least 0. So a set that the flow draws out along itself can stay compact. The
 * field must not depend on time. docs/proof-staggering.md has the arguments. */
#pragma once

#include "flow/state.h"

/* How far each solution goes in a step. */
typedef struct {
    const Real *shares; /* a polynomial that holds its share of the step, which is from 0 to 1 */
    bool closes;        /* those shares of the time up to the target bring all to the target */
} Pace;

/* Finds the time and the leads after a step from the time `start`, at those shares. The state comes
 * with the time at which the share 1 ends. */
void lead_advance(State *state, Real start, const Real *shares) PER_PRECISION(lead_advance);

/* For a state whose solutions are all known to be at its time. */
void lead_clear(State *state) PER_PRECISION(lead_clear);

/* Makes it the state of the part centre ± radius of coordinate j. Returns false, and spoils it, on
 * an overflow. */
bool lead_restrict(State *state, guint j, double centre, double radius)
    PER_PRECISION(lead_restrict);

/* No solution of the state is at a later time. */
static inline Real lead_get_latest(const State *state)
{
    return real_add_up(state->time.hi, state->lead);
}

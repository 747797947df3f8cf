/* Keeps a staggered state's time at that of its last solution. */
#include "flow/lead.h"

#include "flow/remainder.h"
#include "number/polynomial/polynomial-range.h"

/* Moves the time to the least of the solutions' own, which are known to be at least `earliest`. */
static void rebase_leads(State *state, Real earliest)
{
    g_autofree Real *scratch = g_new(Real, polynomial_stride(state->basis));
    Real *leads = state_leads(state);
    Interval range = polynomial_range(state->basis, leads, scratch);
    Interval time = interval_point(real_max(earliest, real_add_down(state->time.lo, range.lo)));
    Interval shift = interval_sub(state->time, time);
    polynomial_shift(state->basis, leads, leads, ball_from_interval(shift));
    state->time = time;
    state->lead = real_max(real_tiny(), real_add_up(range.hi, shift.hi));
}

void lead_advance(State *state, Real start, const Real *shares)
{
    const Basis *basis = state->basis;
    g_autofree Real *gain = g_new(Real, polynomial_stride(basis));
    Ball h = ball_from_interval(interval_sub(state->time, interval_point(start)));
    polynomial_scale(basis, gain, shares, h);
    polynomial_add(basis, state_leads(state), state_leads(state), 1, gain);
    state->time = interval_point(start);
    rebase_leads(state, start);
}

void lead_clear(State *state)
{
    polynomial_set_ball(state->basis, state_leads(state), ball_point(real_zero()));
    state->lead = real_zero();
    state->plan.is_catching_up = false;
}

bool lead_restrict(State *state, guint j, double centre, double radius)
{
    g_autofree Real *errors = g_new(Real, state->n);
    for (guint i = 0; i < state->n; i++) {
        Real *p = state_polynomial(state, i);
        polynomial_restrict(state->basis, p, j, centre, radius);
        errors[i] = polynomial_error(state->basis, p);
        polynomial_finish(state->basis, p, real_zero());
    }
    polynomial_restrict(state->basis, state_leads(state), j, centre, radius);
    rebase_leads(state, state->time.lo);
    return remainder_widen(state, PART_ROUNDING, errors);
}

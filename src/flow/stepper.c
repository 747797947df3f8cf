#include "flow/stepper.h"

/* Steps shorter than this many roundings of the time get nowhere. */
#define SHORTEST_STEP 256

Stepper *stepper_new(const Settings *settings)
{
    Stepper *self = g_new0(Stepper, 1);
    self->settings = *settings;
    self->step_a = step_a_new(settings->tape, settings->order);
    self->step_b = step_b_new(settings->tape, settings->basis, settings->order);
    self->start = g_new0(Ball, settings->tape->n);
    self->obstacle = NO_NODE;
    return self;
}

void stepper_free(Stepper *self)
{
    step_a_free(self->step_a);
    step_b_free(self->step_b);
    g_free(self->start);
    g_free(self);
}

bool stepper_step(Stepper *self, State *state, Interval target)
{
    Real now = state->time.lo;
    Real longest = real_add_up(self->settings.horizon.hi, real_neg(now));
    Real shortest = real_rounding(SHORTEST_STEP, now);
    if (!real_is_zero(state->guess))
        longest = real_min(longest, real_max(state->guess, real_times(shortest, 2)));

    state_enclose(state, self->start);
    const Triple *triple =
        step_a_find(self->step_a, self->start, now, longest, self->settings.tolerance);
    self->full = triple->full;
    self->obstacle = triple->obstacle;

    /* The target may be an inexact time. Either one step covers all of it, or the step ends before.
     */
    Interval end = target;
    if (!real_less_equal(real_add_up(target.hi, real_neg(now)), triple->length)) {
        end = interval_point(real_min(real_add_down(now, triple->length), target.lo));
        if (!real_less(shortest, triple->length) || !real_less(now, end.lo))
            return false;
    }

    guint obstacle;
    bool taken = step_b_take(self->step_b, state, triple, end, &obstacle);
    if (!taken)
        self->obstacle = obstacle;
    return taken;
}

bool stepper_is_crawling(Stepper *self, const State *state)
{
    Real longer = real_times(state->guess, 16);
    if (!real_less(real_add(state->time.hi, longer), self->settings.horizon.lo))
        return false;
    for (guint i = 0; i < state->n; i++)
        self->start[i] = ball_point(state_polynomial(state, i)[0]);
    const Triple *triple =
        step_a_find(self->step_a, self->start, state->time.lo, longer, self->settings.tolerance);
    return real_less_equal(longer, triple->length);
}

/* Chooses each solution's share of a step. */
#include "flow/stagger/stagger-step.h"

#include <math.h>

#include "flow/taylor/point-field.h"

/* Staggering helps a set that is this many times as long as it is wide. */
#define ELONGATION 2

/* The spread in time along the flow is measured in explicit steps, of about this many time
 * constants. Less than the least spread costs P nothing. More than the most, in a stiff field,
 * would take too many such steps. */
#define STEP_REACH 1.5
#define LEAST_SPREAD (1.0 / 32)
#define MOST_STIFF_SPREAD 256

/* The shares of one step are within this of their middle. */
#define MOST_HOLDING_BACK 0.25

/* Where f changes by more than this share over the set, as near an equilibrium, its direction says
 * little. */
#define MOST_CHANGE 0.2

struct Stagger {
    Stepper *stepper;
    PointField *probe;
    Real *shares;
};

bool stagger_applies(const StepSettings *settings)
{
    const Tape *tape = settings->tape;
    return REAL_BITS == 53 && settings->is_adaptive && settings->basis->degree > 1 &&
           tape->modes == NULL && tape_is_autonomous(tape) && majorant_applies(tape);
}

Stagger *stagger_new(Stepper *stepper)
{
    const Tape *tape = stepper->settings.tape;
    Stagger *self = g_new(Stagger, 1);
    *self = (Stagger){stepper, point_field_new(tape),
                      g_new0(Real, polynomial_stride(stepper->settings.basis))};
    return self;
}

void stagger_free(Stagger *self)
{
    point_field_free(self->probe);
    g_free(self->shares);
    g_free(self);
}

/* How a set lies in the flow, in the variables' units and with times in steps. */
typedef struct {
    Real step;
    double weights[MAX_VARIABLES]; /* Σ weight·(x − centre) is how far x is ahead of the centre */
    double along, across;          /* the set's radii */
    double change;                 /* of f over the set, as a share of f */
    bool is_stiff;                 /* a step spans the time constant of the fastest decay */
} Attitude;

static bool measure_attitude(Stagger *self, const State *state, Attitude *out)
{
    gsize n = state->n;
    if (real_is_zero(state->guess))
        return false;
    Reach measured = point_field_measure(self->probe, state, state->guess);
    double reach = measured.magnitude;
    double scale = fmin(1, STEP_REACH / reach), flow[MAX_VARIABLES], speed = 0, change = 0;
    *out = (Attitude){real_times(state->guess, scale),
                      .is_stiff = state->plan.is_implicit || measured.decay > 1};
    for (gsize i = 0; i < n; i++) {
        flow[i] =
            scale * real_ratio(series_at(self->probe->series, i, 1)[0], state_units(state)[i]);
        speed += flow[i] * flow[i];
    }
    for (guint j = 0; j < state->basis->m; j++) {
        double ahead = 0, square = 0, turn = 0;
        for (gsize i = 0; i < n; i++) {
            double side = real_ratio(state_polynomial(state, i)[1 + j], state_units(state)[i]);
            double slope = 0;
            for (gsize k = 0; k < n; k++)
                slope += self->probe->jacobian[i * n + k] *
                         real_ratio(state_polynomial(state, k)[1 + j], state_units(state)[i]);
            ahead += flow[i] * side;
            square += side * side;
            turn += slope * slope;
        }
        out->along += fabs(ahead) / speed;
        out->across += sqrt(fmax(0, square - ahead * ahead / speed) / speed);
        change += scale * sqrt(turn);
    }

    out->change = change / sqrt(speed);
    for (gsize i = 0; i < n; i++)
        out->weights[i] = flow[i] / speed / real_to_double(state_units(state)[i], MPFR_RNDN);
    return reach > 0 && isfinite(out->along + out->across);
}

bool stagger_would_help(Stagger *self, const State *state)
{
    Attitude attitude;
    return measure_attitude(self, state, &attitude) && attitude.along > LEAST_SPREAD &&
           attitude.along > ELONGATION * attitude.across;
}

/* Sets shares that bring the set toward a plane across the flow, if that is worth a step. */
static bool choose_shares(Stagger *self, const State *state, Real room)
{
    const Basis *basis = state->basis;
    Attitude attitude;
    if (!measure_attitude(self, state, &attitude) || real_less(room, attitude.step) ||
        attitude.change > MOST_CHANGE)
        return false;
    PolynomialSum sum = polynomial_sum_begin(basis, self->shares, ball_point(real_zero()));
    for (guint i = 0; i < state->n; i++)
        polynomial_sum_add(&sum, ball_point(real_from_double(-attitude.weights[i])),
                           state_polynomial(state, i));
    polynomial_sum_end(&sum, NULL);
    double spread = real_to_double(polynomial_tails(basis, self->shares)[1], MPFR_RNDN);
    if (!(spread > LEAST_SPREAD) || (attitude.is_stiff && spread > MOST_STIFF_SPREAD))
        return false;

    /* Any shares will do that lie from 0 to 1, so they are taken as exact. */
    for (guint a = 1; a < basis->size; a++)
        self->shares[a] = real_times(self->shares[a], fmin(1, MOST_HOLDING_BACK / spread));
    polynomial_finish(basis, self->shares, real_zero());
    Real radius = polynomial_ball(basis, self->shares).radius;
    self->shares[0] = real_add_down(real_one(), real_neg(radius));
    polynomial_finish(basis, self->shares, real_zero());
    return real_less_equal(radius, self->shares[0]);
}

/* Each solution covers the same part of the time that it has left, which is 1 − τ/L of the time L
 * that the last one has. */
static bool catch_up(Stagger *self, State *state, Real target)
{
    Interval left = interval_sub(interval_point(target), state->time);
    if (!interval_is_positive(left))
        return false;
    Interval rate = {real_below(real_div(real_one(), left.hi)),
                     real_above(real_div(real_one(), left.lo))};
    polynomial_scale(state->basis, self->shares, state_leads(state),
                     ball_from_interval(interval_neg(rate)));
    polynomial_shift(state->basis, self->shares, self->shares, ball_point(real_one()));
    state->plan.is_catching_up = true;
    return stepper_step_at_pace(self->stepper, state, target, (Pace){self->shares, true});
}

/* The time that the state may go to at one pace, with no solution past the target. */
static Real find_turn(const State *state, Interval target)
{
    return real_add_down(target.lo, real_neg(state->lead));
}

bool stagger_is_turning(const State *state, Interval target)
{
    return state_is_staggered(state) && !state->plan.is_catching_up &&
           !real_less(state->time.hi, find_turn(state, target));
}

bool stagger_step(Stagger *self, State *state, Interval target)
{
    if (state->plan.is_catching_up || stagger_is_turning(state, target))
        return catch_up(self, state, target.lo);
    Real turn = find_turn(state, target);
    if (choose_shares(self, state, real_sub(turn, state->time.hi)) &&
        stepper_step_at_pace(self->stepper, state, turn, (Pace){self->shares, false}))
        return true;
    return stepper_step(self->stepper, state,
                        state_is_staggered(state) ? interval_point(turn) : target);
}

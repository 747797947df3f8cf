/* Adds the majorants' remainders to J·A, and keeps its order as low as they allow. */
#include "flow/taylor/flow-jacobian.h"

#include <math.h>

/* Below the first order the majorants seldom settle. Above the second, doubles have no more digits
 * to give. */
#define LEAST_SLOPE_ORDER 4
#define MOST_SLOPE_ORDER 24

/* The terms left out may be this share of J's own spread, and always this share of J. Under shear
 * even that much leaks the long axis into the short one. */
#define SHARE_OF_SPREAD 0.125
#define SHARE_OF_EDGE 1e-8

/* However small R is, they stay below this, or a mode that decays would seem to grow. */
#define MOST_LEFT_OUT 0.02

/* A thousand steps with this much spread in J double the remainder. */
#define NOTICEABLE_SPREAD 1e-3

/* A step is taken although it exceeds that by this factor, and the next one makes up for it. One
 * order less is tried if it falls short by the other. */
#define TOLERATED_EXCESS 8
#define AMPLE_ROOM (1.0 / 16)

/* Dividing by it enlarges no underflow beyond what real_inflate() covers. */
#define LEAST_AXIS_SCALE 0x1p-200

/* The factor on a step whose majorants failed at the full order. */
#define SLOPE_CUT 0.6

FlowJacobian *flow_jacobian_new(const Tape *tape, guint m, guint degree, guint order,
                                Interruption interruption)
{
    order = MIN(order, MOST_SLOPE_ORDER);
    FlowJacobian *self = g_new(FlowJacobian, 1);
    *self = (FlowJacobian){jacobian_new(tape, m, degree, order, interruption),
                           majorant_new(tape, order), g_new0(Real, tape->n), g_new0(Real, tape->n),
                           .full = g_new0(Interval, tape->n)};
    return self;
}

void flow_jacobian_free(FlowJacobian *self)
{
    jacobian_free(self->jacobian);
    majorant_free(self->majorant);
    g_free(self->rests);
    g_free(self->scales);
    g_free(self->full);
    g_free(self);
}

/* What the terms left out add to R, and what they may. */
typedef struct {
    Real spent, allowed, whole;
    Real largest; /* of the terms left out, in units */
} Budget;

/* The rests are those of the axis times a power of two. */
static void widen_column(const FlowJacobian *self, const State *state, guint j, Real scale,
                         Remainder *remainder, Budget *budget)
{
    const Basis *linear = remainder->linear;
    Real left_out = real_zero(), allowed = real_zero();
    for (guint i = 0; i < state->n; i++) {
        Real *edge = remainder_edge(remainder, j, i);
        const Real *tails = polynomial_tails(linear, edge);
        Real rest = real_div(self->rests[i], scale);
        Real share = real_add_product(real_times(tails[1], SHARE_OF_SPREAD), tails[0],
                                      real_from_double(SHARE_OF_EDGE));
        left_out = real_max(left_out, real_div(rest, state_units(state)[i]));
        allowed = real_max(allowed, real_div(share, state_units(state)[i]));
        polynomial_finish(linear, edge, real_add_up(polynomial_error(linear, edge), rest));
    }
    Real radius = state_radius(state, j);
    budget->largest = real_max(budget->largest, real_mul(left_out, scale));
    budget->whole = real_add(budget->whole, radius);
    budget->spent = real_add_product(budget->spent, left_out, radius);
    budget->allowed = real_add_product(budget->allowed, allowed, radius);
}

static bool find_rests(FlowJacobian *self)
{
    const Tape *tape = self->jacobian->tape;
    if (!majorant_bound_tangent(self->majorant))
        return false;
    for (guint i = 0; i < tape->n; i++)
        self->rests[i] = majorant_remainder(self->majorant, tape->n_field + i);
    return true;
}

/* These two set the edges and return 0, or fail as try_order() does. */
static double carry_axes_in_turn(FlowJacobian *self, const State *state, Remainder *remainder,
                                 Budget *budget)
{
    for (guint j = 0; j < state->n; j++) {
        if (!jacobian_carry_axis(self->jacobian, state, j, remainder))
            return NAN;
        if (!find_rests(self))
            return INFINITY;
        widen_column(self, state, j, real_one(), remainder, budget);
    }
    return 0;
}

/* Axes that share their errors are scaled by their radii first. Otherwise a long one would carry
 * the errors of a short one into variables that it has nothing to do with. */
static double carry_axes_at_once(FlowJacobian *self, const State *state, Remainder *remainder,
                                 Budget *budget)
{
    Real longest = real_zero();
    for (guint j = 0; j < state->n; j++)
        longest = real_max(longest, self->scales[j] = state_radius(state, j));
    for (guint j = 0; j < state->n; j++)
        self->scales[j] =
            real_power_of_two(ilogb(fmax(real_ratio(self->scales[j], longest), LEAST_AXIS_SCALE)));
    series_expand_axes(self->jacobian->series, state_axes(state), self->scales, remainder->edges);
    if (!find_rests(self))
        return INFINITY;
    for (guint j = 0; j < state->n; j++)
        widen_column(self, state, j, self->scales[j], remainder, budget);
    return 0;
}

/* Returns how many times its budget that order spends. It is infinite if the majorants fail, and
 * NaN if no order or step will help. */
static double try_order(FlowJacobian *self, const State *state, Ball h, Real tolerance,
                        Remainder *remainder)
{
    Series *series = jacobian_begin(self->jacobian, state, remainder);
    series->order = self->order;
    if (series_expand(series, ball_from_interval(state->time), h, NULL) != NO_NODE)
        return NAN;
    if (!majorant_bound(self->majorant, series, real_add_up(h.mid, h.radius), 1))
        return INFINITY;
    Budget budget = {0};
    double failure = series_takes_axes(series) && self->jacobian->shares == NULL
                         ? carry_axes_at_once(self, state, remainder, &budget)
                         : carry_axes_in_turn(self, state, remainder, &budget);
    if (failure != 0)
        return failure;
    self->is_spread =
        real_less(real_times(budget.whole, SHARE_OF_SPREAD * NOTICEABLE_SPREAD), budget.allowed);
    return fmax(
        real_ratio(budget.spent, real_add(budget.allowed, real_add(tolerance, real_tiny()))),
        real_to_double(budget.largest, MPFR_RNDN) / MOST_LEFT_OUT);
}

static bool find_full(FlowJacobian *self)
{
    bool is_finite = true;
    for (guint i = 0; i < self->jacobian->tape->n; i++) {
        self->full[i] = majorant_range(self->majorant, i);
        is_finite &= interval_is_finite(self->full[i]);
    }
    return is_finite;
}

bool flow_jacobian_enclose(FlowJacobian *self, const State *state, Ball h, Real tolerance,
                           Remainder *remainder)
{
    guint most = self->jacobian->order, least = MIN(LEAST_SLOPE_ORDER, most);
    self->order = CLAMP(state->plan.slope_order, least, most);
    double excess = try_order(self, state, h, tolerance, remainder);
    while (excess > TOLERATED_EXCESS && self->order < most) {
        self->order = MIN(most, self->order + self->order / 2);
        excess = try_order(self, state, h, tolerance, remainder);
    }
    self->factor = isnan(excess)        ? 0
                   : isinf(excess)      ? SLOPE_CUT
                   : self->order < most ? INFINITY
                                        : pow(excess, -1.0 / (most + 1));
    self->order += (excess > 1) - (excess < AMPLE_ROOM);
    return excess <= TOLERATED_EXCESS && find_full(self);
}

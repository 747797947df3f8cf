/* Watches for stiffness, chooses the length of an implicit step, and moves the state. */
#include "flow/implicit/implicit-step.h"

#include <math.h>

#include "flow/implicit/collocation.h"
#include "flow/implicit/implicit-tube.h"
#include "flow/taylor/point-field.h"

/* Explicit steps between two looks at the Jacobian. Each try that fails doubles them, and far from
 * stiffness they are at least the third number. */
#define LEAST_PATIENCE 12
#define MOST_PATIENCE 192
#define CALM_PATIENCE 32

/* An explicit step spans about this many time constants of the fastest mode, and stiffness is what
 * limits one that spans the second number. */
#define EXPLICIT_REACH 3.0
#define STIFF_REACH 1.2

/* Where terms cancel, the growth of its errors may hold a point's step back to that share of it.
 * The step then has orders to spare. */
#define HELD_BACK_SHARE 0.125

/* An implicit step costs about as many explicit ones as this, and the second for each variable. */
#define COST_IN_STEPS 5.0
#define COST_PER_VARIABLE 0.5

/* With more variables than this it has fewer terms, and then costs a point only that share. */
#define FEW_VARIABLES 6
#define POINT_COST_SHARE 0.625

/* Errors below this many roundings of the state are out of its reach, since the terms of a rate at
 * rest cancel. */
#define LEAST_ROUNDINGS 1024

/* A step is taken with up to this many times the tolerance, and if it adds up to this share to R. A
 * wide cell loses a share at each step however short, so the limit is generous. */
#define TOLERATED_ERROR 4
#define TOLERATED_GROWTH 1.0

/* For a point whose errors have proved too large once, it is this. */
#define PRECISE_GROWTH (1.0 / 128)

/* The next length aims this far below what the error allows. An error of this share of the rounding
 * says nothing, and the length grows by the third number. More would mostly be refused. */
#define LENGTH_SAFETY 0.9
#define NEGLIGIBLE_ERROR 0.25
#define BLIND_LENGTHENING 1.5
#define MOST_LENGTHENING 4

/* A step that fails is cut by this, or by what its error says, up to so many times. */
#define FAILURE_CUT 0.4
#define MAX_FAILURES 8

struct ImplicitStep {
    const Tape *tape;
    const Basis *basis;
    PointField *probe;
    Remainder *remainder;
    Collocation *collocation; /* these two are made when first needed */
    ImplicitTube *tube;
    guint degree; /* of the curve, in s and u together */
    const Curve *curve;
    Triple triple;
};

ImplicitStep *implicit_step_new(const Tape *tape, const Basis *basis, Remainder *remainder)
{
    ImplicitStep *self = g_new(ImplicitStep, 1);
    gsize n = tape->n;
    *self = (ImplicitStep){
        tape, basis, point_field_new(tape), remainder,
        .triple = {.full = g_new0(Interval, n), .obstacle = NO_NODE, .is_implicit = true}};
    return self;
}

void implicit_step_free(ImplicitStep *self)
{
    point_field_free(self->probe);
    g_clear_pointer(&self->collocation, collocation_free);
    g_clear_pointer(&self->tube, implicit_tube_free);
    g_free(self->triple.full);
    g_free(self);
}

const Curve *implicit_step_get_curve(const ImplicitStep *self, const Real **margins)
{
    *margins = self->tube->margins;
    return self->curve;
}

/* The degree keeps a product near 8000 terms. Newton's matrix grows as the cube of the variables
 * times the points, so many variables get fewer points. */
static void prepare_implicit(ImplicitStep *self)
{
    static const guint by_sides[] = {BASIS_MAX_DEGREE, 13, 10, 8, 6, 5, 5, 4, 4, 4};
    guint m = self->basis->m;
    self->degree = m < G_N_ELEMENTS(by_sides)                ? by_sides[m]
                   : basis_count(m + 1, 3) <= BASIS_MAX_SIZE ? 3
                                                             : 2;
    guint n_terms = MIN(self->degree + 1, self->tape->n <= FEW_VARIABLES ? 12 : 8);
    self->collocation = collocation_new(self->tape, self->basis, n_terms, self->degree);
    self->tube = implicit_tube_new(self->tape, self->basis, n_terms, self->degree);
}

/* ---- When it pays ---- */

static double estimate_cost(const State *state)
{
    bool is_light = state->basis->m == 0 && state->n > FEW_VARIABLES;
    return (COST_IN_STEPS + COST_PER_VARIABLE * state->n) * (is_light ? POINT_COST_SHARE : 1);
}

bool implicit_step_is_due(State *state)
{
    StepPlan *plan = &state->plan;
    return plan->is_implicit || ++plan->explicit_steps > MAX(plan->patience, LEAST_PATIENCE);
}

/* ---- One try ---- */

/* The errors that the step may have: asked for, from rounding, and from the terms in s that it
 * drops. */
typedef struct {
    Real asked, rounding, truncation, most;
} Allowance;

static Allowance find_allowance(const ImplicitStep *self, const State *state, Real tolerance)
{
    Allowance allowance = {tolerance, real_tiny(), real_zero(), real_zero()};
    guint top = MIN(state->basis->degree, self->degree - 1);
    for (guint i = 0; i < state->n; i++) {
        const Real *tails = polynomial_tails(state->basis, state_polynomial(state, i));
        Real unit = state_units(state)[i];
        allowance.rounding =
            real_max(allowance.rounding, real_div(real_rounding(LEAST_ROUNDINGS, tails[0]), unit));
        if (top > 1)
            allowance.truncation = real_max(allowance.truncation, real_div(tails[top], unit));
    }
    allowance.most = real_max(tolerance, real_max(allowance.rounding, allowance.truncation));
    return allowance;
}

static double weigh_errors(const ImplicitStep *self, const State *state, const Allowance *allowance)
{
    Real largest = real_zero();
    for (guint i = 0; i < self->tape->n; i++)
        largest = real_max(largest, real_div(self->tube->errors[i], state_units(state)[i]));
    return real_ratio(largest, allowance->most);
}

/* The share by which the uncertainty of J·A enlarges R, or the errors if those are more, as a
 * multiple of what it may. */
static double weigh_growth(const ImplicitStep *self, const State *state, const Allowance *allowance)
{
    bool is_precise = self->remainder->has_zonotope && self->basis->m == 0;
    double tolerated = is_precise ? PRECISE_GROWTH : TOLERATED_GROWTH;
    Real most = real_times(allowance->most, TOLERATED_ERROR / tolerated), added = real_zero();
    for (guint i = 0; i < state->n; i++) {
        Real sum = real_zero(), size = real_zero();
        for (guint j = 0; j < state->n; j++) {
            Ball edge =
                polynomial_ball(self->remainder->linear, remainder_edge(self->remainder, j, i));
            sum = real_add_product(sum, edge.radius, state_radius(state, j));
            size = real_add_product(size, real_abs(edge.mid), state_radius(state, j));
        }
        added = real_max(added, real_div(sum, state_units(state)[i]));
        most =
            real_max(most, real_div(real_max(size, state_margin(state, i)), state_units(state)[i]));
    }
    return real_ratio(added, most) / tolerated;
}

/* Returns whether a step of that length is proved and good, and the factor for the next length. */
static bool try_length(ImplicitStep *self, const State *state, Real length, Interval share,
                       const Allowance *allowance, double *factor)
{
    *factor = FAILURE_CUT;
    Real finest = allowance->most;
    for (guint i = 0; i < state->n; i++)
        finest = real_min(finest, real_mul(allowance->most, state_units(state)[i]));
    self->curve = collocation_solve(self->collocation, state, length, finest);
    if (self->curve == NULL || !implicit_tube_begin(self->tube, self->curve, state))
        return false;
    double error = weigh_errors(self, state, allowance), growth = 0;
    if (error <= TOLERATED_ERROR) {
        collocation_follow_axes(self->collocation, state, self->tube->modes->basis);
        if (!implicit_tube_prove(self->tube, self->curve, state, share, self->remainder))
            return false;
        growth = weigh_growth(self, state, allowance);
        if (real_less_equal(real_one(), share.hi)) /* earlier, the start may not have died away */
            error = weigh_errors(self, state, allowance);
    }
    double by_error = LENGTH_SAFETY * pow(error, -1.0 / self->curve->n_terms);
    if (error < NEGLIGIBLE_ERROR * real_ratio(allowance->rounding, allowance->most))
        by_error = fmax(by_error, BLIND_LENGTHENING);
    *factor = fmax(fmin(fmin(by_error, MOST_LENGTHENING), LENGTH_SAFETY / sqrt(growth)),
                   FAILURE_CUT * FAILURE_CUT);
    return error <= TOLERATED_ERROR && growth <= 1;
}

/* ---- The state ---- */

static Part blame_error(Real error, const Allowance *allowance)
{
    if (!real_less(allowance->asked, allowance->most) || real_less(error, allowance->asked))
        return PART_STEP;
    return real_less(allowance->rounding, allowance->most) ? PART_TRUNCATION : PART_ROUNDING;
}

/* Sets variable i of the next state to the curve at u, and finds its F. */
static void follow_curve(ImplicitStep *self, State *next, guint i, Ball u,
                         const Allowance *allowance)
{
    const Curve *curve = self->curve;
    Real *p = state_polynomial(next, i), reach = self->tube->margins[i];
    polynomial_set_ball(next->basis, p, ball_point(real_zero()));
    for (guint k = curve->n_terms; k-- > 0;) {
        polynomial_scale(next->basis, p, p, u);
        polynomial_add(next->basis, p, p, 1, curve_term(curve, i, k));
        reach = real_add(reach, polynomial_tails(next->basis, curve_term(curve, i, k))[k == 0]);
    }
    self->triple.full[i] =
        interval_from_ball((Ball){curve_term(curve, i, 0)[0], real_inflate(reach)});
    remainder_add_gain(
        self->remainder,
        blame_error(real_div(self->tube->errors[i], state_units(next)[i]), allowance), i,
        self->tube->errors[i]);
    remainder_add_gain(self->remainder, PART_ROUNDING, i, polynomial_error(next->basis, p));
    polynomial_finish(next->basis, p, real_zero());
}

static bool move_state(ImplicitStep *self, State *state, Interval end, Interval share,
                       const Allowance *allowance)
{
    g_autofree State *next = state_copy(state);
    remainder_clear_gains(self->remainder);
    remainder_resume(self->remainder, state);
    for (guint i = 0; i < state->n; i++)
        follow_curve(self, next, i, ball_from_interval(curve_locate(share)), allowance);
    if (!remainder_carry(self->remainder, next, false))
        return false;
    next->time = end;
    next->degree = next->basis->degree;
    memcpy(state, next, state_size(state));
    remainder_continue(self->remainder, state);
    return true;
}

static Interval find_share(Interval end, Real now, Real length)
{
    Interval elapsed = interval_sub(end, interval_point(now));
    Interval share = {real_below(real_div(elapsed.lo, length)),
                      real_above(real_div(elapsed.hi, length))};
    if (real_less_equal(length, elapsed.lo))
        share.lo = real_one();
    return interval_intersect(share, (Interval){real_zero(), real_one()});
}

/* The curve is that of the whole step even if the target lies within it, so that a replay takes the
 * step that was taken. */
static bool step_implicitly(ImplicitStep *self, State *state, Interval target, Real length,
                            Real shortest, Real tolerance)
{
    if (self->collocation == NULL)
        prepare_implicit(self);
    self->remainder->linear = self->probe->balls;
    Allowance allowance = find_allowance(self, state, tolerance);
    Real now = state->time.lo;
    Interval end;
    for (guint i = 0; i < MAX_FAILURES && real_less_equal(shortest, length) &&
                      step_find_end(now, length, target, &end);
         i++) {
        double factor;
        Interval share = find_share(end, now, length);
        if (try_length(self, state, length, share, &allowance, &factor) &&
            move_state(self, state, end, share, &allowance)) {
            self->triple.length = length;
            state->guess = self->triple.next_guess = real_times(length, factor);
            return true;
        }
        length = step_round_length(now, real_times(length, MIN(factor, LENGTH_SAFETY)));
    }
    return false;
}

const Triple *implicit_step_take(ImplicitStep *self, State *state, Interval target, Real longest,
                                 Real tolerance)
{
    StepPlan *plan = &state->plan;
    double reach = point_field_measure(self->probe, state, state->guess).decay;
    Real explicit_length = plan->is_implicit && reach > EXPLICIT_REACH
                               ? real_times(state->guess, EXPLICIT_REACH / reach)
                               : state->guess;
    Real shortest = real_times(explicit_length, estimate_cost(state));
    Real length = step_round_length(state->time.lo,
                                    plan->is_implicit ? state->guess : real_times(shortest, 2));
    bool is_held_back = state->basis->m == 0 && plan->spared_orders > 0 && !plan->is_implicit;
    bool is_tried =
        reach > STIFF_REACH * (is_held_back ? HELD_BACK_SHARE : 1) && real_less(shortest, longest);
    bool is_taken = is_tried && step_implicitly(self, state, target, real_min(length, longest),
                                                shortest, tolerance);

    guint patience = MAX(plan->patience, LEAST_PATIENCE);
    plan->patience = is_taken                  ? LEAST_PATIENCE
                     : is_tried                ? MIN(2 * patience, MOST_PATIENCE)
                     : reach < STIFF_REACH / 2 ? MAX(patience, CALM_PATIENCE)
                                               : patience;
    plan->explicit_steps = 0;
    plan->is_implicit = is_taken;
    plan->has_been_implicit |= is_taken;
    if (!is_taken)
        state->guess = explicit_length;
    return is_taken ? &self->triple : NULL;
}

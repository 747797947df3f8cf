/* A solution at P(s) + A·r moves to Φ(P(s)) + tail + J·A·r, where the tail is that of the series on
 * P alone, and J is a mean of the flow's own Jacobian. docs/proof-steps.md has the argument. */
#include "flow/taylor/majorant-step.h"

#include "flow/taylor/flow-jacobian.h"
#include "flow/taylor/image.h"
#include "flow/taylor/point-field.h"

/* Under shear, each degree of J lets a cell be several times as long. Beyond this, P is what limits
 * it. */
#define MOST_SLOPE_DEGREE 3

/* The errors of the recurrences grow as e^(h·ρ(|J|)). Where they matter, that costs more cells than
 * longer steps save, so the exponent is kept below these. */
#define NARROW_REACH 3
#define WIDE_REACH 1.5

/* A point whose errors count keeps those of a whole series below this multiple of its first term's.
 */
#define MOST_ERROR_GROWTH 6

/* They may always reach a share of the tolerance between these. */
#define LEAST_HARMLESS (1.0 / 256)
#define MOST_HARMLESS 0.1

/* Much of its step in a nonlinear field costs the same at any order, so it takes one more for so
 * many. */
#define ORDERS_PER_EXTRA 4

/* How often a step is shortened for the sake of J. */
#define MAX_SLOPE_CUTS 6

/* The tail is kept this far below the truncation, and each bit that it may gain saves this much of
 * an order. */
#define TAIL_BELOW_TRUNCATION_BITS 4
#define ORDERS_PER_SLACK_BIT 0.3

/* If the tail would allow a step this many times as long as the reach does, one order less will do.
 */
#define UNUSED_LENGTH 1.25

struct MajorantStep {
    Image *image;
    Majorant *majorant;
    FlowJacobian *jacobian;
    Remainder *remainder;
    PointField *probe;
    double reach; /* the most h·ρ(|J|) for a cell over which J varies */
    Triple triple;
};

guint majorant_step_choose_slope_degree(const StepSettings *settings)
{
    return settings->is_wide ? CLAMP(settings->basis->degree / 2, 1, MOST_SLOPE_DEGREE) : 1;
}

static guint choose_order(const StepSettings *settings)
{
    bool is_precise = REAL_BITS == 53 && settings->is_wide && settings->basis->m == 0 &&
                      settings->tape->nonlinear != 0;
    return settings->order + (is_precise ? settings->order / ORDERS_PER_EXTRA : 0);
}

MajorantStep *majorant_step_new(const StepSettings *settings, Remainder *remainder,
                                Interruption interruption)
{
    const Tape *tape = settings->tape;
    const Basis *basis = settings->basis;
    guint order = choose_order(settings), last = order - 1;
    guint slope_degree = majorant_step_choose_slope_degree(settings);
    MajorantStep *self = g_new(MajorantStep, 1);
    *self = (MajorantStep){image_new(tape, basis, last),
                           majorant_new(tape, last),
                           flow_jacobian_new(tape, basis->m, slope_degree, last, interruption),
                           remainder,
                           point_field_new(tape),
                           settings->is_wide && basis->m > 0 ? WIDE_REACH : NARROW_REACH,
                           {.obstacle = NO_NODE, .order = order}};
    self->triple.full = self->jacobian->full;
    return self;
}

void majorant_step_free(MajorantStep *self)
{
    image_free(self->image);
    majorant_free(self->majorant);
    flow_jacobian_free(self->jacobian);
    point_field_free(self->probe);
    g_free(self);
}

/* Σ weights[k]·x_k, from the last term to the first, so that the partial sums stay small. */
static void sum_weighted(const Series *series, guint i, const Ball *weights, Real *out)
{
    PolynomialSum sum = polynomial_sum_begin(series->basis, out, ball_point(real_zero()));
    for (guint k = series->order + 1; k-- > 0;)
        polynomial_sum_add(&sum, weights[k], series_at(series, i, k));
    polynomial_sum_end(&sum, NULL);
}

/* Sums the variables' coefficients for the step h, unless the fit has. */
static void sum_image(Image *image, const StepFit *fit, Ball h, const Real *shares)
{
    const Series *series = image->series;
    gsize stride = polynomial_stride(series->basis);
    bool is_rescaled = !real_is_zero(h.radius) || !real_is_zero(real_sub(h.mid, fit->scale));
    if (!is_rescaled && shares == NULL)
        return;
    Real mid = real_div(h.mid, fit->scale);
    Ball fraction = {mid,
                     real_inflate(real_add(real_div(h.radius, fit->scale), real_rounding(1, mid)))};
    if (shares != NULL) {
        g_autofree Real *factor = g_new(Real, polynomial_stride(image->basis));
        polynomial_scale(image->basis, factor, shares, fraction);
        series_sum_at_share(series, 0, image->basis, factor, image->sums);
        return;
    }
    g_autofree Ball *powers = g_new(Ball, series->order + 1);
    for (guint k = 0; k <= series->order; k++)
        powers[k] = k == 0   ? ball_point(real_one())
                    : k == 1 ? fraction
                             : ball_mul(powers[k - 1], fraction);
    for (guint i = 0; i < series->tape->n; i++)
        sum_weighted(series, i, powers, image->sums + i * stride);
}

/* Whether the series' degree keeps the error of a step of that length within the tolerance. */
static bool is_degree_enough(const Series *series, const StepFit *fit, Real tolerance)
{
    Real fraction = real_div(fit->length, fit->scale);
    for (guint i = 0; i < series->tape->n; i++) {
        Real error = real_zero();
        for (guint k = series->order + 1; k-- > 0;)
            error = real_add_product(polynomial_error(series->basis, series_at(series, i, k)),
                                     error, fraction);
        Real rounding = real_rounding(EXPLAINED_ROUNDINGS,
                                      polynomial_tails(series->basis, series_at(series, i, 0))[0]);
        if (!real_less_equal(error, real_max(real_mul(tolerance, fit->units[i]), rounding)))
            return false;
    }
    return true;
}

/* Expands P at the least degree that will do. */
static bool fit_image(MajorantStep *self, const State *state, StepFit *fit, Real tolerance)
{
    self->image->order =
        self->image->capacity - MIN(state->plan.spared_orders, self->image->capacity / 2);
    for (guint degree = state->degree;; degree = image_next_degree(self->image, degree)) {
        Series *series = image_begin(self->image, state, degree);
        bool is_fitted = step_fit_find(fit, series, self->majorant);
        if (degree == state->basis->degree ||
            (is_fitted && is_degree_enough(series, fit, tolerance)))
            return is_fitted;
    }
}

/* Shortens the step until J is enclosed, and finds its end. */
static bool fit_jacobian(MajorantStep *self, const State *state, Interval target, StepFit *fit,
                         Interval *end)
{
    for (guint cuts = 0;
         cuts <= MAX_SLOPE_CUTS && step_find_end(fit->now.lo, fit->length, target, end); cuts++) {
        Ball h = ball_from_interval(interval_sub(*end, state->time));
        bool is_enclosed =
            flow_jacobian_enclose(self->jacobian, state, h, fit->tolerance, self->remainder);
        Real allowed = real_times(h.mid, self->jacobian->factor);
        fit->next_guess = real_min(fit->next_guess, allowed);
        if (is_enclosed)
            return true;
        fit->length = real_min(fit->length, allowed);
    }
    return false;
}

static bool is_precise_point(const MajorantStep *self, const State *state)
{
    return self->remainder->has_zonotope && state->basis->m == 0;
}

/* The share is less where the spread of J, which adds about the square of the margin, outweighs the
 * rounding. */
static Real find_harmless_error(const State *state, Real tolerance)
{
    Real size = real_tiny(), margin = real_zero();
    for (guint i = 0; i < state->n; i++) {
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
        margin = real_max(margin, state_margin(state, i));
    }
    double spread = real_ratio(real_mul(margin, real_div(margin, size)), real_rounding(1, size));
    return real_times(tolerance, fmax(MOST_HARMLESS / (1 + spread), LEAST_HARMLESS));
}

/* The longest step that the reach allows; infinite where J hardly varies. */
static Real limit_reach(MajorantStep *self, const State *state, StepFit *fit)
{
    if (is_precise_point(self, state) || (state->degree < 2 && !state->plan.is_spread))
        return real_from_double(INFINITY);
    Real length = real_is_zero(fit->guess) ? fit->longest : fit->guess;
    Real most =
        real_times(length, self->reach / point_field_measure(self->probe, state, length).magnitude);
    if (real_less(most, length))
        fit->guess = most;
    return most;
}

/* A tail far below the truncation in s, or below what the reach lets a step use, is wasted. So the
 * next step has a lower order while either is so, and a higher one otherwise. */
static void plan_order(StepPlan *plan, double slack_bits, double unused)
{
    plan->slack_bits = (guint16)fmin(fmax(slack_bits - TAIL_BELOW_TRUNCATION_BITS, 0), G_MAXUINT8);
    guint least = (guint)(plan->slack_bits * ORDERS_PER_SLACK_BIT), spared = plan->spared_orders;
    plan->spared_orders = MAX(least, unused > UNUSED_LENGTH ? spared + 1
                                     : unused < 1           ? MAX(spared, 1) - 1
                                                            : spared);
}

const Triple *majorant_step_take(MajorantStep *self, State *state, Interval target, StepFit fit,
                                 Pace pace)
{
    Interval end;
    self->jacobian->jacobian->shares = pace.shares;
    Real most = limit_reach(self, state, &fit), tolerance = fit.tolerance;
    fit.tolerance = real_mul(tolerance, real_power_of_two(state->plan.slack_bits));
    fit.sums = self->image->sums;
    if (!fit_image(self, state, &fit, tolerance))
        return NULL;
    Real free_guess = fit.next_guess;
    if (is_precise_point(self, state))
        most = step_fit_limit_growth(&fit, self->image->series, MOST_ERROR_GROWTH,
                                     find_harmless_error(state, tolerance));
    if (!fit_jacobian(self, state, target, &fit, &end))
        return NULL;

    Interval h = interval_sub(end, state->time);
    sum_image(self->image, &fit, ball_from_interval(h), pace.shares);
    Real error = image_book_errors(self->image, self->remainder);
    Real share = step_fit_share(h.hi, self->majorant->length, self->image->order);
    for (guint i = 0; i < state->n; i++)
        remainder_add_gain(self->remainder,
                           state->plan.slack_bits > 0 ? PART_TRUNCATION : PART_STEP, i,
                           real_above(real_mul(share, majorant_remainder(self->majorant, i))));

    remainder_resume(self->remainder, state);
    g_autofree State *next = state_copy(state);
    image_store(self->image, next, error, tolerance);
    if (!remainder_carry(self->remainder, next, false))
        return NULL;
    next->time = end;
    if (pace.closes && interval_holds(end, target))
        lead_clear(next);
    else if (pace.shares != NULL)
        lead_advance(next, state->time.lo, pace.shares);
    next->guess = self->triple.next_guess = fit.next_guess;
    next->plan.spared_orders = self->image->capacity - self->image->order;
    plan_order(&next->plan, real_log2(real_div(error, tolerance)),
               real_ratio(is_precise_point(self, state) ? free_guess : fit.next_guess, most));
    next->plan.is_spread = self->jacobian->is_spread;
    next->plan.slope_order = self->jacobian->order;
    memcpy(state, next, state_size(state));
    remainder_continue(self->remainder, state);
    self->triple.length = h.hi;
    self->triple.tolerance = tolerance;
    return &self->triple;
}

/* Proposes F, and shortens the step until its remainder fits. */
#include "flow/taylor/step-a.h"

#include <math.h>

/* Each attempt shortens the step by a fifth or more, and most by far more. */
#define MAX_ATTEMPTS 100

/* A tolerance stays this far above the constant that every bound carries against underflow. */
#define ABOVE_TINY 0x1p100

/* A remainder below this share of a variable's rounding is lost in it. */
#define ROUNDING_SHARE 0.125

/* A scale that is too long by more than this leaves the series no digits. It is then shortened in
 * large steps. */
#define LEAST_FRACTION 0x1p-100
#define RESCALING 0x1p-16

/* The last coefficient on E is one order below the remainder, so the step can be longer than it
 * suggests. */
#define FIRST_OPTIMISM 1.5

/* The tolerance shrinks by this when F leaves a domain. */
#define DOMAIN_TIGHTENING 0.125

/* A step that is fitted to the tolerance stays this much below it, since the test is strict. */
#define SAFETY 0.98

/* An F that was proposed for a much longer step is loose. Below this share a new one is proposed.
 */
#define LEAST_REUSE 0.6

/* F grows with the step, so the next guess aims at less than this F would allow. */
#define GROWTH_EXPONENT 0.8
#define MOST_GROWTH 4

/* After a failure, the step shrinks by a factor between these two; or by the third if the remainder
 * was hopeless. */
#define GENTLEST_CUT 0.8
#define HARSHEST_CUT 0.25
#define HOPELESS_CUT (1.0 / 64)
#define HOPELESS_FIT 1e-6

struct StepA {
    guint n, order;
    Basis *balls;
    Series *on_start;  /* scale^i·f^[i](E) */
    Series *on_full;   /* h^i·f^[i](F) */
    const Real *units; /* or NULL */
    Real *tolerances;
    Triple triple;
};

bool step_find_end(Real now, Real length, Interval target, Interval *end)
{
    /* The target may be an inexact time. Either one step covers all of it, or the step ends before.
     */
    *end = target;
    if (real_less_equal(real_add_up(target.hi, real_neg(now)), length))
        return true;
    *end = interval_point(real_min(real_add_down(now, length), target.lo));
    return real_less(real_rounding(SHORTEST_STEP, now), length) && real_less(now, end->lo);
}

StepA *step_a_new(const Tape *tape, guint order)
{
    StepA *self = g_new0(StepA, 1);
    self->n = tape->n;
    self->order = order;
    self->balls = basis_new(0, 0);
    self->on_start = series_new(tape, self->balls, order - 1, false);
    self->on_full = series_new(tape, self->balls, order, false);
    self->on_start->crosses_kinks = self->on_full->crosses_kinks = order <= KINK_ORDER;
    self->triple.order = order;
    self->tolerances = g_new0(Real, tape->n);
    self->triple.full = g_new0(Interval, tape->n);
    self->triple.remainder = g_new0(Real, tape->n);
    return self;
}

void step_a_free(StepA *self)
{
    series_free(self->on_start);
    series_free(self->on_full);
    basis_free(self->balls);
    g_free(self->tolerances);
    g_free(self->triple.full);
    g_free(self->triple.remainder);
    g_free(self);
}

Real step_tolerance(Real tolerance, Real size)
{
    Real least = real_max(tolerance, real_times(real_tiny(), ABOVE_TINY));
    return real_max(least, real_times(real_rounding(1, size), ROUNDING_SHARE));
}

static void set_tolerances(StepA *self, const Ball *start, Real tolerance)
{
    for (guint i = 0; i < self->n; i++) {
        /* A variable of rate 0 has no remainder, and needs no room for one. */
        Real unit = self->on_full->tape->nodes[i].last_order == 0 ? real_zero()
                    : self->units != NULL                         ? self->units[i]
                                                                  : real_one();
        self->tolerances[i] = step_tolerance(real_mul(tolerance, unit),
                                             real_add(real_abs(start[i].mid), start[i].radius));
    }
}

void step_a_use_units(StepA *self, const Real *units)
{
    self->units = units;
}

/* The factor on the step that would make coefficient k of `series` meet the tolerances. It is 0
 * after an overflow. */
static double fit(const StepA *self, const Series *series, guint k)
{
    Real worst = real_tiny();
    for (guint i = 0; i < self->n; i++) {
        Real size = polynomial_magnitude(self->balls, series_at(series, i, k));
        worst = real_max(worst, real_div(size, self->tolerances[i]));
    }
    return real_is_finite(worst) ? exp2(-real_log2(worst) / k) : 0;
}

/* F = Σ_{i<k} [0, h]^i·f^[i](E) + Box(tolerances), where h = fraction·scale. */
static void propose_full(StepA *self, double fraction)
{
    Real reach = real_from_double(fraction);
    for (guint i = 0; i < self->n; i++) {
        /* Horner's rule, downward and upward. `size` is the same rule on magnitudes, and bounds
         * what the other two lose by rounding. */
        Real below = real_zero(), above = real_zero(), size = real_zero();
        for (guint k = self->order - 1; k > 0; k--) {
            const Real *term = series_at(self->on_start, i, k);
            Real radius = polynomial_error(self->balls, term);
            below = real_mul(reach, real_positive_part(real_add(below, real_sub(radius, term[0]))));
            above = real_mul(reach, real_positive_part(real_add(above, real_add(radius, term[0]))));
            size = real_mul(reach, real_add(size, polynomial_tails(self->balls, term)[0]));
        }
        Ball start = polynomial_ball(self->balls, series_at(self->on_start, i, 0));
        Real margin = real_add(real_add(start.radius, self->tolerances[i]),
                               real_rounding(3 * self->order, size));
        self->triple.full[i] =
            (Interval){real_add_down(start.mid, real_neg(real_inflate(real_add(below, margin)))),
                       real_add_up(start.mid, real_inflate(real_add(above, margin)))};
    }
}

static guint expand_on_full(StepA *self, Interval span, Real length)
{
    for (guint i = 0; i < self->n; i++)
        polynomial_set_ball(self->balls, series_at(self->on_full, i, 0),
                            ball_from_interval(self->triple.full[i]));

    return series_expand(self->on_full, ball_from_interval(span), ball_point(length), NULL);
}

/* At most fraction·length, and exactly `length` for the fraction 1. */
static Real shorten(Real length, double fraction)
{
    return fraction < 1 ? real_below(real_times(length, fraction)) : length;
}

/* Admits the step fraction·length if its remainder lies strictly inside Box(tolerances). The F that
 * was proposed for the longer step serves it too. */
static bool admit(StepA *self, Real length, double fraction)
{
    Real shrink = real_one();
    for (guint k = 0; k < self->order && fraction < 1; k++)
        shrink = real_above(real_times(shrink, fraction));

    for (guint i = 0; i < self->n; i++) {
        Real size = polynomial_magnitude(self->balls, series_at(self->on_full, i, self->order));
        self->triple.remainder[i] = real_above(real_mul(size, shrink));
        if (!real_less(self->triple.remainder[i], self->tolerances[i]) ||
            !interval_is_finite(self->triple.full[i]))
            return false;
    }
    self->triple.length = real_max(shorten(length, fraction), real_zero());
    return true;
}

/* Expands on E, shrinking `scale` until nothing overflows. Returns the share of it to try first, or
 * 0. */
static double expand_on_start(StepA *self, const Ball *start, Ball time, Real *scale)
{
    for (guint i = 0; i < self->n; i++)
        polynomial_set_ball(self->balls, series_at(self->on_start, i, 0), start[i]);
    for (guint attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        self->triple.obstacle = series_expand(self->on_start, time, ball_point(*scale), NULL);
        if (self->triple.obstacle != NO_NODE)
            return 0;
        double fraction = fit(self, self->on_start, self->order - 1);
        if (fraction > LEAST_FRACTION)
            return MIN(1, FIRST_OPTIMISM * fraction);
        *scale = real_times(*scale, RESCALING);
    }
    return 0;
}

const Triple *step_a_find(StepA *self, const Ball *start, Real time, Real longest, Real tolerance)
{
    Triple *triple = &self->triple;
    triple->length = real_zero();
    triple->tolerance = tolerance;
    set_tolerances(self, start, tolerance);
    Real scale = longest;
    double fraction = expand_on_start(self, start, ball_point(time), &scale);
    if (self->order <= KINK_ORDER && fraction > 0) /* x′ says nothing of x″ */
        fraction = 1;

    for (guint attempt = 0; attempt < MAX_ATTEMPTS && fraction > 0; attempt++) {
        Real length = shorten(scale, fraction);
        if (!real_less(real_zero(), length))
            break;
        propose_full(self, fraction);
        guint obstacle = expand_on_full(self, (Interval){time, real_add_up(time, length)}, length);
        if (obstacle != NO_NODE) {
            /* Box(tolerances) may itself be what reaches out of the domain. */
            triple->obstacle = obstacle;
            tolerance = real_times(tolerance, DOMAIN_TIGHTENING);
            set_tolerances(self, start, tolerance);
            fraction /= 2;
            continue;
        }

        double factor = SAFETY * fit(self, self->on_full, self->order);
        if (factor > LEAST_REUSE &&
            (admit(self, length, 1) || admit(self, length, MIN(factor, 1)))) {
            triple->next_guess = real_times(
                length, factor > 1 ? MIN(pow(factor, GROWTH_EXPONENT), MOST_GROWTH) : factor);
            break;
        }
        fraction *=
            CLAMP(sqrt(factor), factor < HOPELESS_FIT && factor > 0 ? HOPELESS_CUT : HARSHEST_CUT,
                  GENTLEST_CUT);
    }
    return triple;
}

void step_a_tighten(StepA *self)
{
    for (guint i = 0; i < self->n; i++) {
        Real unused = real_add_down(self->tolerances[i], real_neg(self->triple.remainder[i]));
        self->triple.full[i] = interval_widen(self->triple.full[i], real_neg(unused));
    }
}

const Triple *step_a_halve(StepA *self, const Ball *start, Real time, Real longest, Real tolerance)
{
    Triple *triple = &self->triple;
    triple->length = real_zero();
    triple->tolerance = tolerance;
    set_tolerances(self, start, tolerance);
    Real scale = longest;
    if (expand_on_start(self, start, ball_point(time), &scale) == 0)
        return triple;

    /* Steps that overflow on E itself need no trial. */
    triple->halvings = (guint)lround(real_log2(longest) - real_log2(scale));
    for (int i = 0; i < MAX_ATTEMPTS; i++, triple->halvings++) {
        Real length = real_times(scale, ldexp(1, -i));
        propose_full(self, ldexp(1, -i));
        guint obstacle = expand_on_full(self, (Interval){time, real_add_up(time, length)}, length);
        if (obstacle == NO_NODE && admit(self, length, 1))
            break;
        if (obstacle != NO_NODE)
            triple->obstacle = obstacle;
    }
    triple->next_guess = triple->length;
    return triple;
}

Real step_a_guarantee(StepA *self, const Ball *start, Interval times, Real longest, Real tolerance)
{
    set_tolerances(self, start, tolerance);
    Real scale = longest;
    if (expand_on_start(self, start, ball_from_interval(times), &scale) == 0)
        return real_zero();
    propose_full(self, real_ratio(longest, scale));
    times.hi = real_add_up(times.hi, longest);
    for (guint attempt = 0; attempt < MAX_ATTEMPTS && expand_on_full(self, times, scale) == NO_NODE;
         attempt++) {
        double factor = fit(self, self->on_full, self->order);
        if (factor > 0)
            return real_min(longest, real_times(scale, factor));
        scale = real_times(scale, sqrt(RESCALING));
    }
    return real_zero();
}

/* Chooses the scale of a series and the length of its step. */
#include "flow/taylor/step-fit.h"

#include <math.h>

#include "flow/taylor/step-a.h"

/* A step is taken as it was expanded if it is at most this factor too long, and the next one aims
 * that much lower. */
#define CLOSE_ENOUGH 0.85
#define GUESS_SAFETY 0.97

/* If it fails, the step is shortened by this factor, up to so many times. */
#define FIT_CUT 0.7
#define MAX_FIT_CUTS 8

/* One step is at most this many times as long as the one before. */
#define MOST_FIT_GROWTH 3

/* A series that has to be scaled by less than this is expanded again, and one that overflowed with
 * a far shorter step. */
#define LEAST_SCALING 0.25
#define OVERFLOW_SCALING 0x1p-16
#define MAX_EXPANSIONS 80

#define GROWTH_BISECTIONS 8

/* A point's tail may always be this many times the rounding of its first term. That of the whole
 * sum is larger still. */
#define TAIL_PER_ROUNDING 2

Real step_fit_share(Real h, Real length, guint order)
{
    Real share = real_one(), power = real_above(real_div(h, length));
    for (guint exponent = order + 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            share = real_above(real_mul(share, power));
        power = real_above(real_mul(power, power));
    }
    return share;
}

/* An error in variable i as a multiple of what it may have. */
static Real weigh_error(const StepFit *fit, const Series *series, guint i, Real error)
{
    const Basis *basis = series->basis;
    Real tolerance = real_mul(fit->tolerance, fit->units[i]);
    if (fit->ignores_rounding)
        return real_div(error, step_tolerance(tolerance, real_zero()));
    if (basis->m == 0)
        tolerance = real_max(tolerance, real_times(polynomial_error(basis, series_at(series, i, 1)),
                                                   TAIL_PER_ROUNDING));
    return real_div(error,
                    step_tolerance(tolerance, polynomial_tails(basis, series_at(series, i, 0))[0]));
}

/* The factor on a step that brings an error of that order down to 1; 0 after an overflow. */
static double shrink_to_one(Real error, guint order)
{
    return real_is_finite(error) ? exp2(-real_log2(real_add(error, real_tiny())) / order) : 0;
}

/* The share of the scale that the last coefficient suggests. */
static double judge_last_term(const StepFit *fit, const Series *series)
{
    Real worst = real_zero();
    for (guint i = 0; i < series->tape->n; i++) {
        const Real *last = series_at(series, i, series->order);
        worst =
            real_max(worst, weigh_error(fit, series, i, polynomial_tails(series->basis, last)[0]));
    }
    return shrink_to_one(worst, series->order);
}

/* The share of the majorant's step that its remainder allows. */
static double judge_remainder(const StepFit *fit, const Majorant *majorant)
{
    Real worst = real_zero();
    for (guint i = 0; i < majorant->tape->n; i++)
        worst =
            real_max(worst, weigh_error(fit, majorant->series, i, majorant_remainder(majorant, i)));
    return shrink_to_one(worst, majorant->series->order + 1);
}

/* Expands with a scale near the step that will be taken, and sets the fraction of it to try. */
static bool expand_near_step(StepFit *fit, Series *series)
{
    Real wanted = real_is_zero(fit->guess) ? fit->longest : real_min(fit->longest, fit->guess);
    for (guint i = 0; i < MAX_EXPANSIONS && real_less(real_zero(), wanted); i++) {
        fit->scale =
            real_less(wanted, fit->longest) ? step_round_length(fit->now.lo, wanted) : wanted;
        if (series_expand(series, ball_from_interval(fit->now), ball_point(fit->scale),
                          fit->sums) != NO_NODE)
            return false;
        /* The remainder is one order above that term, so the step can be longer than it says. */
        double suggested = judge_last_term(fit, series) / FIT_CUT / FIT_CUT;
        fit->fraction = MIN(1, suggested);
        if (fit->fraction >= LEAST_SCALING && real_less(real_zero(), fit->scale))
            return true;
        wanted = real_times(fit->scale, suggested > 0 ? suggested : OVERFLOW_SCALING);
    }
    return false;
}

bool step_fit_find(StepFit *fit, Series *series, Majorant *majorant)
{
    if (!expand_near_step(fit, series))
        return false;
    guint cuts = 0;
    while (!majorant_bound(majorant, series, fit->scale, fit->fraction)) {
        if (++cuts > MAX_FIT_CUTS)
            return false;
        fit->fraction *= FIT_CUT;
    }

    double factor = judge_remainder(fit, majorant);
    fit->length = real_times(majorant->length, factor < CLOSE_ENOUGH ? factor : 1);
    fit->next_guess =
        real_times(majorant->length, MIN(GUESS_SAFETY * factor, cuts > 0 ? 1 : MOST_FIT_GROWTH));
    return true;
}

/* ---- The growth of errors ---- */

static Real add_errors(const StepFit *fit, const Series *series, guint k)
{
    Real sum = real_zero();
    for (guint i = 0; i < series->tape->n; i++)
        sum = real_add(
            sum, real_div(polynomial_error(series->basis, series_at(series, i, k)), fit->units[i]));
    return sum;
}

Real step_fit_limit_growth(StepFit *fit, const Series *series, double most, Real harmless)
{
    Real first = real_add(add_errors(fit, series, 1), real_times(harmless, 1 / most));
    g_autofree double *ratios = g_new(double, series->order + 1);
    for (guint k = 2; k <= series->order; k++)
        ratios[k] = real_ratio(add_errors(fit, series, k), first);

    /* A bisection of the logarithm. */
    double share = 1, stride = MOST_FIT_GROWTH;
    for (guint i = 0; i < GROWTH_BISECTIONS; i++) {
        double growth = 0;
        for (guint k = series->order; k >= 2; k--)
            growth = (growth + ratios[k]) * share;
        share = growth < most ? share * stride : share / stride;
        stride = sqrt(stride);
    }
    Real longest = real_times(fit->scale, share);
    if (real_less(longest, real_times(fit->length, CLOSE_ENOUGH)))
        fit->length = longest;
    fit->next_guess = real_min(fit->next_guess, longest);
    return longest;
}

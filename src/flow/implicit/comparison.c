/* Bounds the integral of each z first, and from those its values. docs/proof-steps.md derives it.
 */
#include "flow/implicit/comparison.h"

#include "number/interval-function.h"

/* An integral that proves too small is guessed again with this much to spare, up to so many times.
 */
#define INTEGRAL_SPARE 1.05
#define MAX_GUESSES 24

/* The first bound of the peaks is poor for the fast modes. Each pass hands a better one on. */
#define PEAK_PASSES 3

/* The time up to the end is cut into this many phases. In each, a decay is handed
 * on from one mode to the next. */
#define PHASES 8

/* A decay beyond this is taken as this, which is already far below rounding. */
#define STEEPEST_DECAY (-200.0)

Comparison *comparison_new(guint n)
{
    gsize square = (gsize)n * n;
    Comparison *self = g_malloc0(sizeof(Comparison) + (square + 7 * (gsize)n) * sizeof(Real));
    Real *matrix = (Real *)(self + 1), *rows = matrix + square;
    *self = (Comparison){n,
                         matrix,
                         rows,
                         rows + n,
                         rows + 2 * (gsize)n,
                         rows + 3 * (gsize)n,
                         rows + 4 * (gsize)n,
                         rows + 5 * (gsize)n};
    return self;
}

static bool bound_exponential(Real exponent, Real *bound)
{
    Interval image;
    if (!interval_apply(&image, ELEMENTARY_EXP,
                        interval_point(real_max(exponent, real_from_double(STEEPEST_DECAY)))))
        return false;
    *bound = image.hi;
    return true;
}

bool comparison_prepare(Comparison *self, Interval end)
{
    Interval phase = interval_div_count(end, PHASES);
    for (guint i = 0; i < self->n; i++) {
        Real rate = self->matrix[i * self->n + i];
        if (!real_less(rate, real_from_double(-STEEPEST_DECAY)) ||
            !bound_exponential(real_positive_part(rate), &self->growths[i]) ||
            !bound_exponential(interval_mul(interval_point(rate), end).hi, &self->decays[i]) ||
            !bound_exponential(interval_mul(interval_point(rate), phase).hi, &self->fades[i]))
            return false;
        self->gains[i] = real_less(rate, real_neg(real_one()))
                             ? real_above(real_div(real_one(), real_neg(rate)))
                             : self->growths[i];
    }
    return true;
}

static Real imply_integral(const Comparison *self, guint i, const Real *start, const Real *forcing)
{
    Real inflow = real_add(start[i], forcing[i]);
    for (guint j = 0; j < self->n; j++)
        if (j != i)
            inflow = real_add_product(inflow, self->matrix[i * self->n + j], self->integrals[j]);
    return real_inflate(real_mul(self->gains[i], real_inflate(inflow)));
}

static bool bound_integrals(Comparison *self, const Real *start, const Real *forcing)
{
    for (guint i = 0; i < self->n; i++)
        self->integrals[i] = real_zero();
    for (guint guess = 0; guess < MAX_GUESSES; guess++) {
        bool holds = true;
        for (guint i = 0; i < self->n; i++) {
            Real implied = imply_integral(self, i, start, forcing);
            if (real_less(implied, self->integrals[i]) && real_is_finite(self->integrals[i]))
                continue;
            self->integrals[i] = real_times(implied, INTEGRAL_SPARE);
            holds = false;
        }
        if (holds)
            return true;
    }
    return false;
}

/* What z_i gains from g and the other modes, by any time. */
static Real bound_inflow(const Comparison *self, guint i, const Real *forcing, const Real *peaks)
{
    Real inflow = real_mul(self->gains[i], forcing[i]);
    for (guint j = 0; j < self->n; j++) {
        Real share = real_min(real_mul(self->gains[i], peaks[j]),
                              real_mul(self->growths[i], self->integrals[j]));
        if (j != i)
            inflow = real_add_product(inflow, self->matrix[i * self->n + j], real_inflate(share));
    }
    return inflow;
}

/* What a mode took from the others dies away too, once they have. */
static void follow_phases(Comparison *self, const Real *forcing, const Real *peaks, Real *ends)
{
    guint n = self->n;
    Real *before = self->late, *after = before + n;
    memcpy(before, peaks, n * sizeof(Real));
    for (guint phase = 0; phase < PHASES; phase++) {
        for (guint i = 0; i < n; i++) {
            Real inflow = bound_inflow(self, i, forcing, before);
            after[i] = real_less(self->matrix[i * n + i], real_zero())
                           ? real_inflate(real_add_product(inflow, self->fades[i], before[i]))
                           : before[i];
        }
        for (guint i = 0; i < n; i++)
            before[i] = real_min(before[i], after[i]);
    }
    for (guint i = 0; i < n; i++)
        ends[i] = real_min(ends[i], before[i]);
}

bool comparison_solve(Comparison *self, const Real *start, const Real *forcing, Real *peaks,
                      Real *ends)
{
    if (!bound_integrals(self, start, forcing))
        return false;
    for (guint i = 0; i < self->n; i++)
        peaks[i] = real_from_double(INFINITY);
    for (guint pass = 0; pass < PEAK_PASSES; pass++)
        for (guint i = 0; i < self->n; i++) {
            Real inflow = bound_inflow(self, i, forcing, peaks);
            peaks[i] = real_inflate(real_add_product(inflow, self->growths[i], start[i]));
            ends[i] = real_inflate(real_add_product(inflow, self->decays[i], start[i]));
        }
    follow_phases(self, forcing, peaks, ends);
    return true;
}

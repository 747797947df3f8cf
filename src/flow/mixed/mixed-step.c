/* With P = c + Q(s), a solution at P(s) + A·r moves to Φ(c) + tail + J·Q(s) + J·A·r.
 * docs/proof-steps.md has the argument. */
#include "flow/mixed/mixed-step.h"

#include <math.h>

#include "flow/mixed/double-step.h"
#include "flow/mixed/fixed-series.h"
#include "flow/range.h"
#include "number/polynomial/derivatives.h"

/* Doubles are asked for no smaller tail than this. A shorter step makes up the rest. */
#define LEAST_DOUBLE_TOLERANCE 0x1p-380

/* J·Q is good to about the size of Q, so Q may be this share of the centre. */
#define WIDEST_SHARE 0x1p-24

/* The unit lies this many bits below the tolerance, or more if the errors are larger than that
 * allows. Bits come in multiples, since each change converts the weights again. */
#define FIRST_GUARD_BITS 12
#define BITS_MULTIPLE 8

/* Weights have no more bits to give than this. */
#define MOST_FIXED_BITS (REAL_BITS + 256)

/* A variable with a smaller unit than 2 to this would drown in the floors of the doubles. */
#define LEAST_MIXED_UNIT_BITS (-200)

#define MAX_MIXED_CUTS 6
#define MOST_MIXED_GROWTH 3

struct MixedStep {
    const Tape *tape;
    guint order; /* of the last coefficient */
    PlainForm *forms;
    DoubleStep *doubles; /* NULL if the tape has nodes that fixed point does not know */
    DoubleArrays *arrays;
    FixedSeries *series;
    FixedStep fixed;
    double *errors;
    int exponent; /* the parts in doubles are in units of 2 to this */
    Triple triple;
};

static void set_mpfi(mpfi_ptr out, Interval x)
{
    real_to_mpfr(&out->left, x.lo, MPFR_RNDD);
    real_to_mpfr(&out->right, x.hi, MPFR_RNDU);
}

static PlainForm copy_form(const LinearForm *form)
{
    PlainForm plain = {form->count + 1, g_new(PlainAddend, form->count + 1)};
    for (guint j = 0; j < plain.count; j++) {
        Addend addend = j == 0 ? (Addend){NO_NODE, form->offset} : form->addends[j - 1];
        plain.addends[j].node = addend.node;
        mpfi_init2(plain.addends[j].weight, REAL_BITS);
        set_mpfi(plain.addends[j].weight, interval_from_ball(addend.weight));
    }
    return plain;
}

static bool enclose_tail_in_mpfi(mpfi_t *coefficients, guint count, Elementary tail, mpfi_srcptr x)
{
    g_autofree Interval *enclosures = g_new(Interval, count);
    bool is_finite = derivatives_enclose(enclosures, count, tail, interval_from_mpfi(x));
    for (guint j = 0; j < count && is_finite; j++) {
        set_mpfi(coefficients[j], enclosures[j]);
        is_finite = interval_is_finite(enclosures[j]);
    }
    return is_finite;
}

MixedStep *mixed_step_new(const StepSettings *settings, Interruption interruption)
{
    const Tape *tape = settings->tape;
    MixedStep *self = g_new(MixedStep, 1);
    *self = (MixedStep){tape, settings->order - 1,
                        .triple = {.obstacle = NO_NODE, .order = settings->order}};
    if (!fixed_series_applies(tape))
        return self;
    self->forms = g_new0(PlainForm, tape->n_nodes);
    for (guint i = 0; i < tape->n_nodes; i++)
        if (tape->nodes[i].form != NULL)
            self->forms[i] = copy_form(tape->nodes[i].form);
    self->doubles = double_step_new(tape, self->forms, self->order, interruption);
    self->arrays = double_step_get_arrays(self->doubles);
    self->series = fixed_series_new(tape, self->forms, self->order, enclose_tail_in_mpfi);
    self->fixed = (FixedStep){g_new(mpfr_t, tape->n), .sizes = self->arrays->sizes};
    for (guint i = 0; i < tape->n; i++)
        mpfr_init2(self->fixed.centre[i], REAL_BITS);
    mpfi_init2(self->fixed.time, REAL_BITS);
    mpfi_init2(self->fixed.h, REAL_BITS);
    self->errors = g_new0(double, tape->n);
    self->triple.full = g_new0(Interval, tape->n);
    return self;
}

void mixed_step_free(MixedStep *self)
{
    if (self->doubles != NULL) {
        double_step_free(self->doubles);
        fixed_series_free(self->series);
        for (guint i = 0; i < self->tape->n_nodes; i++) {
            for (guint j = 0; j < self->forms[i].count; j++)
                mpfi_clear(self->forms[i].addends[j].weight);
            g_free(self->forms[i].addends);
        }
        for (guint i = 0; i < self->tape->n; i++)
            mpfr_clear(self->fixed.centre[i]);
        mpfi_clear(self->fixed.time);
        mpfi_clear(self->fixed.h);
    }
    g_free(self->forms);
    g_free(self->fixed.centre);
    g_free(self->errors);
    g_free(self->triple.full);
    g_free(self);
}

/* ---- Into doubles and back ---- */

static double scale_down(const MixedStep *self, Real x)
{
    return real_to_double(real_mul(x, real_power_of_two(-self->exponent)), MPFR_RNDU);
}

/* Returns false if doubles can't stand for the state. */
static bool round_state(MixedStep *self, const State *state, Real tolerance)
{
    DoubleArrays *arrays = self->arrays;
    guint n = state->n;
    double size = 0, width = 0;
    Real largest = tolerance;
    for (guint i = 0; i < n; i++) {
        const Real *p = state_polynomial(state, i);
        Real varying = polynomial_ball(state->basis, p).radius;
        arrays->centre[i] = range_from_interval(interval_point(p[0]));
        arrays->margins[i] =
            real_to_double(real_add_up(varying, state_margin(state, i)), MPFR_RNDU);
        arrays->units[i] =
            fmax(real_to_double(state_units(state)[i], MPFR_RNDN), LEAST_DOUBLE_TOLERANCE);
        size = fmax(size, fabs(arrays->centre[i].lo));
        width = fmax(width, real_to_double(varying, MPFR_RNDN));
        largest = real_max(largest, state_margin(state, i));
    }
    if (!real_is_finite(largest) || (state->basis->m > 0 && width > WIDEST_SHARE * size))
        return false;
    self->exponent = (int)real_log2(largest);
    Real unit = real_power_of_two(-self->exponent);
    for (guint k = 0; k < (N_PARTS + 1) * n; k++)
        arrays->parts[k] = real_to_double(real_mul(state_part(state, 0)[k], unit), MPFR_RNDU);
    bool is_exact = true;
    for (guint k = 0; k < n * n; k++) {
        arrays->axes[k] = real_to_double(state_axes(state)[k], MPFR_RNDD);
        is_exact &= arrays->axes[k] == real_to_double(state_axes(state)[k], MPFR_RNDU);
    }
    arrays->plan = state->plan;
    return is_exact;
}

static void widen_remainder(const MixedStep *self, State *state)
{
    guint n = state->n;
    Real unit = real_power_of_two(self->exponent);
    for (guint k = 0; k < n * n; k++)
        state_axes(state)[k] = real_from_double(self->arrays->axes[k]);
    for (guint k = 0; k < (N_PARTS + 1) * n; k++)
        state_part(state, 0)[k] = real_times(unit, self->arrays->parts[k]);
    state_update_margins(state);
    state->plan = self->arrays->plan;
}

static void add_mixed_gain(const MixedStep *self, Part part, guint i, Real error)
{
    double gain = scale_down(self, error), *gains = self->arrays->gains;
    gains[part * self->tape->n + i] = gain;
    gains[PART_UNSPREAD * self->tape->n + i] += gain;
}

/* ---- The step ---- */

/* The length for which the tails hold, and the step. */
typedef struct {
    double finest; /* the binary logarithm of the least variable's tolerance */
    Real tolerance, bounded, length, next_guess;
    Interval end, h;
} MixedFit;

/* Expands for a longer step whose tail doubles can hold, and shortens that to the tolerance. */
static bool fit_centre(MixedStep *self, const State *state, const StepFit *fit, MixedFit *step)
{
    double power = 1.0 / (self->order + 1), bits = real_log2(step->tolerance);
    double asked = fmax(bits, log2(LEAST_DOUBLE_TOLERANCE)), stretch = exp2((asked - bits) * power);
    double bounded = double_step_fit(
        self->doubles, range_from_interval(state->time),
        stretch * real_to_double(fit->guess, MPFR_RNDN),
        stretch * real_to_double(fit->longest, MPFR_RNDU) * (1 + 0x1p-40), exp2(asked));
    double worst = DBL_MIN;
    for (guint i = 0; i < state->n; i++)
        worst = fmax(worst, self->arrays->tails[i] / self->arrays->units[i]);
    double factor = exp2((bits - log2(worst)) * power);
    step->bounded = real_from_double(bounded);
    step->length = real_times(step->bounded, fmin(factor, 1));
    step->next_guess = real_times(step->bounded, fmin(factor, MOST_MIXED_GROWTH));
    return bounded > 0;
}

static bool enclose_in_doubles(MixedStep *self, const State *state, Interval target, MixedFit *step)
{
    for (guint cuts = 0;
         cuts <= MAX_MIXED_CUTS && step_find_end(state->time.lo, step->length, target, &step->end);
         cuts++) {
        double factor;
        step->h = interval_sub(step->end, state->time);
        bool is_enclosed =
            double_step_enclose(self->doubles, range_from_interval(step->h),
                                scale_down(self, step->tolerance), state->basis->m > 0, &factor);
        Real allowed = real_times(step->h.hi, factor);
        step->next_guess = real_min(step->next_guess, allowed);
        if (is_enclosed)
            return true;
        step->length = real_min(step->length, allowed);
    }
    return false;
}

/* Sums the centre's series with that many bits below the tolerance, and returns how many its errors
 * took. */
static double sum_centre(MixedStep *self, const State *state, const MixedFit *step, double guard)
{
    double bits = fmin(fmax(guard - step->finest, 1), MOST_FIXED_BITS);
    self->fixed.bits = (long)ceil(bits / BITS_MULTIPLE) * BITS_MULTIPLE;
    set_mpfi(self->fixed.time, state->time);
    set_mpfi(self->fixed.h, step->h);
    for (guint i = 0; i < state->n; i++)
        real_to_mpfr(self->fixed.centre[i], state_polynomial(state, i)[0], MPFR_RNDN);
    if (!fixed_series_sum(self->series, &self->fixed, self->errors))
        return NAN;
    double sum = 0;
    for (guint i = 0; i < state->n; i++)
        sum += self->errors[i];
    return log2(sum);
}

/* Errors that more bits did not mend come from the weights and the time, so they are rounding. */
static bool carry_centre(MixedStep *self, const State *state, const MixedFit *step, State *next)
{
    double guard = MAX(FIRST_GUARD_BITS, state->plan.guard_bits),
           taken = sum_centre(self, state, step, guard);
    double spare = (double)self->fixed.bits + step->finest;
    if (taken > spare + BITS_MULTIPLE && taken < MOST_FIXED_BITS && self->fixed.bits < REAL_BITS)
        taken = sum_centre(self, state, step, taken);
    if (!isfinite(taken))
        return false;
    self->arrays->plan.guard_bits =
        self->fixed.bits < REAL_BITS ? (guint16)CLAMP(taken, 0, MOST_FIXED_BITS) : FIRST_GUARD_BITS;

    Real unit = real_power_of_two(-(int)self->fixed.bits),
         share = step_fit_share(step->h.hi, step->bounded, self->order);
    for (guint i = 0; i < state->n; i++) {
        Real centre = state_polynomial(next, i)[0] =
            real_from_mpfr(self->fixed.centre[i], MPFR_RNDN);
        Real tail = real_times(share, self->arrays->tails[i]),
             error = real_times(unit, self->errors[i]);
        Real rounding = real_rounding(1, real_abs(centre));
        bool is_rounding = self->fixed.bits >= REAL_BITS;
        add_mixed_gain(self, PART_STEP, i,
                       real_inflate(is_rounding ? tail : real_add(tail, error)));
        add_mixed_gain(self, PART_ROUNDING, i,
                       real_inflate(is_rounding ? real_add(rounding, error) : rounding));
    }
    return true;
}

/* Sets the rest of the next P to J·Q. */
static void carry_variation(const MixedStep *self, const State *state, State *next)
{
    const Basis *basis = state->basis;
    gsize n = state->n, stride = polynomial_stride(basis);
    g_autofree Real *variation = g_memdup2(state_polynomial(state, 0), n * stride * sizeof(Real));
    for (gsize j = 0; j < n && basis->m > 0; j++) {
        variation[j * stride] = real_zero();
        polynomial_finish(basis, variation + j * stride, real_zero());
    }
    for (guint i = 0; i < n; i++) {
        Real *p = state_polynomial(next, i), centre = p[0];
        if (basis->m > 0) {
            PolynomialSum sum = polynomial_sum_begin(basis, p, ball_point(real_zero()));
            for (gsize j = 0; j < n; j++)
                polynomial_sum_add(
                    &sum,
                    ball_from_interval(interval_from_range(self->arrays->jacobian[j * n + i])),
                    variation + j * stride);
            polynomial_sum_end(&sum, NULL);
            add_mixed_gain(self, PART_TRUNCATION, i, polynomial_error(basis, p));
        }
        p[0] = centre;
        polynomial_finish(basis, p, real_zero());
    }
}

const Triple *mixed_step_take(MixedStep *self, State *state, Interval target, const StepFit *fit)
{
    MixedFit step = {.tolerance = fit->tolerance};
    double least_unit = 0;
    for (guint i = 0; i < state->n; i++) {
        step.tolerance = step_tolerance(step.tolerance, real_abs(state_polynomial(state, i)[0]));
        least_unit = fmin(least_unit, real_log2(state_units(state)[i]));
    }
    step.finest = real_log2(step.tolerance) + least_unit;
    if (self->doubles == NULL || least_unit < LEAST_MIXED_UNIT_BITS ||
        !round_state(self, state, step.tolerance) || !fit_centre(self, state, fit, &step) ||
        !enclose_in_doubles(self, state, target, &step))
        return NULL;

    g_autofree State *next = state_copy(state);
    memset(self->arrays->gains, 0, (gsize)(N_PARTS + 1) * state->n * sizeof(double));
    if (!carry_centre(self, state, &step, next))
        return NULL;
    carry_variation(self, state, next);
    if (!double_step_carry(self->doubles))
        return NULL;
    widen_remainder(self, next);
    next->time = step.end;
    next->guess = self->triple.next_guess = step.next_guess;
    memcpy(state, next, state_size(state));
    for (guint i = 0; i < state->n; i++)
        self->triple.full[i] = interval_from_range(self->arrays->full[i]);
    self->triple.length = step.h.hi;
    return &self->triple;
}

/* Chooses each step's order and tolerance, and lands it on a target. */
#include "flow/stepper.h"

#include "flow/units.h"

/* Step errors add up, so a run of more steps than this shares out their tolerance. */
#define MANY_STEPS 128

/* No step gets less than this share, or a few very short ones would set the order of all. */
#define LEAST_SHARE (1.0 / 1024)

/* A state crawls if its centre could take steps this many times as long. */
#define CRAWL_FACTOR 16

/* It does not, while each step is this many times as long as the last. */
#define GAINING_FACTOR 2.5

/* Nor does one whose width is below the first share of its size, in steps of the second share of
 * the time. */
#define THIN_SHARE 0x1p-30
#define BRISK_SHARE 0x1p-16

static Remainder *get_remainder(Stepper *self)
{
    const StepSettings *settings = &self->settings;
    if (self->remainder == NULL) {
        self->remainder = remainder_new(settings->tape->n, settings->basis->m,
                                        majorant_step_choose_slope_degree(settings));
        self->remainder->has_zonotope = settings->is_wide;
    }
    return self->remainder;
}

Stepper *stepper_new(const StepSettings *settings, Interruption interruption)
{
    Stepper *self = g_new0(Stepper, 1);
    self->settings = *settings;
    self->interruption = interruption;
    self->has_majorants = settings->is_adaptive && majorant_applies(settings->tape);
    self->start = g_new0(Ball, settings->tape->n);
    self->units = g_new(Real, settings->tape->n);
    for (guint i = 0; i < settings->tape->n; i++)
        self->units[i] = real_one();
    self->obstacle = self->kink = NO_NODE;
    if (slip_applies(settings))
        self->slip = slip_new(settings->tape, get_remainder(self));
    return self;
}

void stepper_free(Stepper *self)
{
    for (guint i = 0; i < 2; i++) {
        g_clear_pointer(&self->step_a[i], step_a_free);
        g_clear_pointer(&self->step_b[i], step_b_free);
    }
    g_clear_pointer(&self->majorant_step, majorant_step_free);
    g_clear_pointer(&self->mixed_step, mixed_step_free);
    g_clear_pointer(&self->implicit_step, implicit_step_free);
    g_clear_pointer(&self->slip, slip_free);
    g_clear_pointer(&self->remainder, remainder_free);
    if (self->layer != NULL)
        self->free_layer(self->layer);
    g_free(self->start);
    g_free(self->units);
    g_clear_pointer(&self->edge_step, edge_step_free);
    g_free(self);
}

static Real share_tolerance(const StepSettings *settings, Real length)
{
    double share = MANY_STEPS * real_ratio(length, settings->horizon.hi);
    return real_times(settings->tolerance, share < 1 ? MAX(share, LEAST_SHARE) : 1);
}

static const Triple *find_triple(Stepper *self, bool at_kink, Real now, Real longest)
{
    const StepSettings *settings = &self->settings;
    if (self->step_a[at_kink] == NULL)
        self->step_a[at_kink] = step_a_new(settings->tape, at_kink ? KINK_ORDER : settings->order);
    step_a_use_units(self->step_a[at_kink], self->units);
    if (settings->halves)
        return step_a_halve(self->step_a[at_kink], self->start, now, longest, settings->tolerance);

    /* At a kink, a smaller share would only make for yet more steps. */
    Real tolerance = at_kink ? settings->tolerance : share_tolerance(settings, longest);
    return step_a_find(self->step_a[at_kink], self->start, now, longest, tolerance);
}

bool stepper_admit(Stepper *self, Real now, Real longest, Interval target, Interval *end)
{
    const Triple *triple = find_triple(self, false, now, longest);
    bool is_at_kink =
        triple->obstacle != NO_NODE && node_is_kink(&self->settings.tape->nodes[triple->obstacle]);
    self->kink_steps = is_at_kink ? self->kink_steps + 1 : 0;
    if (is_at_kink) {
        self->kink = triple->obstacle;
        const Triple *across = find_triple(self, true, now, longest);
        if (real_less_equal(triple->length, across->length))
            triple = across;
    }
    self->triple = triple;
    self->obstacle = triple->obstacle;
    return step_find_end(now, triple->length, target, end);
}

bool stepper_carry(Stepper *self, State *state, const Triple *triple, Interval end)
{
    const StepSettings *settings = &self->settings;
    StepB **step_b = &self->step_b[triple->order != settings->order];
    if (*step_b == NULL)
        *step_b = step_b_new(settings->tape, settings->basis, triple->order, settings->keeps_axes,
                             self->interruption);
    return step_b_take(*step_b, state, triple, end, &self->obstacle);
}

static const Triple *try_implicit_step(Stepper *self, State *state, Interval target,
                                       const StepFit *fit)
{
    if (!implicit_step_is_due(state))
        return NULL;
    if (self->implicit_step == NULL)
        self->implicit_step =
            implicit_step_new(self->settings.tape, self->settings.basis, get_remainder(self));
    return implicit_step_take(self->implicit_step, state, target, fit->longest,
                              self->settings.tolerance);
}

static const Triple *try_mixed_step(Stepper *self, State *state, Interval target,
                                    const StepFit *fit)
{
    if (REAL_BITS == 53)
        return NULL;
    if (self->mixed_step == NULL)
        self->mixed_step = mixed_step_new(&self->settings, self->interruption);
    return mixed_step_take(self->mixed_step, state, target, fit);
}

static const Triple *try_explicit_steps(Stepper *self, State *state, Interval target, StepFit fit,
                                        Pace pace)
{
    if (!self->has_majorants || self->kink_steps > 0)
        return NULL;
    fit.guess = state->guess;
    fit.tolerance =
        share_tolerance(&self->settings, real_is_zero(fit.guess) ? fit.longest : fit.guess);
    const Triple *triple = pace.shares == NULL ? try_mixed_step(self, state, target, &fit) : NULL;
    if (triple != NULL)
        return triple;
    if (self->majorant_step == NULL)
        self->majorant_step =
            majorant_step_new(&self->settings, get_remainder(self), self->interruption);
    return majorant_step_take(self->majorant_step, state, target, fit, pace);
}

static bool step_adaptively(Stepper *self, State *state, Interval target, Real left, Pace pace)
{
    StepFit fit = {state->time, .longest = left, .units = self->units};
    const Triple *triple =
        pace.shares == NULL ? try_implicit_step(self, state, target, &fit) : NULL;
    if (triple == NULL)
        triple = try_explicit_steps(self, state, target, fit, pace);
    if (triple == NULL)
        return false;
    self->triple = triple;
    self->obstacle = NO_NODE;
    self->kink_steps = 0;
    return true;
}

/* On failure the state is still good. */
static bool step_with_slip(Stepper *self, State *state, Interval target, Real left)
{
    g_autofree State *core = self->slip != NULL ? slip_begin(self->slip, state) : NULL;
    if (core == NULL || !step_adaptively(self, core, target, left, (Pace){0}))
        return false;
    self->slipped = *self->triple;
    self->slipped.full = slip_end(self->slip, core, self->triple->full);
    if (self->slipped.full == NULL)
        return false;
    self->triple = &self->slipped;
    memcpy(state, core, state_size(state));
    return true;
}

static bool step_inside_domain(Stepper *self, State *state, Interval target)
{
    Real now = state->time.lo;
    Real longest = real_add_up(self->settings.horizon.hi, real_neg(now));
    if (step_with_slip(self, state, target, longest) ||
        (self->settings.is_adaptive && step_adaptively(self, state, target, longest, (Pace){0})))
        return true;

    if (!real_is_zero(state->guess))
        longest = real_min(longest, real_max(state->guess, real_rounding(2 * SHORTEST_STEP, now)));

    Interval end;
    state_enclose(state, self->start);
    return stepper_admit(self, now, longest, target, &end) &&
           stepper_carry(self, state, self->triple, end);
}

/* For a tape with edges. The state must remember its signs on any step. */
static bool step_near_edge(Stepper *self, State *state, Interval target, Real left)
{
    const StepSettings *settings = &self->settings;
    if (self->edge_step == NULL)
        self->edge_step = edge_step_new(settings->tape, settings->basis, settings->order,
                                        settings->keeps_axes, self->interruption);
    g_autofree State *before = state_copy(state);
    bool is_taken = step_inside_domain(self, state, target);
    EdgeRequest request = {target, left, settings->tolerance, is_taken ? self->triple : NULL};
    const Triple *triple =
        edge_step_follow(self->edge_step, before, state, request, &self->obstacle);
    self->is_on_edge = triple != NULL;
    if (triple != NULL) {
        self->triple = triple;
        self->kink = triple->obstacle;
    }
    return is_taken || triple != NULL;
}

/* Returns the time that is left. */
static Real prepare_step(Stepper *self, State *state)
{
    Real left = real_add_up(self->settings.horizon.hi, real_neg(state->time.lo));
    units_update(state, self->settings.tape, left, self->settings.tolerance);
    memcpy(self->units, state_units(state), state->n * sizeof(Real));
    return left;
}

bool stepper_step(Stepper *self, State *state, Interval target)
{
    Real left = prepare_step(self, state);
    return self->settings.tape->edges->len > 0 ? step_near_edge(self, state, target, left)
                                               : step_inside_domain(self, state, target);
}

bool stepper_step_at_pace(Stepper *self, State *state, Real target, Pace pace)
{
    state->degree = state->basis->degree; /* the shares bring terms that P may lack */
    state->plan.is_implicit = self->is_on_edge = false;
    return step_adaptively(self, state, interval_point(target), prepare_step(self, state), pace);
}

static bool is_thin_and_brisk(Stepper *self, const State *state)
{
    bool is_so = real_less(real_times(self->settings.horizon.hi, BRISK_SHARE), state->guess);
    state_enclose(state, self->start);
    for (guint i = 0; i < state->n; i++)
        is_so &=
            real_less(self->start[i].radius, real_times(real_abs(self->start[i].mid), THIN_SHARE));
    return is_so;
}

bool stepper_is_crawling(Stepper *self, const State *state)
{
    Real longer = real_times(state->guess, CRAWL_FACTOR);
    bool is_gaining = self->triple != NULL &&
                      real_less(real_times(self->triple->length, GAINING_FACTOR), state->guess);
    if (self->kink_steps > 0 || self->is_on_edge || is_gaining || is_thin_and_brisk(self, state) ||
        !real_less(real_add(state->time.hi, longer), self->settings.horizon.lo))
        return false;
    for (guint i = 0; i < state->n; i++)
        self->start[i] = ball_point(state_polynomial(state, i)[0]);
    return real_less_equal(longer, find_triple(self, false, state->time.lo, longer)->length);
}

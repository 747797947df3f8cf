/* Follows one point with no remainder, and judges how it ends. */
#include "flow/sample-trajectory.h"

#include <math.h>

#include "flow/switch/sheet.h"
#include "flow/switch/switch-step.h"
#include "flow/tape/domain.h"

/* A sample is followed at two relative tolerances, and this order suits both. */
#define ROUGH_TOLERANCE 1e-9
#define FINE_TOLERANCE 1e-14
#define SAMPLE_ORDER 14

/* The finer one may take this many times the steps, and must end within this share of the same
 * time. */
#define FINE_EFFORT 4
#define AGREEMENT 1e-3

/* A node is blamed if its distance from the edge of its domain has shrunk to this share. */
#define NEAR_EDGE 1e-3

/* Steps as a share of the time. The first are near its rounding, and lead nowhere. The second are
 * what is seen just before a blow-up. */
#define STALLED_STEP 0x1p-42
#define VANISHING_STEP 1e-9

/* So many such steps lead up to the edge of a domain, across it and away again. */
#define STALLS_AT_EDGE 100

/* Results are reported in doubles, which end soon after this. */
#define LARGEST_SIZE 1e300

typedef struct {
    const Tape *tape;
    const Interval *start;
    Real size, until;
    guint64 max_steps;
    Interruption interruption;
} Sample;

/* Drops the remainder, and returns the size of the point that is left. */
static Real collapse(State *state, Interval *point)
{
    Real size = real_zero();
    for (guint i = 0; i < state->n; i++) {
        for (Part part = 0; part <= PART_UNSPREAD; part++)
            state_part(state, part)[i] = real_zero();
        point[i] = interval_point(state_polynomial(state, i)[0]);
        size = real_max(size, real_abs(point[i].lo));
    }
    state_update_margins(state);
    for (const Sheet *sheet = NULL; (sheet = state_next_sheet(state, sheet)) != NULL;)
        collapse(sheet_get_state(sheet), point);
    return size;
}

/* The restricted node that has come far closer to the edge of its domain than it began, if any. */
static guint find_obstacle(const Sample *sample, const Interval *point, Real time)
{
    const Tape *tape = sample->tape;
    g_autofree Interval *before = g_new0(Interval, tape->n_field);
    g_autofree Interval *after = g_new0(Interval, tape->n_field);
    guint obstacle = domain_evaluate(tape, sample->start, interval_from_double(0), before);
    if (obstacle == NO_NODE)
        obstacle = domain_evaluate(tape, point, interval_point(time), after);
    if (obstacle != NO_NODE)
        return node_is_restricted(&tape->nodes[obstacle]) ? obstacle : NO_NODE;

    double closest = NEAR_EDGE;
    for (guint i = 0; i < tape->n_field; i++) {
        if (!node_is_restricted(&tape->nodes[i]))
            continue;
        double share = real_ratio(domain_margin(tape, i, after), domain_margin(tape, i, before));
        if (share < closest) {
            closest = share;
            obstacle = i;
        }
    }
    return obstacle;
}

static SampleOutcome follow(const Sample *sample, double relative_tolerance)
{
    g_autoptr(Basis) basis = basis_new(0, 0);
    StepSettings settings = {sample->tape, basis, interval_point(sample->until),
                             .order = SAMPLE_ORDER};
    g_autoptr(Stepper) stepper = stepper_new(&settings, sample->interruption);
    g_autofree State *state = state_new(sample->tape->n, basis, sample->start, NULL, 0);
    Interval point[MAX_VARIABLES];
    state->signs.is_in_box = true;
    for (guint i = 0; i < state->n; i++)
        state->signs.variables |= (guint64)real_less_equal(real_zero(), sample->start[i].lo) << i;

    guint stalls = 0;
    for (guint64 step = 0; step < sample->max_steps && !is_interrupted(sample->interruption);
         step++) {
        Real time = state->time.lo, guess = state->guess;
        if (state_has_reached(state, settings.horizon))
            break;
        Real size = collapse(state, point);
        if (real_less(real_from_double(LARGEST_SIZE), size))
            return (SampleOutcome){.overflows = true};
        stepper->settings.tolerance =
            real_times(real_is_zero(size) ? sample->size : size, relative_tolerance);
        stalls = step > 0 && real_ratio(guess, time) < STALLED_STEP ? stalls + 1 : 0;
        bool has_stalled = stalls > (sample->tape->edges->len > 0 ? STALLS_AT_EDGE : 0);
        if (!has_stalled && switch_step(stepper, &state, settings.horizon))
            continue;
        if ((stepper->jam.kind != JAM_NONE && stepper->obstacle == NO_NODE) ||
            is_interrupted(sample->interruption))
            break;

        guint obstacle = stepper->obstacle;
        if (obstacle == NO_NODE || !node_is_restricted(&sample->tape->nodes[obstacle]))
            obstacle = sample->tape->has_jump ? NO_NODE : find_obstacle(sample, point, time);
        /* Growth that overflows while the steps are still long is no blow-up. */
        bool ends = obstacle != NO_NODE || (step > 0 && real_ratio(guess, time) < VANISHING_STEP);
        bool is_out_of_range = domain_exceeds_range(sample->tape, point, time);
        return (SampleOutcome){ends || is_out_of_range, false, time, obstacle, is_out_of_range};
    }
    return (SampleOutcome){.time = state->time.lo};
}

SampleOutcome sample_trajectory_follow(const Tape *tape, const Interval *start, Real size,
                                       Real until, guint64 max_steps, Interruption interruption)
{
    Sample sample = {tape, start, size, until, max_steps, interruption};
    SampleOutcome rough = follow(&sample, ROUGH_TOLERANCE);
    if (!rough.ends || rough.is_out_of_range)
        return rough;

    /* An end that the sample's own errors brought about moves when they shrink. */
    sample.max_steps *= FINE_EFFORT;
    SampleOutcome fine = follow(&sample, FINE_TOLERANCE);
    Real gap = real_abs(real_sub(fine.time, rough.time));
    fine.ends &= real_less_equal(gap, real_times(fine.time, AGREEMENT));
    return fine;
}

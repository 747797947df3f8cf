#include "flow/probe.h"

#include <math.h>

#include "flow/domain.h"

#define PROBE_ORDER 14

typedef struct {
    const Tape *tape;
    const Interval *start;
    Real until;
    guint64 max_steps;
    Interruption interruption;
} Probe;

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
    return size;
}

/* The restricted node that has come far closer to the edge of its domain than it began, if any. */
static guint find_obstacle(const Probe *probe, const Interval *point, Real time)
{
    const Tape *tape = probe->tape;
    g_autofree Interval *before = g_new0(Interval, tape->n_field);
    g_autofree Interval *after = g_new0(Interval, tape->n_field);
    guint obstacle = domain_evaluate(tape, probe->start, interval_from_double(0), before);
    if (obstacle == NO_NODE)
        obstacle = domain_evaluate(tape, point, interval_point(time), after);
    if (obstacle != NO_NODE)
        return node_is_restricted(&tape->nodes[obstacle]) ? obstacle : NO_NODE;

    double closest = 1e-3;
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

static Fate follow(const Probe *probe, double relative_tolerance)
{
    g_autoptr(Basis) basis = basis_new(0, 0);
    Settings settings = {probe->tape, basis, interval_point(probe->until), .order = PROBE_ORDER};
    g_autoptr(Stepper) stepper = stepper_new(&settings);
    g_autofree State *state = state_new(probe->tape->n, basis, probe->start, NULL, 0);
    Interval point[MAX_VARIABLES];

    for (guint64 step = 0; step < probe->max_steps && !is_interrupted(probe->interruption);
         step++) {
        Real time = state->time.lo, guess = state->guess;
        if (state_has_reached(state, settings.horizon))
            break;
        Real size = collapse(state, point);
        if (real_less(real_from_double(1e300), size))
            return (Fate){.overflows = true};
        stepper->settings.tolerance = real_times(size, relative_tolerance);
        bool has_stalled = step > 0 && real_ratio(guess, time) < 0x1p-42;
        if (!has_stalled && stepper_step(stepper, state, settings.horizon))
            continue;

        guint obstacle = stepper->obstacle;
        if (obstacle == NO_NODE || !node_is_restricted(&probe->tape->nodes[obstacle]))
            obstacle = find_obstacle(probe, point, time);
        /* Growth that overflows while the steps are still long is no blow-up. */
        bool ends = obstacle != NO_NODE || (step > 0 && real_ratio(guess, time) < 1e-9);
        return (Fate){ends, false, time, obstacle};
    }
    return (Fate){.ends = false};
}

Fate probe_follow(const Tape *tape, const Interval *start, Real until, guint64 max_steps,
                  Interruption interruption)
{
    Probe probe = {tape, start, until, max_steps, interruption};
    Fate rough = follow(&probe, 1e-9);
    if (!rough.ends)
        return rough;

    /* An end that the probe's own errors brought about moves when they shrink. */
    probe.max_steps *= 4;
    Fate fine = follow(&probe, 1e-14);
    Real gap = real_abs(real_sub(fine.time, rough.time));
    fine.ends &= real_less_equal(gap, real_times(fine.time, 1e-3));
    return fine;
}

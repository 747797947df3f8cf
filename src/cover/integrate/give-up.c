/* Schedules the samples, and names the cause of a stop. */
#include "cover/integrate/give-up.h"

#include "cover/integrate/jam-search.h"
#include "flow/edge/barrier.h"
#include "flow/sample-trajectory.h"

/* Effort is counted in steps, not in seconds, so that every run stops at the same place. */

/* Most runs end before this many steps, and pay for no samples. */
#define FIRST_SAMPLING 2400

/* Samples are sent again when the steps have grown by this factor, and may take its inverse as
 * their share of them. */
#define SAMPLING_FACTOR 4

/* Each sample may take this many more, enough to run into a blow-up from far away. */
#define SAMPLE_STEPS 3000

/* A cell that is stuck ends the run, so its samples may take this many times its own steps. */
#define STUCK_EFFORT 16

/* If rounding stopped it, they need only get this many times as far: more bits come next. */
#define PAST_ROUNDING 1.5

/* Once an end is known, the run works toward it for this many steps, or up to this share of its
 * time. Each further digit would cost as much again. */
#define STEPS_TOWARD_END 12000
#define NEAR_END 0.997

/* Steps at a switch cost several times as much. */
#define STEPS_TOWARD_JAM 1500

/* The samples are the centre and the corners in at most this many coordinates. */
#define CORNER_SIDES 3

bool give_up_is_near(const GiveUp *give_up, Real reach)
{
    return give_up->stop.cause != CAUSE_NONE &&
           real_less_equal(real_times(give_up->time, NEAR_END), reach);
}

static Stop describe_end(const Setup *setup, guint obstacle, Real time, const Interval *start)
{
    Stop stop = {obstacle == NO_NODE ? CAUSE_BLOW_UP : CAUSE_DOMAIN,
                 .time = real_to_double(time, MPFR_RNDN)};
    if (obstacle != NO_NODE)
        stop.operation = setup->tape->nodes[obstacle].operation;
    for (guint i = 0; i < setup->n; i++)
        stop.start[i] = real_to_double(ball_from_interval(start[i]).mid, MPFR_RNDN);
    return stop;
}

/* Sample 0 is the centre, and the others are corners: all of them, or eight if there are more. */
static void locate_sample(const Setup *setup, const Cell *cell, guint sample, Interval *start)
{
    for (guint i = 0, j = 0; i < setup->n; i++) {
        Extent extent = cell->piece[i];
        guint64 corner = (sample - 1) >> (j % CORNER_SIDES) & 1 ? extent.hi : extent.lo;
        start[i] = setup_locate(setup, i, sample == 0 ? extent_half(extent, 0).hi : corner);
        j += extent_length(extent) > 0;
    }
}

/* Samples would miss a pole that lies in B₀ from the start. */
GiveUp give_up_new(const Setup *setup, Real goal)
{
    GiveUp give_up = {.time = goal, .next_sample = FIRST_SAMPLING};
    Interval box[MAX_VARIABLES];
    setup_enclose(setup, setup->whole, 0, box);
    guint node = setup->tape->is_restricted && !setup->tape->has_jump
                     ? barriers_find_fault(setup->tape, box)
                     : NO_NODE;
    if (node != NO_NODE) {
        give_up.time = real_zero();
        give_up.stop = domain_exceeds_range(setup->tape, box, give_up.time)
                           ? (Stop){CAUSE_PRECISION, .is_out_of_range = true}
                           : describe_end(setup, node, give_up.time, box);
    } else if ((give_up.stop = jam_search_start(setup)).cause != CAUSE_NONE) {
        give_up.time = real_zero();
    }
    return give_up;
}

static void send_samples(GiveUp *give_up, const Setup *setup, const Job *job, const Cell *cell,
                         guint64 steps)
{
    guint sides[MAX_VARIABLES];
    guint m = piece_list_sides(setup->n, cell->piece, sides);
    guint samples = m == 0 ? 1 : 1 + (1U << MIN(m, CORNER_SIDES));
    give_up->passes = true;
    bool lacks_bits = cell->verdict.remedy == REMEDY_PRECISION && cell->verdict.why == WHY_ROUNDING;
    for (guint sample = 0; sample < samples; sample++) {
        Interval start[MAX_VARIABLES];
        locate_sample(setup, cell, sample, start);
        Real until = lacks_bits
                         ? real_min(give_up->time, real_times(cell_reach(cell), PAST_ROUNDING))
                         : give_up->time;
        SampleOutcome outcome = sample_trajectory_follow(
            setup->tape, start, setup->eps, until, SAMPLE_STEPS + steps / SAMPLING_FACTOR / samples,
            (Interruption){job_is_interrupted, job});
        give_up->overflows |= outcome.overflows;
        give_up->passes &= real_less(cell_reach(cell), outcome.time);
        if (!outcome.ends)
            continue;
        if (give_up->stop.cause == CAUSE_NONE)
            give_up->last_step = steps + STEPS_TOWARD_END;
        give_up->stop = describe_end(setup, outcome.obstacle, outcome.time, start);
        if (outcome.is_out_of_range)
            give_up->stop = (Stop){CAUSE_PRECISION, .is_out_of_range = true};
        give_up->time = outcome.time;
    }
}

static void search_for_jam(GiveUp *give_up, const Setup *setup, const Job *job, const Cell *cell,
                           guint64 steps)
{
    Real time = give_up->time;
    Stop stop = jam_search(setup, job, cell, &time);
    if (stop.cause == CAUSE_NONE ||
        (give_up->stop.cause != CAUSE_NONE && real_less(give_up->time, time)))
        return;
    if (give_up->stop.cause == CAUSE_NONE)
        give_up->last_step = steps + STEPS_TOWARD_JAM;
    give_up->stop = stop;
    give_up->time = time;
}

/* No sample ends, yet the cell can't go on. */
static Stop explain_stuck(const Setup *setup, const Cell *cell, bool samples_pass)
{
    if (cell->verdict.remedy == REMEDY_SPLIT)
        return (Stop){.cause = CAUSE_TOO_WIDE};
    if (cell->obstacle == NO_NODE || !node_is_restricted(&setup->tape->nodes[cell->obstacle]))
        return (Stop){.cause = CAUSE_PRECISION};
    bool is_on_edge = samples_pass && setup->method == METHOD_TUBE &&
                      edges_find(setup->tape->edges, cell->obstacle) < MAX_EDGES;
    if (samples_pass && !is_on_edge) /* then it is the cell's errors that leave the domain */
        return (Stop){.cause = CAUSE_PRECISION};
    Interval start[MAX_VARIABLES];
    locate_sample(setup, cell, 0, start);
    Stop stop = describe_end(setup, cell->obstacle, cell_reach(cell), start);
    stop.is_on_edge = is_on_edge;
    return stop;
}

Stop give_up_consider(GiveUp *give_up, const Setup *setup, const Job *job, const Cell *laggard,
                      guint64 steps)
{
    bool is_stuck = laggard->verdict.remedy != REMEDY_SPLIT || !setup->algorithm->meets_eps;
    bool is_spent = give_up->stop.cause != CAUSE_NONE && steps >= give_up->last_step;
    if (is_stuck || is_spent || steps >= give_up->next_sample) {
        send_samples(give_up, setup, job, laggard,
                     is_stuck ? STUCK_EFFORT * laggard->steps : steps);
        if (cell_is_jammed(laggard))
            search_for_jam(give_up, setup, job, laggard, steps);
        give_up->next_sample = SAMPLING_FACTOR * steps;
    }
    if (give_up->stop.cause == CAUSE_NONE && job_is_interrupted(job)) /* the samples fell short */
        return (Stop){.cause = job_interruption(job)};
    if (is_stuck && give_up->stop.cause == CAUSE_NONE)
        return give_up->overflows ? (Stop){.cause = CAUSE_OVERFLOW}
                                  : explain_stuck(setup, laggard, give_up->passes);
    if (is_stuck || is_spent || give_up->stop.is_out_of_range ||
        give_up_is_near(give_up, cell_reach(laggard)))
        return give_up->stop;
    return (Stop){.cause = CAUSE_NONE};
}

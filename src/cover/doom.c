#include "cover/doom.h"

#include "flow/domain.h"
#include "flow/probe.h"

/* Effort is counted in steps, not in seconds, so that every run stops at the same place. */
#define FIRST_PROBE 600
#define PROBE_STEPS 3000
#define STEPS_AFTER_DOOM 12000

bool doom_is_near(const Doom *doom, Real reach)
{
    return doom->stop.cause != CAUSE_NONE && real_less_equal(real_times(doom->time, 0.997), reach);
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
        guint64 corner = (sample - 1) >> (j % 3) & 1 ? extent.hi : extent.lo;
        start[i] = setup_locate(setup, i, sample == 0 ? extent_half(extent, 0).hi : corner);
        j += extent_length(extent) > 0;
    }
}

/* Samples would miss a pole that lies in B₀ from the start. */
Doom doom_new(const Setup *setup, Real goal)
{
    Doom doom = {.time = goal, .next_probe = FIRST_PROBE};
    Interval box[MAX_VARIABLES];
    setup_enclose(setup, setup->whole, 0, box);
    guint node = setup->tape->is_restricted ? domain_find_fault(setup->tape, box) : NO_NODE;
    if (node != NO_NODE) {
        doom.time = real_zero();
        doom.stop = describe_end(setup, node, doom.time, box);
    }
    return doom;
}

static void probe(Doom *doom, const Setup *setup, const Job *job, const Cell *cell, guint64 steps)
{

    guint sides[MAX_VARIABLES];
    guint m = piece_list_sides(setup->n, cell->piece, sides);
    guint samples = m == 0 ? 1 : 1 + (1U << MIN(m, 3));
    for (guint sample = 0; sample < samples; sample++) {
        Interval start[MAX_VARIABLES];
        locate_sample(setup, cell, sample, start);
        Fate fate = probe_follow(setup->tape, start, doom->time, PROBE_STEPS + steps / 4 / samples,
                                 (Interruption){job_is_interrupted, job});
        doom->overflows |= fate.overflows;
        if (!fate.ends)
            continue;
        if (doom->stop.cause == CAUSE_NONE)
            doom->last_step = steps + STEPS_AFTER_DOOM;
        doom->stop = describe_end(setup, fate.obstacle, fate.time, start);
        doom->time = fate.time;
    }
}

/* No sample ends, yet the cell can't go on. */
static Stop explain_stuck(const Setup *setup, const Cell *cell)
{
    if (cell->verdict.remedy == REMEDY_SPLIT)
        return (Stop){.cause = CAUSE_TOO_WIDE};
    if (cell->obstacle == NO_NODE || !node_is_restricted(&setup->tape->nodes[cell->obstacle]))
        return (Stop){.cause = CAUSE_PRECISION};
    Interval start[MAX_VARIABLES];
    locate_sample(setup, cell, 0, start);
    return describe_end(setup, cell->obstacle, cell_reach(cell), start);
}

Stop doom_consider(Doom *doom, const Setup *setup, const Job *job, const Cell *laggard,
                   guint64 steps)
{
    bool is_stuck = laggard->verdict.remedy != REMEDY_SPLIT || setup->algorithm == ALGORITHM_SINGLE;
    bool is_spent = doom->stop.cause != CAUSE_NONE && steps >= doom->last_step;
    if (is_stuck || is_spent || steps >= doom->next_probe) {
        probe(doom, setup, job, laggard, is_stuck ? 16 * laggard->steps : steps);
        doom->next_probe = 4 * steps;
    }
    if (is_stuck && doom->stop.cause == CAUSE_NONE)
        return doom->overflows ? (Stop){.cause = CAUSE_OVERFLOW} : explain_stuck(setup, laggard);
    if (is_stuck || is_spent || doom_is_near(doom, cell_reach(laggard)))
        return doom->stop;
    return (Stop){.cause = CAUSE_NONE};
}

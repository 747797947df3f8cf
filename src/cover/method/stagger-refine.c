/* Turns staggering on and off, and lets halves inherit. */
#include "cover/method/stagger-refine.h"

/* A cell that gets further than this share of the time needs only a split or two. */
#define NEARLY_THERE 0.6

/* Catching up may enlarge a remainder, so only one within this share of ε is handed on. */
#define LEGACY_SHARE (1.0 / 16)

/* Staggering is dropped again if it gets less than this share as far as the try before it. */
#define SETBACK 0.75

static bool has_small_turn(const Setup *setup, const Scaffold *scaffold)
{
    bool is_small = scaffold->turn != NULL;
    for (guint i = 0; i < setup->n && is_small; i++)
        is_small = real_less(state_margin(scaffold->turn, i), real_times(setup->eps, LEGACY_SHARE));
    return is_small;
}

Verdict stagger_refine(const Setup *setup, Cell *cell, Stagger *stagger, const Scaffold *scaffold,
                       Verdict verdict)
{
    const State *last = scaffold_last(scaffold);
    bool is_early = real_ratio(last->time.hi, setup->horizon.lo) < NEARLY_THERE;
    if (cell->staggering == STAGGERING_UNTRIED && verdict.remedy == REMEDY_SPLIT &&
        (cell->is_wide || is_early) && stagger_would_help(stagger, last)) {
        cell->unstaggered_reach = last->time.lo;
        return (Verdict){REMEDY_TIGHTEN, verdict.why, .tighten_bits = verdict.tighten_bits,
                         .widens = true, .staggering = STAGGERING_ON};
    }
    verdict.staggering = cell->staggering;
    if (!scaffold_was_staggered(scaffold))
        return verdict;
    if (verdict.remedy == REMEDY_SPLIT &&
        real_less(real_add(last->time.lo, real_times(last->lead, 0.5)),
                  real_times(cell->unstaggered_reach, SETBACK)))
        verdict.staggering = STAGGERING_UNTRIED;
    if (verdict.remedy == REMEDY_PRECISION || verdict.why == WHY_NO_STEP)
        return (Verdict){REMEDY_TIGHTEN, verdict.why, .staggering = STAGGERING_OFF};
    verdict.inherits = verdict.remedy == REMEDY_SPLIT && verdict.staggering == STAGGERING_ON &&
                       (scaffold->descent.scaffold != NULL || has_small_turn(setup, scaffold));
    return verdict;
}

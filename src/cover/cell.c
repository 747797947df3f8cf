#include "cover/cell.h"

#include <math.h>
#include <string.h>

#include "cover/refine.h"

Cell *cell_new(const Setup *setup, const Extent *piece, bool is_witness)
{
    Cell *cell = g_malloc0(sizeof(Cell) + setup->n * sizeof(Extent));
    cell->is_witness = is_witness;
    cell->tolerance = refine_first_tolerance(setup);
    cell->obstacle = NO_NODE;
    memcpy(cell->piece, piece, setup->n * sizeof(Extent));
    return cell;
}

Cell *cell_new_half(const Setup *setup, const Cell *cell, guint which)
{
    Cell *half = cell_new(setup, cell->piece, cell->is_witness);
    half->tolerance = cell->tolerance;
    half->piece[cell->side] = extent_half(cell->piece[cell->side], which);
    return half;
}

void cell_free(Cell *cell)
{
    g_clear_pointer(&cell->scaffold, scaffold_free);
    g_free(cell);
}

/* The cost of a unit of time is least at an order near half the digits wanted, in base e. */
static guint choose_order(const State *start, Real tolerance)
{
    Real size = real_one();
    for (guint i = 0; i < start->n; i++)
        size = real_max(size, real_abs(state_polynomial(start, i)[0]));
    double bits = CLAMP(real_log2(size) - real_log2(tolerance), 0, REAL_BITS + 4);
    return (guint)CLAMP(0.3 * bits + 3, 8, 400);
}

/* Extends a new scaffold until it arrives or Refine objects. */
static Verdict integrate(Cell *cell, const Setup *setup, const Job *job, gsize bytes,
                         Scaffold **out)
{
    g_autofree State *state = setup_start(setup, cell->piece);
    Settings settings = {setup->tape, state->basis, setup->horizon,
                         choose_order(state, cell->tolerance), cell->tolerance};
    g_autoptr(Stepper) stepper = stepper_new(&settings);
    Scaffold *scaffold = *out = scaffold_new(&settings, state_copy(state), setup->backward);

    while (!state_has_reached(state, setup->horizon)) {
        if (job_interruption(job) != CAUSE_NONE)
            return (Verdict){.remedy = REMEDY_WAIT};
        if (++cell->steps % 256 == 0)
            job_report_reach(job, real_ratio(state->time.lo, setup->horizon.hi));
        if (!stepper_step(stepper, state, setup->horizon)) {
            cell->obstacle = stepper->obstacle;
            return refine_after_stall(setup, cell, scaffold_last(scaffold));
        }
        Verdict verdict = refine_after_step(setup, cell, state);
        if (verdict.remedy != REMEDY_CONTINUE)
            return verdict;
        scaffold_extend(scaffold, state, stepper->full);
        scaffold_fit(scaffold, bytes);

        /* Near a pole, a wide box can hold the steps back for ever while its remainder stays small.
         */
        if (scaffold->steps % 32 == 0 && stepper_is_crawling(stepper, state)) {
            verdict = refine_after_stall(setup, cell, state);
            if (verdict.remedy != REMEDY_PRECISION)
                return verdict;
        }
    }
    return (Verdict){.remedy = REMEDY_CONTINUE};
}

static void keep_further(Cell *cell, Scaffold *scaffold)
{
    if (cell->scaffold != NULL && real_less(scaffold_last(scaffold)->time.lo, cell_reach(cell))) {
        scaffold_free(scaffold);
        return;
    }
    g_clear_pointer(&cell->scaffold, scaffold_free);
    cell->scaffold = scaffold;
}

void cell_end_encl(Cell *cell, const Setup *setup, const Job *job, gsize bytes)
{
    static const Outcome outcomes[] = {
        [REMEDY_CONTINUE] = OUTCOME_ARRIVED,
        [REMEDY_SPLIT] = OUTCOME_SPLIT,
        [REMEDY_PRECISION] = OUTCOME_STUCK,
        [REMEDY_WAIT] = OUTCOME_INTERRUPTED,
    };
    Verdict verdict;
    do {
        Scaffold *scaffold;
        cell->obstacle = NO_NODE;
        cell->integrations++;
        verdict = integrate(cell, setup, job, bytes, &scaffold);
        keep_further(cell, scaffold);
        cell->tolerance = real_mul(cell->tolerance, real_power_of_two(-verdict.tighten_bits));
    } while (verdict.remedy == REMEDY_TIGHTEN);
    cell->outcome = outcomes[verdict.remedy];
    cell->side = verdict.side;
}

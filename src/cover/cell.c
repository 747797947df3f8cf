#include "cover/cell.h"

#include <string.h>

#include "cover/bounds.h"
#include "cover/set-method.h"
#include "cover/tube-method.h"

Cell *cell_new(const Setup *setup, const Extent *piece, bool is_witness)
{
    Cell *cell = g_malloc0(sizeof(Cell) + setup->n * sizeof(Extent));
    cell->parent = NO_CELL;
    cell->is_witness = is_witness;
    cell->tolerance = set_method_first_tolerance(setup);
    cell->obstacle = NO_NODE;
    memcpy(cell->piece, piece, setup->n * sizeof(Extent));
    return cell;
}

Cell *cell_new_half(const Setup *setup, const Cell *cell, guint which)
{
    Cell *half = cell_new(setup, cell->piece, cell->is_witness);
    half->parent = cell->id;
    half->depth = cell->depth + 1;
    half->tolerance = cell->tolerance;
    half->piece[cell->verdict.side] = extent_half(cell->piece[cell->verdict.side], which);
    return half;
}

void cell_free(Cell *cell)
{
    g_clear_pointer(&cell->scaffold, scaffold_free);
    g_clear_pointer(&cell->trace, trace_free);
    g_free(cell);
}

void cell_record(Cell *cell, const Scaffold *scaffold, EventKind kind, Verdict verdict)
{
    if (cell->trace == NULL)
        return;
    Stage last = stages_get(scaffold->stages, stages_count(scaffold->stages) - 1);
    trace_add(cell->trace,
              &(Event){kind, verdict.why, .stage = scaffold->steps, .side = verdict.side,
                       .time = last.time, .log_norm = last.log_norm,
                       .initial = stages_get(scaffold->stages, 0).end, .end = last.end,
                       .full = last.full});
}

Verdict cell_split_widest(const Cell *cell, const Setup *setup, Why why)
{
    Verdict verdict = {REMEDY_PRECISION, why, 0, 0};
    Real widest = real_zero();
    for (guint i = 0; i < setup->n; i++) {
        Real width = real_times(setup->given_width[i].hi, (double)extent_length(cell->piece[i]));
        if (real_less(widest, width)) {
            widest = width;
            verdict.side = i;
        }
    }
    if (extent_length(cell->piece[verdict.side]) > 1)
        verdict.remedy = REMEDY_SPLIT;
    return verdict;
}

double cell_estimate_bytes(const Setup *setup)
{
    /* For each order: two balls for StepA, the values at each degree, and J as a ball and to first
     * order. */
    bool is_tube = setup->method == METHOD_TUBE;
    double linear = 7 + (is_tube ? setup->n : setup->bases[0][1]->m);
    double values =
        is_tube ? linear + 5 : 1.5 * (double)polynomial_stride(setup->bases[0][1]) + linear;
    double reals = (10 + values) * setup->tape->n_field + (5 + linear) * setup->tape->n_nodes;
    guint order = is_tube ? TUBE_ORDER
                          : set_method_choose_order(real_one(), set_method_first_tolerance(setup));
    return reals * sizeof(Real) * (order + 4);
}

/* Keeps whichever scaffold got further, with the shrinking that it rests on. */
static void keep_further(Cell *cell, Scaffold *scaffold, guint shrinks_before)
{
    if (cell->scaffold != NULL && real_less(scaffold_last(scaffold)->time.lo, cell_reach(cell))) {
        scaffold_free(scaffold);
        cell->shrinks = shrinks_before;
        return;
    }
    g_clear_pointer(&cell->scaffold, scaffold_free);
    cell->scaffold = scaffold;
}

void cell_end_encl(Cell *cell, const Setup *setup, const Job *job, gsize bytes)
{
    static const EventKind endings[] = {
        [REMEDY_NONE] = EVENT_ACCEPT, [REMEDY_TIGHTEN] = EVENT_TIGHTEN,
        [REMEDY_SPLIT] = EVENT_SPLIT, [REMEDY_PRECISION] = EVENT_STOP,
        [REMEDY_WAIT] = EVENT_STOP,
    };
    if (job_is_traced(job) && !job->log->trace->is_truncated)
        cell->trace = trace_new(setup->n);
    bool may_split = setup->algorithm == ALGORITHM_BOUNDARY || setup->algorithm == ALGORITHM_END;
    do {
        Scaffold *scaffold;
        guint shrinks_before = cell->shrinks;
        cell->obstacle = NO_NODE;
        cell->integrations++;
        cell->verdict = (setup->method == METHOD_TUBE ? tube_method_run : set_method_run)(
            cell, setup, job, &scaffold, bytes);

        EventKind ending = endings[cell->verdict.remedy];
        cell_record(cell, scaffold, ending == EVENT_SPLIT && !may_split ? EVENT_STOP : ending,
                    cell->verdict);
        keep_further(cell, scaffold, shrinks_before);
        cell->tolerance = real_mul(cell->tolerance, real_power_of_two(-cell->verdict.tighten_bits));
    } while (cell->verdict.remedy == REMEDY_TIGHTEN);

    if (job_counts(job) && cell->verdict.remedy == REMEDY_NONE)
        cell->complexity.stages = bounds_stages(setup, cell);
}

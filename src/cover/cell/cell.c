/* Makes and halves cells, and records their events. */
#include "cover/cell/cell.h"

#include <string.h>

#include "cover/cell/tolerance.h"

/* One split is common on easy problems. A second says that cells will be many. A curve's wide
 * steps cost so little more that it takes them after the first. */
#define DEPTH_OF_WIDE 2

Cell *cell_new(const Setup *setup, const Extent *piece, bool is_witness)
{
    Cell *cell = g_malloc0(sizeof(Cell) + setup->n * sizeof(Extent));
    cell->parent = NO_CELL;
    cell->is_witness = is_witness;
    cell->tolerance = tolerance_first(setup);
    cell->obstacle = NO_NODE;
    memcpy(cell->piece, piece, setup->n * sizeof(Extent));
    return cell;
}

Cell *cell_new_half(const Setup *setup, const Cell *cell, guint which)
{
    Cell *half = cell_new(setup, cell->piece, cell->is_witness);
    half->parent = cell->id;
    half->depth = cell->depth + 1;
    guint sides[MAX_VARIABLES];
    bool is_curve = piece_list_sides(setup->n, cell->piece, sides) == 1;
    half->is_wide = cell->is_wide || half->depth >= DEPTH_OF_WIDE || is_curve;
    half->tolerance = cell->tolerance;
    half->piece[cell->verdict.side] = extent_half(cell->piece[cell->verdict.side], which);
    half->staggering = cell->staggering;
    half->guided_runs = cell->verdict.inherits ? cell->guided_runs : 0;
    if (cell->verdict.inherits)
        half->descent =
            (Descent){scaffold_ref(cell->scaffold),
                      piece_list_sides(cell->verdict.side, cell->piece, sides), which - 0.5, 0.5};
    return half;
}

Cell *cell_new_heir(const Setup *setup, const Cell *cell)
{
    Cell *heir = cell_new(setup, cell->piece, false);
    heir->is_wide = cell->is_wide;
    heir->tolerance = cell->tolerance;
    heir->staggering = STAGGERING_ON;
    heir->descent = (Descent){scaffold_ref(cell->scaffold), 0, 0, 1};
    return heir;
}

void cell_free(Cell *cell)
{
    g_clear_pointer(&cell->scaffold, scaffold_unref);
    g_clear_pointer(&cell->descent.scaffold, scaffold_unref);
    g_clear_pointer(&cell->trace, trace_free);
    g_free(cell);
}

void cell_record(Cell *cell, const Scaffold *scaffold, EventKind kind, Verdict verdict)
{
    if (cell->trace == NULL)
        return;
    Stage last = stages_get(scaffold->stages, stages_count(scaffold->stages) - 1);
    trace_add(cell->trace,
              &(Event){kind, verdict.why, .stage = scaffold->inherited + scaffold->steps,
                       .side = verdict.side, .time = last.time, .log_norm = last.log_norm,
                       .initial = stages_get(scaffold->stages, 0).end, .end = last.end,
                       .full = last.full});
}

Verdict cell_split_widest(const Cell *cell, const Setup *setup, Why why)
{
    Verdict verdict = {REMEDY_PRECISION, why, .side = 0};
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

/* Walks a cell, or the cells that stand in for it. */
#include "cover/slice/stretch.h"

#include "cover/method/method.h"
#include "cover/slice/afresh.h"

Cause stretch_walk_cell(const Stretch *stretch, guint c, const Job *job, WalkTaker take,
                        gpointer data)
{
    const Setup *setup = stretch->bundle->setup;
    g_auto(Afresh) afresh = {0};
    Cause cause =
        afresh_unstagger(&afresh, setup, stretch->bundle->cells->pdata[c], stretch->to, false, job);
    for (guint k = 0; k < afresh.cells->len && cause == CAUSE_NONE; k++) {
        const Cell *cell = afresh.cells->pdata[k];
        g_autoptr(Walk) walk =
            method_get(setup->method)->walk(cell->scaffold, stretch->from, stretch->to, job);
        cause = take(walk, data);
    }
    return cause;
}

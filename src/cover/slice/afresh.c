/* Runs a queue of one cell, quietly and on one thread. */
#include "cover/slice/afresh.h"

#include "cover/integrate/queue.h"

static Setup *begin_afresh(Afresh *afresh, const Setup *setup, Interval horizon, bool may_stray)
{
    Setup *own = afresh->setup = g_memdup2(setup, sizeof(Setup));
    own->horizon = horizon;
    own->may_stray = may_stray;
    return own;
}

/* It takes over the cell. */
static Cause run_afresh(Afresh *afresh, Cell *cell, const Job *job)
{
    Job quiet = *job;
    quiet.options.threads = 1;
    quiet.log = NULL;
    quiet.is_quiet = true;

    afresh->cells = g_ptr_array_new_with_free_func((GDestroyNotify)cell_free);
    g_ptr_array_add(afresh->cells, cell);
    BundleSummary summary = {0};
    Real reach;
    if (queue_run(afresh->cells, afresh->setup, &quiet, afresh->setup->horizon.hi, &summary,
                  &reach))
        return CAUSE_NONE;
    Cause cause = summary.stop.cause;
    bool is_limit = cause == CAUSE_CANCELLED || cause == CAUSE_TIME_LIMIT ||
                    cause == CAUSE_BOX_LIMIT || cause == CAUSE_MEMORY;
    return is_limit ? cause : CAUSE_PRECISION; /* the bundle has proved that the solutions go on */
}

Cause afresh_integrate(Afresh *afresh, const Setup *setup, const Cell *cell, Interval horizon,
                       double share, const Job *job)
{
    Setup *own = begin_afresh(afresh, setup, horizon, share == 1);
    own->eps = real_times(own->eps, share);
    return run_afresh(afresh, cell_new(own, cell->piece, false), job);
}

Cause afresh_unstagger(Afresh *afresh, const Setup *setup, const Cell *cell, Interval time,
                       bool is_instant, const Job *job)
{
    const State *next, *found = scaffold_find(cell->scaffold, time, &next);
    bool is_kept = state_has_reached(found, time) && (is_instant || real_is_zero(time.hi));
    if (!scaffold_was_staggered(cell->scaffold) || is_kept) {
        afresh->cells = g_ptr_array_new();
        g_ptr_array_add(afresh->cells, (gpointer)cell);
        return CAUSE_NONE;
    }
    Setup *own = begin_afresh(afresh, setup, time, is_instant);
    return run_afresh(
        afresh, is_instant ? cell_new_heir(own, cell) : cell_new(own, cell->piece, false), job);
}

void afresh_clear(Afresh *afresh)
{
    g_clear_pointer(&afresh->cells, g_ptr_array_unref);
    g_clear_pointer(&afresh->setup, g_free);
}

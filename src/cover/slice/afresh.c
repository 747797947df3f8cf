/* Runs a queue of one cell, quietly and on one thread. */
#include "cover/slice/afresh.h"

#include "cover/integrate/queue.h"

Cause afresh_integrate(Afresh *afresh, const Setup *setup, const Cell *cell, Interval horizon,
                       double share, const Job *job)
{
    Setup *own = afresh->setup = g_memdup2(setup, sizeof(Setup));
    own->horizon = horizon;
    own->may_stray = share == 1;
    own->eps = real_times(own->eps, share);
    Job quiet = *job;
    quiet.options.threads = 1;
    quiet.log = NULL;
    quiet.is_quiet = true;

    afresh->cells = g_ptr_array_new_with_free_func((GDestroyNotify)cell_free);
    g_ptr_array_add(afresh->cells, cell_new(own, cell->piece, false));
    BundleSummary summary = {0};
    Real reach;
    if (queue_run(afresh->cells, own, &quiet, horizon.hi, &summary, &reach))
        return CAUSE_NONE;
    Cause cause = summary.stop.cause;
    bool is_limit = cause == CAUSE_CANCELLED || cause == CAUSE_TIME_LIMIT ||
                    cause == CAUSE_BOX_LIMIT || cause == CAUSE_MEMORY;
    return is_limit ? cause : CAUSE_PRECISION; /* the bundle has proved that the solutions go on */
}

void afresh_clear(Afresh *afresh)
{
    g_clear_pointer(&afresh->cells, g_ptr_array_unref);
    g_clear_pointer(&afresh->setup, g_free);
}

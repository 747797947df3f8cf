/* Counts references to a run, and frees its bundles. */
#include "cover/run/run.h"

Run *run_new(const Engine *engine, const Options *options, guint n)
{
    Run *run = g_atomic_rc_box_new0(Run);
    run->engine = engine;
    run->options = *options;
    run->log.trace = options->trace ? trace_new(n) : NULL;
    run->log.complexity = options->complexity ? g_new0(Complexity, 1) : NULL;
    return run;
}

void run_drop_bundles(Run *run)
{
    for (guint i = 0; i < G_N_ELEMENTS(run->bundles); i++)
        if (run->bundles[i] != NULL)
            run->engine->free(g_steal_pointer(&run->bundles[i]));
}

static void run_clear(gpointer data)
{
    Run *run = data;
    run_drop_bundles(run);
    g_clear_pointer(&run->log.trace, trace_free);
    g_free(run->log.complexity);
}

Run *run_ref(Run *run)
{
    return g_atomic_rc_box_acquire(run);
}

void run_unref(Run *run)
{
    g_atomic_rc_box_release_full(run, run_clear);
}

/* Tries a cell with a method, and again for as long as a smaller tolerance is the remedy. */
#include "cover/integrate/end-encl.h"

#include "cover/method/complexity-bounds.h"
#include "cover/method/method.h"

/* A report takes a lock, which a step should not feel. */
#define STAGES_PER_REPORT 64

/* Extends a new scaffold until it arrives, or Refine objects. */
static Verdict try_once(const Integration *common, Scaffold **scaffold)
{
    const MethodOperations *method = method_get(common->setup->method);
    Interval horizon = common->setup->horizon;
    Integration *self = method->start(common);
    for (guint stage = 1;
         self->verdict.remedy == REMEDY_NONE && !interval_holds(self->time, horizon); stage++) {
        if (stage % STAGES_PER_REPORT == 0)
            job_report_reach(self->job, real_ratio(self->time.lo, horizon.hi));
        bool is_extended = !job_is_interrupted(self->job) && method->extend(self);
        self->verdict = !is_extended && job_is_interrupted(self->job)
                            ? VERDICT_INTERRUPTED
                            : method->refine(self, is_extended);
    }
    Verdict verdict = self->verdict;
    *scaffold = method->finish(self);
    return verdict;
}

/* Keeps whichever scaffold got further, with the shrinking that it rests on. */
static void keep_further(Cell *cell, Scaffold *scaffold, guint shrinks_before)
{
    if (cell->scaffold != NULL && !cell->verdict.inherits &&
        real_less(scaffold_last(scaffold)->time.lo, cell_reach(cell))) {
        scaffold_unref(scaffold);
        cell->shrinks = shrinks_before;
        return;
    }
    g_clear_pointer(&cell->scaffold, scaffold_unref);
    cell->scaffold = scaffold;
}

void end_encl(Cell *cell, const Setup *setup, const Job *job, gsize bytes)
{
    static const EventKind endings[] = {
        [REMEDY_NONE] = EVENT_ACCEPT, [REMEDY_TIGHTEN] = EVENT_TIGHTEN,
        [REMEDY_SPLIT] = EVENT_SPLIT, [REMEDY_PRECISION] = EVENT_STOP,
        [REMEDY_WAIT] = EVENT_STOP,
    };
    if (job_is_traced(job) && !job->log->trace->is_truncated)
        cell->trace = trace_new(setup->n);
    do {
        Scaffold *scaffold;
        guint shrinks_before = cell->shrinks;
        cell->obstacle = NO_NODE;
        cell->jam.kind = JAM_NONE;
        cell->integrations++;
        cell->verdict = try_once(&(Integration){cell, setup, job, .bytes = bytes}, &scaffold);

        EventKind ending = endings[cell->verdict.remedy];
        cell_record(cell, scaffold,
                    ending == EVENT_SPLIT && !setup->algorithm->splits ? EVENT_STOP : ending,
                    cell->verdict);
        keep_further(cell, scaffold, shrinks_before);
        cell->tolerance = real_mul(cell->tolerance, real_power_of_two(-cell->verdict.tighten_bits));
        cell->is_wide |= cell->verdict.widens;
        cell->staggering = cell->verdict.staggering;
        g_clear_pointer(&cell->descent.scaffold, scaffold_unref);
    } while (cell->verdict.remedy == REMEDY_TIGHTEN);

    if (job_counts(job) && cell->verdict.remedy == REMEDY_NONE)
        cell->complexity.stages = complexity_bound_stages(setup, cell);
}

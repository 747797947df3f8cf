/* Parts a range of time at 0, and asks the bundle of each direction. */
#include "cover/solve/sweep.h"

#include <math.h>

#include "cover/run/run.h"

static bool is_forward(const TargetTime *time)
{
    return !time->is_backward && !time->is_zero;
}

/* Lists the legs, the forward one first, and the far end of each. Returns how many there are. */
static guint list_legs(const Run *run, const TargetTime *from, const TargetTime *to,
                       mpfi_srcptr zero, Leg *legs, const TargetTime **ends)
{
    guint count = 0;
    if (is_forward(to) || !from->is_backward) {
        bool backward = !is_forward(to) && run->bundles[false] == NULL;
        ends[count] = to;
        legs[count++] =
            (Leg){run->bundles[backward], from->is_backward ? zero : from->elapsed, to->elapsed};
    }
    if (from->is_backward) {
        ends[count] = from;
        legs[count++] =
            (Leg){run->bundles[true], to->is_backward ? to->elapsed : zero, from->elapsed};
    }
    return count;
}

Cause sweep_try_slice(Result *result, const Job *job, const TargetTime *from, const TargetTime *to,
                      guint64 variables, const TargetTime **failure)
{
    const Run *run = result_get_run(result);
    g_autoptr(TargetTime) zero = target_time_new_decimal("0", run->engine->bits);
    const TargetTime *ends[2];
    Leg legs[2];
    guint count = list_legs(run, from, to, zero->elapsed, legs, ends);
    for (guint k = count; k-- > 0;)
        if (k + 1 == count || legs[k].bundle == NULL || legs[k].bundle->stop.cause != CAUSE_NONE)
            *failure = ends[k];
    if (legs[0].bundle == NULL || legs[count - 1].bundle == NULL)
        return CAUSE_PRECISION;

    Slice slice = {.time = to->nearest,
                   .from = from->nearest,
                   .is_backward = legs[0].bundle == run->bundles[true],
                   .variables = variables};
    Cause cause = run->engine->slice(legs, count, job, &slice);
    if (cause != CAUSE_NONE)
        return cause;
    slice.time_text = g_strdup(to->text);
    slice.from_text = g_strdup(from->text);
    result_add_slice(result, &slice, target_time_copy(to));
    return CAUSE_NONE;
}

/* Widens the boxes by what one direction does in their spans. */
static Cause widen_in_direction(const Run *run, const Job *job, const double *times, guint count,
                                guint64 variables, bool backward, Range *boxes)
{
    gsize n = job->problem->n_variables;
    g_autofree double *edges = g_new(double, count + 1);
    for (guint k = 0; k <= count; k++)
        edges[k] = backward ? -times[count - k] : times[k];
    if (!(edges[count] > 0) || run->bundles[backward] == NULL)
        return CAUSE_NONE;

    g_autofree Range *found = g_new(Range, count * n);
    Cause cause = run->engine->band(run->bundles[backward], job, edges, count, variables, found);
    for (gsize k = 0; k < count && cause == CAUSE_NONE; k++)
        for (gsize i = 0; i < n; i++)
            boxes[k * n + i] =
                range_hull(boxes[k * n + i], found[(backward ? count - 1 - k : k) * n + i]);
    return cause;
}

Cause sweep_find_band(const Result *result, const Job *job, const double *times, guint count,
                      guint64 variables, Range *boxes)
{
    const Run *run = result_get_run(result);
    for (gsize k = 0; k < (gsize)count * job->problem->n_variables; k++)
        boxes[k] = (Range){INFINITY, -INFINITY};
    Cause cause = widen_in_direction(run, job, times, count, variables, false, boxes);
    return cause != CAUSE_NONE ? cause
                               : widen_in_direction(run, job, times, count, variables, true, boxes);
}

/* Tests f on the hull of the faces, in windows of time. */
#include "cover/integrate/interior.h"

#include <math.h>

#include "flow/switch/mode.h"
#include "flow/tape/domain.h"

/* The time is cut into this many windows, each with a box of its own. */
#define WINDOWS 64

typedef struct {
    guint n;
    Real ends[WINDOWS + 1];
    Range *hulls; /* a box for each window */
} Windows;

/* Widens each window's box by the F of every stage that overlaps the window. */
static void add_scaffold(Windows *windows, const Scaffold *scaffold)
{
    guint first = 0;
    for (guint i = 1; i < stages_count(scaffold->stages); i++) {
        /* A stage's time is rounded to a double, and the last one may be the middle of an interval.
         */
        Stage stage = stages_get(scaffold->stages, i);
        Real begin =
            real_from_double(nextafter(fabs(stages_get(scaffold->stages, i - 1).time), -1));
        Real end = real_from_double(nextafter(fabs(stage.time), INFINITY));
        if (i + 1 == stages_count(scaffold->stages))
            end = real_max(end, scaffold_last(scaffold)->time.hi);
        while (first < WINDOWS && real_less(windows->ends[first + 1], begin))
            first++;
        for (guint w = first; w < WINDOWS && real_less_equal(windows->ends[w], end); w++)
            for (guint v = 0; v < windows->n; v++) {
                Range *hull = &windows->hulls[w * windows->n + v];
                *hull = range_hull(*hull, stage.full[v]);
            }
    }
}

static bool is_smooth(const Setup *setup, const Windows *windows, guint w, Interval *values)
{
    Interval box[MAX_VARIABLES];
    for (guint v = 0; v < setup->n; v++)
        box[v] = interval_from_range(windows->hulls[w * setup->n + v]);
    Interval time = {windows->ends[w], windows->ends[w + 1]};
    return domain_evaluate(setup->tape, box, time, values) == NO_NODE;
}

/* A solution inside may graze such a switch, or slide on it, where none on the faces does. */
static bool has_state_jump(const Setup *setup)
{
    const Modes *modes = setup->tape->modes;
    return modes != NULL && modes_get_switches(modes)->highest == SWITCH_JUMP;
}

bool interior_is_in_doubt(const Setup *setup)
{
    return setup->tape->is_restricted || has_state_jump(setup);
}

Real interior_smooth_until(const Setup *setup, const GPtrArray *cells, Real until)
{
    if (has_state_jump(setup))
        return real_zero();
    gsize count = (gsize)WINDOWS * setup->n;
    g_autofree Range *hulls = g_new(Range, count);
    for (gsize i = 0; i < count; i++)
        hulls[i] = (Range){INFINITY, -INFINITY};
    Windows windows = {setup->n, .hulls = hulls};
    for (guint w = 0; w <= WINDOWS; w++)
        windows.ends[w] = real_times(until, (double)w / WINDOWS);
    for (guint c = 0; c < cells->len; c++)
        add_scaffold(&windows, ((const Cell *)cells->pdata[c])->scaffold);

    g_autofree Interval *values = g_new0(Interval, setup->tape->n_field);
    guint w = 0;
    while (w < WINDOWS && is_smooth(setup, &windows, w, values))
        w++;
    return windows.ends[w];
}

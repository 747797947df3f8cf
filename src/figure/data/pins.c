/* Cuts and keeps the covers at pinned times. */
#include "figure/data/pins.h"

#include <string.h>

bool run_reaches(const Result *run, const char *time)
{
    double wanted = g_ascii_strtod(time, NULL);
    if (run->cause != CAUSE_NONE && fabs(wanted) >= fabs(run->certified_until))
        return false;
    for (guint i = 0; i < run->problem->n_times; i++) {
        double total = run->problem->times[i].nearest;
        if (wanted >= MIN(MIN(total, run->problem->from.nearest), 0) && wanted <= MAX(total, 0))
            return true;
    }
    return false;
}

static Result *find_or_cut(Result *const *pinned, Result *run, const char *time, Monitor *monitor)
{
    for (int i = 0; i < MAX_PINS && pinned[i]; i++)
        if (g_str_equal(pinned[i]->slices[0].time_text, time))
            return result_ref(pinned[i]);
    g_autoptr(Result) cover = run_reaches(run, time) ? cover_at_time(run, time, monitor) : NULL;
    return cover && cover->cause == CAUSE_NONE ? g_steal_pointer(&cover) : NULL;
}

void pins_update(Result **pinned, Result *run, char *const *times, Monitor *monitor)
{
    Result *fresh[MAX_PINS] = {0};
    for (int count = 0; *times && count < MAX_PINS; times++) {
        fresh[count] = find_or_cut(pinned, run, *times, monitor);
        count += fresh[count] != NULL;
    }
    pins_clear(pinned);
    memcpy(pinned, fresh, sizeof fresh);
}

void pins_clear(Result **pinned)
{
    for (int i = 0; i < MAX_PINS; i++)
        g_clear_pointer(&pinned[i], result_unref);
}

static bool has_slice(const Result *run, const char *time)
{
    for (guint i = 0; i < run->n_slices; i++)
        if (!run->slices[i].from_text && g_str_equal(run->slices[i].time_text, time))
            return true;
    return false;
}

void pins_of_model(Result **pinned, Result *run)
{
    g_auto(GStrv) times = display_get_pins(run->problem->text);
    char *further[MAX_PINS + 1] = {0};
    for (guint i = 0, count = 0; times[i]; i++)
        if (!has_slice(run, times[i]))
            further[count++] = times[i];
    pins_update(pinned, run, further, NULL);
}

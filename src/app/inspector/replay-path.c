/* Follows a cell's parents back through a trace. */
#include "app/inspector/replay-path.h"

static const Event *event_at(const Trace *trace, guint index)
{
    return &g_array_index(trace->events, Event, index);
}

/* Appends the events of a cell that come before `end`, after those of its ancestors. Returns how
 * many of the path's steps are not the cell's own. A cell's depth bounds the recursion. */
static guint append_lineage(GArray *events, const Trace *trace, guint cell, guint end)
{
    while (end > 0 && event_at(trace, end - 1)->cell != cell)
        end--;
    guint first = end;
    while (first > 0 && event_at(trace, first - 1)->cell == cell)
        first--;
    if (first < end && event_at(trace, first)->parent != NO_CELL)
        append_lineage(events, trace, event_at(trace, first)->parent, first);

    guint inherited = events->len;
    for (guint i = first; i < end; i++)
        g_array_append_val(events, i);
    return inherited;
}

ReplayPath replay_path_new(const Trace *trace, guint cell)
{
    ReplayPath path = {g_array_new(FALSE, FALSE, sizeof(guint)), 0};
    if (cell != NO_CELL)
        path.start = append_lineage(path.events, trace, cell, trace->events->len);
    else
        for (guint i = 0; i < trace->events->len; i++)
            g_array_append_val(path.events, i);
    return path;
}

void replay_path_clear(ReplayPath *path)
{
    g_clear_pointer(&path->events, g_array_unref);
    path->start = 0;
}

guint replay_path_count(const ReplayPath *path)
{
    return path->events ? path->events->len : 0;
}

guint replay_path_get_event(const ReplayPath *path, guint step)
{
    return g_array_index(path->events, guint, step);
}

static int compare_indices(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

guint replay_path_find(const ReplayPath *path, guint event)
{
    guint step = 0;
    return path->events && g_array_binary_search(path->events, &event, compare_indices, &step)
               ? step
               : FOCUS_NONE;
}

guint replay_path_next_split(const ReplayPath *path, const Trace *trace, guint step)
{
    guint count = replay_path_count(path);
    for (guint k = 0; k < count; k++) {
        guint next = (step == FOCUS_NONE ? k : step + 1 + k) % count;
        EventKind kind = event_at(trace, replay_path_get_event(path, next))->kind;
        if (kind == EVENT_SPLIT || kind == EVENT_SHRINK)
            return next;
    }
    return FOCUS_NONE;
}

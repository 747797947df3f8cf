/* Stores events with their boxes. */
#include "cover/trace.h"

#include <string.h>

/* The most ranges that a trace holds. */
#define MAX_RANGES 1500000

static void clear_event(gpointer event)
{
    g_free((Range *)((Event *)event)->initial);
}

Trace *trace_new(guint n)
{
    Trace *trace = g_new(Trace, 1);
    *trace = (Trace){n, g_array_new(FALSE, FALSE, sizeof(Event)), false};
    g_array_set_clear_func(trace->events, clear_event);
    return trace;
}

void trace_free(Trace *trace)
{
    g_array_unref(trace->events);
    g_free(trace);
}

static bool has_room(Trace *trace)
{
    trace->is_truncated |= trace->events->len >= MAX_RANGES / (3 * trace->n + 6);
    return !trace->is_truncated;
}

void trace_add(Trace *trace, const Event *event)
{
    if (!has_room(trace))
        return;
    Event copy = *event;
    if (event->initial != NULL) {
        gsize n = trace->n;
        Range *boxes = g_new(Range, 3 * n);
        copy.initial = memcpy(boxes, event->initial, n * sizeof(Range));
        copy.end = memcpy(boxes + n, event->end, n * sizeof(Range));
        copy.full = memcpy(boxes + 2 * n, event->full, n * sizeof(Range));
    }
    g_array_append_val(trace->events, copy);
}

void trace_take(Trace *trace, Trace *from, guint cell, guint parent)
{
    for (guint i = 0; i < from->events->len && has_room(trace); i++) {
        Event *event = &g_array_index(from->events, Event, i);
        event->cell = cell;
        event->parent = parent;
        g_array_append_vals(trace->events, event, 1);
        event->initial = NULL;
    }
    trace->is_truncated |= from->is_truncated;
    g_array_set_size(from->events, 0);
}

const char *event_kind_name(EventKind kind)
{
    static const char *const names[] = {
        [EVENT_START] = "start",           [EVENT_EXTEND] = "extend",   [EVENT_BISECT] = "bisect",
        [EVENT_EULER_TUBE] = "euler-tube", [EVENT_SKIP] = "skip",       [EVENT_KEEP] = "keep",
        [EVENT_SHRINK] = "shrink",         [EVENT_TIGHTEN] = "tighten", [EVENT_SPLIT] = "split",
        [EVENT_ACCEPT] = "accept",         [EVENT_STOP] = "stop",       [EVENT_FILL] = "fill",
    };
    return names[kind];
}

const char *why_name(Why why)
{
    static const char *const names[] = {
        [WHY_NONE] = "none",
        [WHY_ABOVE_H_EULER] = "above-h-euler",
        [WHY_BELOW_H_EULER] = "below-h-euler",
        [WHY_LEVEL_LIMIT] = "level-limit",
        [WHY_CONDITION_1] = "condition-1",
        [WHY_CONDITION_1_FAILS] = "condition-1-fails",
        [WHY_CONDITION_2] = "condition-2",
        [WHY_CONDITION_3] = "condition-3",
        [WHY_TRUNCATION] = "truncation",
        [WHY_SPREAD] = "spread",
        [WHY_STEP_ERROR] = "step-error",
        [WHY_ROUNDING] = "rounding",
        [WHY_WIDTH] = "width",
        [WHY_NO_STEP] = "no-step",
        [WHY_INTERRUPTED] = "interrupted",
    };
    return names[why];
}

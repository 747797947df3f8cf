/* Looks up and describes what is in focus. */
#include "figure/data/focus.h"

#include <glib/gi18n-lib.h>

#include "figure/view/origin.h"
#include "report/decimal.h"

/* A description lists this many variables at most. */
#define MAX_LINES 8

Focus focus_on(Result *result)
{
    return (Focus){.result = result,
                   .cell = FOCUS_NONE,
                   .box = FOCUS_NONE,
                   .stage = FOCUS_NONE,
                   .event = FOCUS_NONE};
}

bool focus_equal(const Focus *a, const Focus *b)
{
    return a->result == b->result && (!a->result || (a->cell == b->cell && a->box == b->box &&
                                                     a->stage == b->stage && a->event == b->event));
}

const Slice *focus_get_slice(const Focus *focus)
{
    return &focus->result->slices[focus->result->n_slices - 1];
}

const Event *focus_get_event(const Focus *focus)
{
    if (!focus->result || focus->event == FOCUS_NONE)
        return NULL;
    return &g_array_index(focus->result->trace->events, Event, focus->event);
}

void range_append(GString *out, Range range)
{
    double width = range.hi - range.lo;
    if (!isfinite(width)) {
        g_string_append(out, "(−∞, ∞)");
        return;
    }
    double resolved = MAX(width, 1e-9 * fabs(range.lo));
    DecimalPrinter printer;
    decimal_printer_init(&printer);
    g_string_append_c(out, '[');
    decimal_append_range(&printer, out, range, resolved > 0 ? (int)floor(log10(resolved)) - 2 : 0,
                         ", ");
    g_string_append_c(out, ']');
    decimal_printer_clear(&printer);
}

char *focus_describe_box(const Focus *focus)
{
    const Problem *problem = focus->result->problem;
    const Boxes *boxes = &focus_get_slice(focus)->boxes;
    gsize first = (gsize)focus->box * problem->n_variables;
    GString *text = g_string_new(NULL);
    double width = 0;
    for (guint i = 0, lines = 0; i < problem->n_variables; i++) {
        if (!(focus_get_slice(focus)->variables >> i & 1))
            continue;
        width = MAX(width, boxes_width(boxes, first + i));
        if (lines++ >= MAX_LINES)
            continue;
        g_string_append_printf(text, "%s ∈ ", problem->variables[i].name);
        range_append(text, boxes->ranges[first + i]);
        g_string_append_c(text, '\n');
    }
    g_string_append_printf(text, _("width %.3g"), width);
    return g_string_free(text, FALSE);
}

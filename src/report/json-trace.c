/* What a traced run adds to the JSON report: its events, and each cell's scaffold. */
#include <math.h>

#include "report/json.h"

static void write_key(Writer *writer, const char *key)
{
    g_string_append_printf(writer->out, ", \"%s\": ", key);
}

static void write_count(Writer *writer, const char *key, gsize count)
{
    g_string_append_printf(writer->out, ", \"%s\": %zu", key, count);
}

static void write_number(Writer *writer, const char *key, double x)
{
    write_key(writer, key);
    json_append_number(writer->out, x);
}

static void append_bound(Writer *writer, double x, bool upward)
{
    if (isfinite(x))
        decimal_append_bound(&writer->printer, writer->out, x, FULL_PRECISION, upward);
    else
        g_string_append(writer->out, "null");
}

static void write_upper_bound(Writer *writer, const char *key, double x)
{
    write_key(writer, key);
    append_bound(writer, x, true);
}

static void append_box(Writer *writer, const Range *box)
{
    for (guint i = 0; i < writer->result->problem->n_variables; i++) {
        g_string_append(writer->out, i == 0 ? "[[" : "], [");
        append_bound(writer, box[i].lo, false);
        g_string_append(writer->out, ", ");
        append_bound(writer, box[i].hi, true);
    }
    g_string_append(writer->out, "]]");
}

static void write_box(Writer *writer, const char *key, const Range *box)
{
    write_key(writer, key);
    append_box(writer, box);
}

static void write_boxes(Writer *writer, const char *key, const Range *boxes, gsize count)
{
    write_key(writer, key);
    g_string_append_c(writer->out, '[');
    for (gsize i = 0; i < count && writer_drain(writer); i++) {
        g_string_append(writer->out, i == 0 ? "" : ", ");
        append_box(writer, boxes + i * writer->result->problem->n_variables);
    }
    g_string_append_c(writer->out, ']');
}

/* ---- Scaffolds ---- */

static void write_polygon(Writer *writer, const Substructure *substructure)
{
    guint n = writer->result->problem->n_variables;
    g_string_append(writer->out, ", \"polygon\": [");
    for (gsize k = 0; k < substructure->n_vertices && writer_drain(writer); k++) {
        g_string_append(writer->out, k == 0 ? "{\"vertex\": " : ", {\"vertex\": ");
        for (guint i = 0; i < n; i++) {
            g_string_append(writer->out, i == 0 ? "[" : ", ");
            json_append_number(writer->out, substructure->vertices[k * n + i]);
        }
        g_string_append_c(writer->out, ']');
        write_upper_bound(writer, "radius", substructure->radii[k]);
        g_string_append_c(writer->out, '}');
    }
    g_string_append_c(writer->out, ']');
}

static void write_substructure(Writer *writer, const Substructure *substructure)
{
    gsize steps = (gsize)1 << substructure->level;
    g_string_append_printf(writer->out, ", \"substructure\": {\"level\": %u", substructure->level);
    write_count(writer, "transform_degree", substructure->transform_degree);
    write_number(writer, "delta", substructure->delta);
    write_number(writer, "h_euler", substructure->h_euler);
    write_boxes(writer, "ends", substructure->ends, steps + 1);
    write_boxes(writer, "fulls", substructure->fulls, steps);
    write_polygon(writer, substructure);
    g_string_append_c(writer->out, '}');
}

static void write_stage(Writer *writer, Stage stage)
{
    g_string_append(writer->out, "\n          {\"time\": ");
    json_append_number(writer->out, stage.time);
    write_box(writer, "end", stage.end);
    write_box(writer, "full", stage.full);
    write_upper_bound(writer, "remainder", stage.remainder);
    write_upper_bound(writer, "log_norm", stage.log_norm);
    if (stage.is_implicit)
        g_string_append(writer->out, ", \"implicit\": true");
    if (stage.lead > 0)
        write_upper_bound(writer, "lead", stage.lead);
    if (stage.substructure)
        write_substructure(writer, stage.substructure);
    g_string_append_c(writer->out, '}');
}

static void write_cell(Writer *writer, const Slice *slice, guint cell)
{
    CellInfo info = result_get_cell(writer->result, slice, cell);
    g_string_append_printf(writer->out, "\n        {\"id\": %u", info.id);
    write_count(writer, "depth", info.depth);
    if (info.face >= 0)
        g_string_append_printf(writer->out, ", \"face\": {\"variable\": %d, \"end\": \"%s\"}",
                               info.face / 2, info.face % 2 ? "high" : "low");
    write_box(writer, "initial", info.initial);
    write_count(writer, "first_box", slice->cell_starts[cell]);
    write_count(writer, "box_count", slice->cell_starts[cell + 1] - slice->cell_starts[cell]);

    g_string_append(writer->out, ", \"stages\": [");
    guint count = result_count_stages(writer->result, slice, cell);
    for (guint i = 0; i < count && writer_drain(writer); i++) {
        g_string_append(writer->out, i == 0 ? "" : ",");
        write_stage(writer, result_get_stage(writer->result, slice, cell, i));
    }
    g_string_append(writer->out, "\n        ]}");
}

void json_write_cells(Writer *writer, const Slice *slice)
{
    g_string_append(writer->out, ",\n      \"cells\": [");
    for (guint cell = 0; cell < slice->n_cells && writer_drain(writer); cell++) {
        g_string_append(writer->out, cell == 0 ? "" : ",");
        write_cell(writer, slice, cell);
    }
    g_string_append(writer->out, "\n      ]");
}

/* ---- Events ---- */

static void write_cell_event(Writer *writer, const Event *event)
{
    write_count(writer, "cell", event->cell);
    if (event->parent != NO_CELL)
        write_count(writer, "parent", event->parent);
    write_count(writer, "stage", event->stage);
    write_number(writer, "time", event->time);
    write_upper_bound(writer, "log_norm", event->log_norm);
    if (event->kind == EVENT_SPLIT)
        write_count(writer, "variable", event->side);
    if (writer->result->method == METHOD_TUBE) {
        write_count(writer, "phase", event->phase);
        write_count(writer, "level", event->level);
        write_count(writer, "transform_degree", event->transform_degree);
        write_number(writer, "delta", event->delta);
        write_number(writer, "h_euler", event->h_euler);
    }
    write_box(writer, "initial", event->initial);
    write_box(writer, "end", event->end);
    write_box(writer, "full", event->full);
}

void json_write_trace(Writer *writer)
{
    const Trace *trace = writer->result->trace;
    g_string_append_printf(writer->out, ",\n  \"trace\": {\"truncated\": %s, \"events\": [",
                           trace->is_truncated ? "true" : "false");
    for (guint i = 0; i < trace->events->len && writer_drain(writer); i++) {
        const Event *event = &g_array_index(trace->events, Event, i);
        g_string_append_printf(writer->out, "%s\n    {\"kind\": \"%s\", \"why\": \"%s\"",
                               i == 0 ? "" : ",", event_kind_name(event->kind),
                               why_name(event->why));
        if (event->initial)
            write_cell_event(writer, event);
        g_string_append_c(writer->out, '}');
    }
    g_string_append(writer->out, "\n  ]}");
}

/* Writes a result as JSON. */
#include "report/json.h"

#include <math.h>

void json_append_number(GString *out, double x)
{
    if (isfinite(x))
        decimal_append_nearest(out, x + 0.0); /* never −0 */
    else
        g_string_append(out, "null");
}

void json_append_string(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            g_string_append_printf(out, "\\%c", *text);
        else if (g_ascii_iscntrl(*text))
            g_string_append_printf(out, "\\u%04x", (guint)*text);
        else
            g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

static void write_member(GString *out, const char *key, const char *value)
{
    g_string_append_printf(out, "  \"%s\": ", key);
    json_append_string(out, value);
    g_string_append(out, ",\n");
}

static void write_box(Writer *writer, Boxes boxes, gsize index)
{
    const Problem *problem = writer->result->problem;
    for (guint k = 0; k < problem->n_projected; k++) {
        g_string_append(writer->out, k == 0 ? "[[" : "], [");
        write_range(writer, &boxes, index * problem->n_variables + problem->projected[k],
                    FULL_PRECISION, ", ");
    }
    g_string_append(writer->out, "]]");
}

static void write_initial(Writer *writer)
{
    for (guint i = 0; i < writer->result->problem->n_variables; i++) {
        g_string_append(writer->out, i == 0 ? "  \"initial\": [[" : "], [");
        write_initial_range(writer, i, ", ");
    }
    g_string_append(writer->out, "]],\n");
}

static void write_boxes(Writer *writer, const char *key, Boxes boxes)
{
    g_string_append_printf(writer->out, ",\n      \"%s\": [", key);
    for (gsize i = 0; i < boxes.count && writer_drain(writer); i++) {
        g_string_append(writer->out, i == 0 ? "\n        " : ",\n        ");
        write_box(writer, boxes, i);
    }
    g_string_append(writer->out, boxes.count > 0 ? "\n      ]" : "]");
}

static void write_slices(Writer *writer)
{
    const Result *result = writer->result;
    g_string_append(writer->out, "  \"slices\": [");
    for (guint i = 0; i < result->n_slices; i++) {
        const Slice *slice = &result->slices[i];
        g_string_append_printf(writer->out, "%s\n    {\n      \"time\": ", i == 0 ? "" : ",");
        json_append_string(writer->out, slice->time_text);
        if (slice->from_text) {
            g_string_append(writer->out, ",\n      \"from\": ");
            json_append_string(writer->out, slice->from_text);
        }
        g_string_append(writer->out, ",\n      \"hull\": ");
        write_box(writer, hull_of(slice), 0);
        write_boxes(writer, "boxes", slice->boxes);
        write_boxes(writer, "filler", slice->filler);
        if (writer->has_cells)
            json_write_cells(writer, slice);
        g_string_append(writer->out, "\n    }");
    }
    g_string_append(writer->out, result->n_slices > 0 ? "\n  ],\n" : "],\n");
}

static void write_fault(GString *out, const Result *result)
{
    g_autofree char *expression = problem_quote(result->problem, result->fault.operation);
    Span span = result->problem->operations[result->fault.operation].span;
    g_string_append(out, "  \"fault\": {\"expression\": ");
    json_append_string(out, expression);
    if (span.start < span.end) {
        Place place = place_of(result->problem->text, span.start);
        g_string_append_printf(out, ", \"line\": %u, \"column\": %u", place.line, place.column);
    }
    g_string_append(out, "},\n");
}

static void write_status(GString *out, const Result *result)
{
    if (result->cause == CAUSE_NONE) {
        write_member(out, "status",
                     result_is_check(result) ? "checked"
                                             : algorithm_info(result->algorithm)->status);
        return;
    }
    write_member(out, "status", "incomplete");
    write_member(out, "cause", cause_name(result->cause));
    write_member(out, "reason", result->reason);
    g_string_append(out, "  \"certified_until\": ");
    json_append_number(out, result->certified_until);
    g_string_append(out, ",\n");
    if (result->fault.has_operation)
        write_fault(out, result);
}

/* Starting points and traces have all the variables, whatever a cover is projected on. */
static void write_variables(GString *out, const Problem *problem)
{
    bool differ = problem_is_projected(problem);
    for (guint k = 0; k < problem->n_projected; k++) {
        g_string_append(out, k == 0 ? "  \"variables\": [" : ", ");
        json_append_string(out, problem->variables[problem->projected[k]].name);
        differ |= problem->projected[k] != k;
    }
    for (guint i = 0; i < problem->n_variables && differ; i++) {
        g_string_append(out, i == 0 ? "],\n  \"all_variables\": [" : ", ");
        json_append_string(out, problem->variables[i].name);
    }
    g_string_append(out, "],\n");
}

static void write_stats(GString *out, const Stats *stats)
{
    g_string_append(out, "  \"stats\": {\"seconds\": ");
    decimal_append_nearest(out, stats->seconds);
    g_string_append_printf(out, ", \"integrations\": %" G_GUINT64_FORMAT, stats->integrations);
    g_string_append_printf(out, ", \"cells\": %" G_GUINT64_FORMAT, stats->cells);
    g_string_append_printf(out, ", \"stages\": %" G_GUINT64_FORMAT "}", stats->stages);
}

void write_json(Writer *writer)
{
    const Result *result = writer->result;
    GString *out = writer->out;
    g_string_append(out, "{\n  \"format\": \"endcover-result\",\n  \"version\": 1,\n");
    write_status(out, result);
    write_variables(out, result->problem);
    write_member(out, "eps", result->problem->eps.text);
    if (result->problem->start.text)
        write_member(out, "t0", result->problem->start.text);
    write_member(out, "algorithm", algorithm_name(result->algorithm));
    write_member(out, "method", method_name(result->method));
    g_string_append_printf(out, "  \"precision\": %u,\n", result->precision);
    if (result->initial.count > 0)
        write_initial(writer);
    claims_write_json(writer);
    write_slices(writer);
    write_stats(out, &result->stats);
    if (result->complexity)
        json_write_counts(out, result->complexity);
    if (writer->has_trace)
        json_write_trace(writer);
    g_string_append(out, "\n}\n");
}

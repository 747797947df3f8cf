/* A row for each box: time, kind, then both bounds of each variable, and the start of a range of
 * time. No field needs quoting, since a name holds only letters, digits, underscores and primes,
 * and the time is a number. */
#include "report/writer.h"

static void append_from(GString *line, const Problem *problem, double from)
{
    if (problem->from.text) {
        g_string_append_c(line, ',');
        decimal_append_nearest(line, from);
    }
    g_string_append_c(line, '\n');
}

static void write_rows(Writer *writer, const Slice *slice, const char *kind, Boxes boxes)
{
    const Problem *problem = writer->result->problem;
    g_autoptr(GString) label = g_string_new(NULL), ending = g_string_new(NULL);
    append_from(ending, problem, slice->from);
    decimal_append_nearest(label, slice->time);
    g_string_append_printf(label, ",%s", kind);

    for (gsize box = 0; box < boxes.count && writer_drain(writer); box++) {
        g_string_append(writer->out, label->str);
        for (guint k = 0; k < problem->n_projected; k++) {
            g_string_append_c(writer->out, ',');
            write_range(writer, &boxes, box * problem->n_variables + problem->projected[k],
                        FULL_PRECISION, ",");
        }
        g_string_append(writer->out, ending->str);
    }
}

static void write_initial(Writer *writer)
{
    const Problem *problem = writer->result->problem;
    for (guint k = 0; k < problem->n_projected; k++) {
        g_string_append(writer->out, k == 0 ? "0,initial," : ",");
        write_initial_range(writer, problem->projected[k], ",");
    }
    append_from(writer->out, problem, 0);
}

void write_csv(Writer *writer)
{
    const Result *result = writer->result;
    g_string_append(writer->out, "time,kind");
    for (guint k = 0; k < result->problem->n_projected; k++) {
        const char *name = result->problem->variables[result->problem->projected[k]].name;
        g_string_append_printf(writer->out, ",%s_lo,%s_hi", name, name);
    }
    g_string_append(writer->out, result->problem->from.text ? ",from\n" : "\n");

    if (result->initial.count > 0)
        write_initial(writer);
    for (guint i = 0; i < result->n_slices; i++) {
        write_rows(writer, &result->slices[i], "box", result->slices[i].boxes);
        write_rows(writer, &result->slices[i], "filler", result->slices[i].filler);
    }
    claims_write_csv(writer);
}

/* A row for each box: time, kind, then both bounds of each variable. No field needs quoting, since
 * a name holds only letters, digits, underscores and primes, and the time is a number. */
#include "report/writer.h"

static void write_rows(Writer *writer, const Slice *slice, const char *kind, Boxes boxes)
{
    guint n = writer->result->problem->n_variables;
    g_autoptr(GString) label = g_string_new(NULL);
    decimal_append_nearest(label, slice->time);
    g_string_append_printf(label, ",%s", kind);

    for (gsize box = 0; box < boxes.count && writer_drain(writer); box++) {
        g_string_append(writer->out, label->str);
        for (guint i = 0; i < n; i++) {
            g_string_append_c(writer->out, ',');
            write_range(writer, &boxes, box * n + i, FULL_PRECISION, ",");
        }
        g_string_append_c(writer->out, '\n');
    }
}

static void write_initial(Writer *writer)
{
    for (guint i = 0; i < writer->result->problem->n_variables; i++) {
        g_string_append(writer->out, i == 0 ? "0,initial," : ",");
        write_initial_range(writer, i, ",");
    }
    g_string_append_c(writer->out, '\n');
}

void write_csv(Writer *writer)
{
    const Result *result = writer->result;
    g_string_append(writer->out, "time,kind");
    for (guint i = 0; i < result->problem->n_variables; i++) {
        const char *name = result->problem->variables[i].name;
        g_string_append_printf(writer->out, ",%s_lo,%s_hi", name, name);
    }
    g_string_append_c(writer->out, '\n');

    if (result->initial.count > 0)
        write_initial(writer);
    for (guint i = 0; i < result->n_slices; i++) {
        write_rows(writer, &result->slices[i], "box", result->slices[i].boxes);
        write_rows(writer, &result->slices[i], "filler", result->slices[i].filler);
    }
    claims_write_csv(writer);
}

/* A row for each stage: its cell and number, its time, its remainder and μ, then E and F. Cells
 * are counted from 1, as in the window. What is unknown or infinite is left empty. */
#include <math.h>

#include "report/writer.h"

static void write_bound(Writer *writer, double x, bool upward)
{
    g_string_append_c(writer->out, ',');
    if (isfinite(x))
        decimal_append_bound(&writer->printer, writer->out, x, FULL_PRECISION, upward);
}

static void write_sides(Writer *writer, const Range *box)
{
    for (guint i = 0; i < writer->result->problem->n_variables; i++) {
        write_bound(writer, box[i].lo, false);
        write_bound(writer, box[i].hi, true);
    }
}

static void write_box_heading(GString *out, const Problem *problem, const char *box)
{
    for (guint i = 0; i < problem->n_variables; i++) {
        const char *name = problem->variables[i].name;
        g_string_append_printf(out, ",%s_%s_lo,%s_%s_hi", box, name, box, name);
    }
}

static void write_heading(GString *out, const Problem *problem)
{
    g_string_append(out, "cell,stage,time,remainder,log_norm");
    write_box_heading(out, problem, "end");
    write_box_heading(out, problem, "full");
    g_string_append_c(out, '\n');
}

static void write_cell_rows(Writer *writer, const Slice *slice, guint cell)
{
    guint count = result_count_stages(writer->result, slice, cell);
    for (guint i = 0; i < count && writer_drain(writer); i++) {
        Stage stage = result_get_stage(writer->result, slice, cell, i);
        g_string_append_printf(writer->out, "%u,%u,", cell + 1, i);
        decimal_append_nearest(writer->out, stage.time);
        write_bound(writer, stage.remainder, true);
        write_bound(writer, stage.log_norm, true);
        write_sides(writer, stage.end);
        write_sides(writer, stage.full);
        g_string_append_c(writer->out, '\n');
    }
}

void write_stages_csv(Writer *writer)
{
    const Result *result = writer->result;
    write_heading(writer->out, result->problem);
    if (result->n_slices == 0)
        return;
    const Slice *slice = &result->slices[result->n_slices - 1];
    for (guint cell = 0; cell < slice->n_cells; cell++)
        write_cell_rows(writer, slice, cell);
}

#include <glib/gi18n.h>
#include <math.h>

#include "report/writer.h"

/* The last decimal place worth showing: a hundredth of ε, or of the range if that is narrower. */
static int choose_place(Range range, double eps)
{
    double detail = MIN(range.hi - range.lo, eps);
    return detail > 0 ? (int)floor(log10(detail)) - 2 : FULL_PRECISION;
}

static void write_hull(Writer *writer, const Range *hull)
{
    const Problem *problem = writer->result->problem;
    for (guint i = 0; i < problem->n_variables; i++) {
        g_string_append_printf(writer->out, "  %s ∈ [", problem->variables[i].name);
        decimal_append_range(&writer->printer, writer->out, hull[i],
                             choose_place(hull[i], problem->eps.nearest), ", ");
        g_string_append(writer->out, "]\n");
    }
}

static void write_slice(Writer *writer, const Slice *slice)
{
    GString *out = writer->out;
    gsize boxes = slice->boxes.count, filler = slice->filler.count;
    g_string_append_printf(out, "\nt = %s: ", slice->time_text);
    g_string_append_printf(out, ngettext("%zu box", "%zu boxes", boxes), boxes);
    if (filler > 0)
        g_string_append_printf(
            out, ngettext(" and %zu filler box", " and %zu filler boxes", filler), filler);
    g_string_append_c(out, '\n');
    write_hull(writer, slice->hull);
}

static void write_guarantee(GString *out, const Result *result)
{
    const char *eps = result->problem->eps.text;
    if (result->cause == CAUSE_NONE)
        g_string_append_printf(
            out, _("Certified: the boxes hold every end point and lie within %s of the true set."),
            eps);
    else if (result->n_slices > 0)
        g_string_append_printf(
            out, _("Not certified. Only the covers below are proved, within %s of the true set."),
            eps);
    else
        g_string_append(out, _("Not certified. No cover could be proved."));
    g_string_append_c(out, '\n');
}

static void write_effort(GString *out, const Result *result)
{
    gulong integrations = result->stats.integrations;
    double seconds = result->stats.seconds;
    g_string_append_c(out, '\n');
    g_string_append_printf(out, _("Algorithm %s, method %s, %u bits: "),
                           algorithm_name(result->algorithm), method_name(result->method),
                           result->precision);
    g_string_append_printf(out, ngettext("%lu integration", "%lu integrations", integrations),
                           integrations);
    if (seconds < 1)
        g_string_append_printf(out, _(" in %.1f ms."), seconds * 1000);
    else
        g_string_append_printf(out, _(" in %.1f s."), seconds);
    g_string_append_c(out, '\n');
}

void write_summary(Writer *writer)
{
    const Result *result = writer->result;
    if (result->problem->title)
        g_string_append_printf(writer->out, "%s\n", result->problem->title);
    write_guarantee(writer->out, result);
    for (guint i = 0; i < result->n_slices && writer_drain(writer); i++)
        write_slice(writer, &result->slices[i]);
    write_effort(writer->out, result);
}

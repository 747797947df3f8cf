/* Writes a result in words. */
#include <glib/gi18n.h>
#include <math.h>

#include "report/writer.h"

static double log_width(Boxes hull, guint i)
{
    if (!hull.precise)
        return log10(hull.ranges[i].hi - hull.ranges[i].lo);
    MPFR_DECL_INIT(width, 32);
    mpfr_sub(width, hull.precise[2 * i + 1], hull.precise[2 * i], MPFR_RNDU);
    mpfr_log10(width, width, MPFR_RNDN);
    return mpfr_get_d(width, MPFR_RNDN);
}

/* The last decimal place worth showing: a hundredth of ε, or of the range if that is narrower. */
static int choose_place(Boxes hull, guint i, double eps)
{
    double detail = log_width(hull, i);
    if (eps > 0) /* it may be too small for a double */
        detail = fmin(detail, log10(eps));
    return isfinite(detail) ? (int)floor(detail) - 2 : FULL_PRECISION;
}

static void write_hull(Writer *writer, Boxes hull)
{
    const Problem *problem = writer->result->problem;
    for (guint k = 0; k < problem->n_projected; k++) {
        guint i = problem->projected[k];
        g_string_append_printf(writer->out, "  %s ∈ [", problem->variables[i].name);
        write_range(writer, &hull, i, choose_place(hull, i, problem->eps.nearest), ", ");
        g_string_append(writer->out, "]\n");
    }
}

static void write_initial(Writer *writer)
{
    const Problem *problem = writer->result->problem;
    g_string_append_printf(writer->out, "\n%s\n", _("From this part of the initial box:"));
    for (guint i = 0; i < problem->n_variables; i++) {
        g_string_append_printf(writer->out, "  %s ∈ [", problem->variables[i].name);
        write_initial_range(writer, i, ", ");
        g_string_append(writer->out, "]\n");
    }
}

static void write_end(GString *out, const Constant *end)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, end->text ? end->text
                                   : g_ascii_formatd(digits, sizeof digits, "%.15g", end->nearest));
}

/* The initial box, so that a start which was not read as it was meant is seen at once. */
static void write_start(GString *out, const Problem *problem)
{
    g_string_append_c(out, '\n');
    g_string_append_printf(out, _("Initial box at %s = %s:"), problem->time_name,
                           problem->start.text ? problem->start.text : "0");
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        g_string_append_printf(out, "%s %s = ", i > 0 ? "," : "", variable->name);
        write_end(out, &variable->low);
        if (variable->low.operation != variable->high.operation) {
            g_string_append(out, " … ");
            write_end(out, &variable->high);
        }
    }
    g_string_append_c(out, '\n');
}

static void write_slice(Writer *writer, const Slice *slice)
{
    GString *out = writer->out;
    gsize boxes = slice->boxes.count, filler = slice->filler.count;
    const char *start = writer->result->problem->start.text;
    g_string_append_printf(out, "\n%s %s ", writer->result->problem->time_name,
                           slice->from_text ? "∈" : "=");
    if (start)
        g_string_append_printf(out, "%s + ", start);
    if (slice->from_text)
        g_string_append_printf(out, "[%s, %s]: ", slice->from_text, slice->time_text);
    else
        g_string_append_printf(out, "%s: ", slice->time_text);
    g_string_append_printf(out, ngettext("%zu box", "%zu boxes", boxes), boxes);
    if (filler > 0)
        g_string_append_printf(
            out, ngettext(" and %zu filler box", " and %zu filler boxes", filler), filler);
    g_string_append_c(out, '\n');
    write_hull(writer, hull_of(slice));
}

static char *state_guarantee(const Result *result)
{
    const char *eps = result->problem->eps.text;
    if (result_is_check(result))
        return g_strdup(_("Checked for every solution from the initial box."));
    if (result->cause != CAUSE_NONE)
        return g_strdup(result->n_slices > 0 ? _("Not certified. Only what follows is proved.")
                                             : _("Not certified. No cover could be proved."));
    bool is_range = result->problem->from.text != NULL;
    if (!algorithm_info(result->algorithm)->meets_eps && is_range)
        return g_strdup(
            _("Enclosed: the box holds every point that is passed, but may be far too wide."));
    if (is_range)
        return g_strdup_printf(_("Certified: the boxes hold every point that is passed and lie "
                                 "within %s of the true set."),
                               eps);
    if (!algorithm_info(result->algorithm)->meets_eps)
        return g_strdup(_("Enclosed: the box holds every end point, but may be far too wide."));
    if (algorithm_info(result->algorithm)->shrinks)
        return g_strdup_printf(
            _("Certified: the box is narrower than %s and holds the end points of the part below."),
            eps);
    return g_strdup_printf(
        _("Certified: the boxes hold every end point and lie within %s of the true set."), eps);
}

static void write_effort(GString *out, const Result *result)
{
    gulong integrations = result->stats.integrations;
    double seconds = result->stats.seconds;
    g_string_append_c(out, '\n');
    if (result_is_check(result))
        g_string_append_printf(out, _("%u bits: "), result->precision);
    else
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
    g_autofree char *guarantee = state_guarantee(result);
    g_string_append_printf(writer->out, "%s\n", guarantee);
    for (guint i = 0; i < result->problem->n_extended; i++) {
        g_autofree char *note = problem_describe_extension(result->problem, i);
        g_string_append_printf(writer->out, "%s\n", note);
    }
    write_start(writer->out, result->problem);
    if (result->initial.count > 0)
        write_initial(writer);
    for (guint i = 0; i < result->n_slices && writer_drain(writer); i++)
        write_slice(writer, &result->slices[i]);
    claims_write_summary(writer);
    write_effort(writer->out, result);
    if (result->complexity)
        write_counts_table(writer->out, result->complexity);
}

/* The sentence for each cause. */
#include "cover/solve/reason.h"

#include <glib/gi18n.h>
#include <math.h>

#include "cover/run/target-time.h"
#include "model/print.h"

/* As in a model: with a decimal point in every locale. */
static char *format_number(const char *format, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(g_ascii_formatd(text, sizeof(text), format, value + 0.0));
}

static char *describe_time(const Problem *problem, const Stop *stop, bool backward)
{
    g_autofree char *elapsed = format_number("%.4g", backward ? -stop->time : stop->time);
    return print_time(problem, elapsed);
}

/* "x = 1, y = 2", leaving out what is only rounding beside the size of B₀. */
static char *describe_start(const Problem *problem, const double *start)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        double noise = (variable->high.nearest - variable->low.nearest) * 1e-12;
        g_autofree char *value = format_number("%.6g", fabs(start[i]) < noise ? 0 : start[i]);
        g_string_append_printf(text, "%s%s = %s", i > 0 ? ", " : "", variable->name, value);
    }
    return g_string_free(text, FALSE);
}

static char *describe_end(const Stop *stop, const Problem *problem, bool backward)
{
    g_autofree char *start = describe_start(problem, stop->start);
    g_autofree char *time = describe_time(problem, stop, backward);
    if (stop->cause == CAUSE_BLOW_UP)
        return g_strdup_printf(_("The solution from %s appears to blow up near t = %s."), start,
                               time);

    g_autofree char *culprit = problem_quote(problem, stop->operation);
    if (stop->is_on_edge)
        return g_strdup_printf(
            _("The method %s can't follow a solution along the edge of the domain "
              "of %s, near t = %s. Try the method %s."),
            method_name(METHOD_TUBE), culprit, time, method_name(METHOD_POLYNOMIAL));
    return g_strdup_printf(_("The solution from %s appears to reach a point where %s is undefined "
                             "or infinitely steep, near "
                             "t = %s."),
                           start, culprit, time);
}

static char *describe_jam(const Stop *stop, const Job *job, bool backward)
{
    g_autofree char *culprit = problem_quote(job->problem, stop->operation);
    if (!method_crosses_switches(job->options.method))
        return g_strdup_printf(
            _("The method %s can't cross a switch such as %s. Try the method %s."),
            method_name(job->options.method), culprit, method_name(METHOD_POLYNOMIAL));
    g_autofree char *start = describe_start(job->problem, stop->start);
    g_autofree char *time = describe_time(job->problem, stop, backward);
    if (stop->cause == CAUSE_SLIDING)
        return g_strdup_printf(_("The solution from %s appears to slide along the switch %s near "
                                 "t = %s: its two sides lead in opposite directions."),
                               start, culprit, time);
    return g_strdup_printf(_("The solution from %s appears to graze the switch %s near t = %s, so "
                             "no crossing can be proved."),
                           start, culprit, time);
}

static char *describe_box_limit(const Stop *stop, const Job *job, guint bits)
{
    double bytes = stop->boxes * job->problem->n_variables * bits / 4;
    g_autofree char *needed = format_number("%.2g", stop->boxes);
    g_autofree char *limit = g_strdup_printf("%" G_GUINT64_FORMAT, job->options.max_boxes);
    const AlgorithmInfo *algorithm = algorithm_info(job->options.algorithm);
    if (algorithm->shrinks && job->problem->from.text != NULL)
        return g_strdup(_("No box narrower than ε holds all that a solution passes in that time. "
                          "Try another algorithm, or a shorter range."));
    const char *advice =
        algorithm->splits && !algorithm->has_filler && job->problem->n_variables <= 4
            ? _("Try the boundary algorithm or a larger ε.")
            : _("Try a larger ε.");
    if (job->options.max_boxes == 0 ||
        (stop->boxes < (double)job->options.max_boxes && bytes > 5e8))
        return g_strdup_printf(_("The cover needs more boxes than fit in memory. %s"), advice);
    if (stop->boxes > (double)job->options.max_boxes)
        return g_strdup_printf(
            _("The cover needs about %s boxes, more than the limit of %s (--max-boxes). %s"),
            needed, limit, advice);
    return g_strdup_printf(_("The cover needs more boxes than the limit of %s (--max-boxes). %s"),
                           limit, advice);
}

static char *describe_precision(const Stop *stop, const Job *job, guint bits)
{
    const char *advice = job->options.precision != 0 ? _("Try --precision auto.")
                         : stop->is_out_of_range     ? _("Try a shorter time.")
                                                     : _("Try a larger ε or a shorter time.");
    return g_strdup_printf(stop->is_out_of_range
                               ? _("A part of the equations appears to be too large or too small "
                                   "for numbers of %u bits. %s")
                               : _("Numbers of %u bits are too coarse to go on. %s"),
                           bits, advice);
}

char *reason_describe(const Stop *stop, const Job *job, guint bits, bool backward)
{
    g_autofree char *seconds = format_number("%g", job->options.max_seconds);
    switch (stop->cause) {
    case CAUSE_NONE:
        break;
    case CAUSE_CANCELLED:
        return g_strdup(_("The run was stopped."));
    case CAUSE_TIME_LIMIT:
        return g_strdup_printf(_("The time limit of %s s was reached. Allow more with "
                                 "--max-seconds, or try a larger ε or a shorter time."),
                               seconds);
    case CAUSE_BOX_LIMIT:
        return describe_box_limit(stop, job, bits);
    case CAUSE_BLOW_UP:
    case CAUSE_DOMAIN:
        return describe_end(stop, job->problem, backward);
    case CAUSE_SLIDING:
    case CAUSE_GRAZING:
        return describe_jam(stop, job, backward);
    case CAUSE_TOO_WIDE:
        return g_strdup(_("The single enclosure grew too wide to go on. Try a smaller box, another "
                          "method, or an algorithm that splits."));
    case CAUSE_MEMORY:
        return g_strdup(_("There is not enough memory for this run. Allow the program more, or try "
                          "a larger ε or a smaller model."));
    case CAUSE_OVERFLOW:
        return g_strdup(_("The solution appears to grow past 1e300, near the largest number that "
                          "can be reported."));
    case CAUSE_PRECISION:
        return describe_precision(stop, job, bits);
    }
    return NULL;
}

static char *describe_doubt(const Doubt *doubt, const Job *job, guint bits, bool backward)
{
    const Stop *stop = &doubt->stop;
    g_autofree char *start = describe_start(job->problem, stop->start);
    g_autofree char *time = describe_time(job->problem, stop, backward);
    if (doubt->kind == DOUBT_EDGE)
        return g_strdup_printf(_("The solution from %s appears to touch the edge of the condition "
                                 "near t = %s. Try a little room to spare."),
                               start, time);
    if (doubt->kind == DOUBT_UNDEFINED) {
        g_autofree char *culprit = problem_quote(job->problem, stop->operation);
        return g_strdup_printf(_("The solution from %s appears to reach a point where %s is "
                                 "undefined, near t = %s."),
                               start, culprit, time);
    }
    if (stop->cause == CAUSE_PRECISION)
        return g_strdup_printf(_("Numbers of %u bits are too coarse to decide it."), bits);
    g_autofree char *seconds = format_number("%g", job->options.max_seconds);
    if (stop->cause == CAUSE_TIME_LIMIT)
        return g_strdup_printf(_("The time limit of %s s was reached."), seconds);
    if (stop->cause == CAUSE_BOX_LIMIT)
        return g_strdup(_("It needs more cells than fit in memory."));
    return reason_describe(stop, job, bits, backward);
}

char *reason_describe_doubt(const Inquiry *inquiry, const Job *job, guint bits, bool backward)
{
    g_autofree char *why = describe_doubt(&inquiry->doubt, job, bits, backward);
    g_autoptr(TargetTime) until = target_time_new_before(inquiry->kept_before, backward, bits);
    double first = backward ? -inquiry->claim->to.nearest : inquiry->claim->from.nearest;
    if (fabs(until->nearest) <= fmax(first, 0))
        return print_with_time_name(job->problem, g_steal_pointer(&why));
    g_autofree char *time = print_time(job->problem, until->text);
    return print_with_time_name(job->problem,
                                g_strdup_printf(_("%s The claim holds up to t = %s."), why, time));
}

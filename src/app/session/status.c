/* Puts a session's state into words. */
#include "app/session/status.h"

#include <glib/gi18n.h>

#include "figure/data/statement.h"
#include "model/error.h"
#include "model/print.h"

static char *describe_boxes(guint64 count)
{
    return g_strdup_printf(ngettext("%lu box", "%lu boxes", count), (gulong)count);
}

static char *describe_duration(double seconds)
{
    if (seconds >= 1)
        return g_strdup_printf(_("%.1f s"), seconds);
    return g_strdup_printf(_("%.*f ms"), seconds < 0.01 ? 1 : 0, seconds * 1000);
}

static char *describe_time(const Result *result)
{
    return print_time(result->problem, result->slices[0].time_text);
}

static char *describe_claim(const Result *result)
{
    const char *since = result->slices[0].from_text;
    g_autofree char *from = since ? print_time(result->problem, since) : NULL;
    g_autofree char *time = describe_time(result);
    const char *eps = result->problem->eps.text;
    const AlgorithmInfo *algorithm = algorithm_info(result->algorithm);
    if (from && !algorithm->meets_eps)
        return g_strdup_printf(
            _("Holds all that is passed from t = %s to %s, with no claim about its width"), from,
            time);
    if (from)
        return g_strdup_printf(
            _("Holds all that is passed from t = %s to %s, within %s of the true set"), from, time,
            eps);
    if (!algorithm->meets_eps)
        return g_strdup_printf(_("Holds every solution at t = %s, with no claim about its width"),
                               time);
    if (algorithm->shrinks)
        return g_strdup_printf(
            _("Holds every solution from the shrunken box at t = %s, and is narrower than %s"),
            time, eps);
    return g_strdup_printf(_("Holds every solution at t = %s, within %s of the true set"), time,
                           eps);
}

char *status_describe_cost(const Result *result)
{
    const Slice *slice = &result->slices[0];
    g_autofree char *boxes = describe_boxes(slice->boxes.count);
    g_autofree char *duration = describe_duration(result->stats.seconds);
    g_autofree char *filler = slice->filler.count > 0
                                  ? g_strdup_printf(_(" + %lu filler"), (gulong)slice->filler.count)
                                  : g_strdup("");
    return g_strdup_printf(_("%s%s · %u bits · %s"), boxes, filler, result->precision, duration);
}

static char *describe_cover(const Result *result)
{
    g_autofree char *claim = describe_claim(result);
    g_autofree char *cost = status_describe_cost(result);
    if (problem_is_projected(result->problem))
        return g_strjoin(" · ", claim, _("projection"), cost, NULL);
    return g_strjoin(" · ", claim, cost, NULL);
}

static char *describe_failure(const Result *result)
{
    g_autofree char *time = result->n_slices > 0 ? describe_time(result) : NULL;
    g_autofree char *shown =
        !time ? g_strdup(_("There is no cover to show."))
              : g_strdup_printf(!algorithm_info(result->algorithm)->meets_eps
                                    ? _("The enclosure shown is for t = %s, the time reached.")
                                    : _("The cover shown is for t = %s, the time reached."),
                                time);
    if (result->cause == CAUSE_CANCELLED)
        return g_steal_pointer(&shown);
    return g_strjoin(" ", result->reason, shown, NULL);
}

static char *describe_progress(Progress progress)
{
    g_autofree char *boxes = describe_boxes(progress.boxes);
    switch (progress.phase) {
    case PHASE_CUTTING:
        return g_strdup_printf(_("Cutting cells into boxes · %s so far"), boxes);
    case PHASE_FILLING:
        return g_strdup_printf(_("Filling the inside of %s"), boxes);
    default:
        return g_strdup_printf(ngettext("Integrating · %lu cell so far",
                                        "Integrating · %lu cells so far", progress.cells),
                               (gulong)progress.cells);
    }
}

Status status_busy(void)
{
    return (Status){STATUS_BUSY, _("Computing…"), g_strdup("")};
}

static bool is_frame_of(const Result *drawn, const Result *run)
{
    return drawn && run && drawn->problem == run->problem && drawn->cause == CAUSE_NONE;
}

static char *describe_coarse_cover(const Result *coarse)
{
    g_autofree char *time = describe_time(coarse);
    return g_strdup_printf(_("The cover shown is proved for t = %s with a coarser ε = %s."), time,
                           coarse->problem->eps.text);
}

static Status status_of_shortfall(const Result *shortfall, const Result *coarse)
{
    g_autofree char *shown = describe_coarse_cover(coarse);
    if (shortfall->cause == CAUSE_CANCELLED)
        return (Status){STATUS_STOPPED, _("Stopped"), g_steal_pointer(&shown)};
    return (Status){STATUS_INCOMPLETE, _("Not certified"),
                    g_strjoin(" ", shortfall->reason, shown, NULL)};
}

static Status status_of_run(EcSession *session, const Result *drawn, Progress progress)
{
    g_autofree char *work = describe_progress(progress);
    if (drawn != ec_session_get_result(session) || !ec_session_has_coarse_cover(session) ||
        ec_session_get_run(session))
        return (Status){STATUS_BUSY, _("Computing…"), g_steal_pointer(&work)};
    g_autofree char *shown = describe_coarse_cover(drawn);
    return (Status){STATUS_COARSE, _("Sharpening…"), g_strjoin(" ", shown, work, NULL)};
}

static Status choose_status(EcSession *session, const Result *drawn)
{
    const Result *result = ec_session_get_result(session);
    Progress progress;

    if (g_error_matches(ec_session_get_error(session), MODEL_ERROR, MODEL_ERROR_HURRIED))
        return (Status){STATUS_BUSY, _("Reading"), g_strdup(_("The model is large."))};
    if (ec_session_get_error(session))
        return (Status){STATUS_INVALID, _("No cover"),
                        g_strdup(_("The model has an error. Its cause is under the editor."))};
    if (ec_session_is_portrait(session))
        return (Status){STATUS_PORTRAIT, _("Phase portrait"),
                        g_strdup(_("The model gives no initial values. Drag out a box on the plot "
                                   "to get a proved cover."))};
    if (ec_session_is_playing(session) && is_frame_of(drawn, ec_session_get_run(session)))
        return (Status){STATUS_PLAYING, _("Playing"), describe_claim(drawn)};
    if (ec_session_get_progress(session, &progress))
        return status_of_run(session, drawn, progress);
    if (!result || !ec_session_is_settled(session) || drawn != result)
        return status_busy();
    if (ec_session_get_shortfall(session))
        return status_of_shortfall(ec_session_get_shortfall(session), result);
    if (result->cause == CAUSE_CANCELLED)
        return (Status){STATUS_STOPPED, _("Stopped"), describe_failure(result)};
    if (result->cause != CAUSE_NONE)
        return (Status){STATUS_INCOMPLETE, _("Not certified"), describe_failure(result)};
    if (!algorithm_info(result->algorithm)->meets_eps)
        return (Status){STATUS_ENCLOSED, _("Enclosed"), describe_cover(result)};
    return (Status){STATUS_CERTIFIED, _("Certified"), describe_cover(result)};
}

void status_clear(Status *status)
{
    g_clear_pointer(&status->detail, g_free);
}

Status status_of(EcSession *session, const Result *drawn)
{
    Status status = choose_status(session, drawn);
    if (drawn)
        status.detail = print_with_time_name(drawn->problem, status.detail);
    return status;
}

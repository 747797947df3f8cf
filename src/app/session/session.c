/* Starts, overtakes and drops the requests for a text and a time. */
#include "app/session/session.h"

#include <math.h>

#include "app/session/coarse-runs.h"
#include "app/session/portrait.h"
#include "app/session/request.h"
#include "app/session/run-settings.h"
#include "app/session/slow-reading.h"
#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit-claims.h"

/* About this many round times lie between 0 and the total. */
#define TIME_STEPS 1000

struct _EcSession {
    GObject parent;

    char *text;
    GError *error;
    Problem *problem;
    SlowReading *reading;
    char *time; /* NULL for the total time */
    bool is_portrait;
    bool is_dragging;
    bool is_playing;
    bool is_tracing;
    bool is_stopped;

    Result *run;
    Result *guide; /* the latest run, even if it was overtaken, for the next one in a drag */
    Result *result;
    Result *pinned[MAX_PINS];
    Range area;
    bool is_settled;
    bool is_coarse; /* the result is a coarser cover for the current text */
    EcVerdicts *verdicts;
    EcCoarseRuns *coarse_runs;
    Result *coarse_run; /* the finest of them for the current text */
    Result *shortfall;  /* the result at the current time, if `coarse_run` has to stand in for it */

    /* One request runs at a time, and belongs to its task. The next starts when it has ended. */
    Request *request;
    BackgroundTask *task;
    bool request_is_outdated; /* the model has changed since it began */
    bool request_is_dropped;
    guint grace_ms, grace_timer;
};

G_DEFINE_FINAL_TYPE(EcSession, ec_session, G_TYPE_OBJECT)

static guint changed_signal;
static guint read_signal;

static void catch_up(EcSession *self);
static void forget_run(EcSession *self);

static bool has_pins(const char *text, char *const *pins)
{
    g_auto(GStrv) own = display_get_pins(text);
    return g_strv_equal((const char *const *)own, (const char *const *)pins);
}

/* A run that was stopped, or met a limit, must not cost the user a cover that is proved. */
static bool coarse_run_is_better(EcSession *self, const Request *request)
{
    Cause cause = request->result->cause;
    bool was_cut_short = cause == CAUSE_CANCELLED || cause == CAUSE_TIME_LIMIT ||
                         cause == CAUSE_BOX_LIMIT || cause == CAUSE_MEMORY;
    if (!was_cut_short || !self->coarse_run || request->run == self->coarse_run)
        return false;
    return self->time
               ? run_reaches(self->coarse_run, self->time)
               : g_str_equal(self->coarse_run->slices[0].time_text, ec_session_get_time_text(self));
}

static void take_run(EcSession *self, Result *run)
{
    result_hold(&self->guide, run->stats.seconds < SESSION_GUIDE_SECONDS ? run : NULL);
    if (!self->request_is_outdated)
        result_hold(&self->run, run);
}

static void take_request(EcSession *self, const Request *request)
{
    bool is_current = !self->request_is_outdated && g_strcmp0(request->time, self->time) == 0;
    if (request->integrates)
        take_run(self, request->run);
    if (coarse_run_is_better(self, request)) {
        result_hold(&self->shortfall, is_current ? request->result : NULL);
        return;
    }

    result_hold(&self->result, request->result);
    pins_hold(self->pinned, request->pinned);
    self->area = request->area;
    self->is_coarse = request->run == self->coarse_run && request->result->cause == CAUSE_NONE;
    self->is_settled =
        is_current && has_pins(self->text, request->pins) && (self->shortfall || !self->is_coarse);
}

static void finish_request(gpointer owner, gpointer data)
{
    EcSession *self = owner;
    g_autoptr(Request) request = data;
    self->request = NULL;
    self->task = NULL;
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    ec_coarse_runs_stop(self->coarse_runs);

    if (!self->request_is_dropped)
        take_request(self, request);
    catch_up(self);
}

static bool shows_guided_cover(EcSession *self)
{
    return self->result && self->result->is_guided && self->result->problem == self->problem;
}

static void start_request(EcSession *self)
{
    self->request =
        request_new(self->problem, self->shortfall ? self->coarse_run : self->run, self->time);
    self->request->options.trace = self->is_tracing;
    self->request_is_outdated = false;
    self->request_is_dropped = false;
    if (self->is_stopped && !self->shortfall)
        monitor_cancel(self->request->monitor);
    if (!self->run && self->is_dragging)
        result_hold(&self->request->guide, self->guide);
    if (!self->run && !shows_guided_cover(self))
        ec_coarse_runs_start(self->coarse_runs, self->problem, self->time);
    else if (self->run &&
             self->is_coarse == (self->shortfall != NULL)) /* the pins are of the same run */
        pins_hold(self->request->pinned, self->pinned);
    self->task = background_task_start(self, request_perform, finish_request, self->request);
}

/* The boxes at rest must not depend on the way there. */
static void drop_guided_run(EcSession *self)
{
    if (!self->is_dragging && self->run && self->run->is_guided)
        forget_run(self);
}

static void catch_up(EcSession *self)
{
    drop_guided_run(self);
    if (!self->request && !self->is_settled && !self->error && self->problem)
        start_request(self);
    g_signal_emit(self, changed_signal, 0);
}

static void drop_request(EcSession *self)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    ec_coarse_runs_stop(self->coarse_runs);
    if (self->request) {
        self->request_is_dropped = true;
        monitor_cancel(self->request->monitor);
    }
}

/* During a drag, a coarse cover is all that an overtaken run is needed for. */
static void show_coarse_cover(EcSession *self, Result *coarse)
{
    result_hold(&self->result, coarse);
    pins_hold(self->pinned, NULL);
    self->is_coarse = !self->request_is_outdated;
    if (self->request_is_outdated)
        drop_request(self);
    else
        result_hold(&self->coarse_run, coarse);
    g_signal_emit(self, changed_signal, 0);
}

static void end_grace(gpointer data)
{
    EcSession *self = data;
    self->grace_timer = 0;
    drop_request(self);
}

static void drop_request_soon(EcSession *self)
{
    if (self->request && !self->grace_timer)
        self->grace_timer = g_timeout_add_once(self->grace_ms, end_grace, self);
}

static void forget_run(EcSession *self)
{
    result_hold(&self->run, NULL);
    result_hold(&self->coarse_run, NULL);
    result_hold(&self->shortfall, NULL);
    self->is_settled = false;
    self->is_stopped = false;
    self->request_is_outdated = true;
    bool has_coarse_cover = self->is_coarse;
    self->is_coarse = false;
    if (self->is_dragging && !has_coarse_cover)
        drop_request_soon(self);
    else
        drop_request(self);
}

static void check_claims(EcSession *self)
{
    ec_verdicts_set_problem(self->verdicts, self->error || self->is_portrait ? NULL : self->problem,
                            self->is_dragging ? self->grace_ms : 0);
}

void ec_session_reset(EcSession *self)
{
    ec_verdicts_set_problem(self->verdicts, NULL, 0);
    self->is_dragging = false;
    self->is_portrait = false;
    forget_run(self);
    g_clear_pointer(&self->text, g_free);
    g_clear_pointer(&self->time, g_free);
    g_clear_error(&self->error);
    g_clear_pointer(&self->problem, problem_unref);
    result_hold(&self->guide, NULL);
    result_hold(&self->result, NULL);
    pins_hold(self->pinned, NULL);
}

void ec_session_set_text(EcSession *self, const char *text)
{
    if (g_strcmp0(text, self->text) == 0)
        return;
    bool only_display_differs =
        self->text && !self->error && settings_alone_differ(self->text, text);
    g_auto(GStrv) pins = display_get_pins(text);
    if (only_display_differs && !has_pins(self->text, pins))
        self->is_settled = false;
    g_free(self->text);
    self->text = g_strdup(text);

    bool was_valid = self->problem && !self->error, keeps_cover = false;
    g_clear_error(&self->error);
    Problem *problem = slow_reading_get(self->reading, text, &self->error);
    if (problem) {
        g_autoptr(Problem) old = self->problem;
        self->problem = problem;
        only_display_differs &=
            old && problem_get_projection(old) == problem_get_projection(problem);
        self->is_portrait = portrait_suits(problem);
        keeps_cover =
            only_display_differs || (was_valid && model_claims_alone_differ(old, problem));
        if (old && problem_get_total(old)->nearest != problem_get_total(problem)->nearest)
            g_clear_pointer(&self->time, g_free);
    }
    if (!problem || !keeps_cover)
        forget_run(self);
    if (!problem || !only_display_differs)
        check_claims(self);
    catch_up(self);
    g_signal_emit(self, read_signal, 0);
}

static void finish_reading(gpointer owner)
{
    EcSession *self = owner;
    if (self->text && slow_reading_is_awaited(self->reading)) {
        g_autofree char *text = g_steal_pointer(&self->text);
        ec_session_set_text(self, text);
    }
}

/* Returns NULL if the time rounds to the total, which need not be a decimal. */
static char *round_time(double total, double fraction)
{
    if (fraction >= 1 || !isnormal(total / TIME_STEPS))
        return NULL;
    double step = round_step(fabs(total) / TIME_STEPS);
    g_autofree char *time = round_text(total * MAX(fraction, 0), step);
    return fabs(g_ascii_strtod(time, NULL)) < fabs(total) ? g_steal_pointer(&time) : NULL;
}

void ec_session_set_time(EcSession *self, const char *time)
{
    if (!self->problem || g_strcmp0(time, self->time) == 0)
        return;

    g_free(self->time);
    self->time = g_strdup(time);
    self->is_settled = false;
    self->is_stopped = false;
    result_hold(&self->shortfall, NULL);
    if (self->request && !self->request->integrates)
        drop_request_soon(self);
    catch_up(self);
}

void ec_session_seek(EcSession *self, double fraction)
{
    g_autofree char *time =
        self->problem ? round_time(problem_get_total(self->problem)->nearest, fraction) : NULL;
    ec_session_set_time(self, time);
}

void ec_session_copy_time(EcSession *self, EcSession *other)
{
    if (self->problem && other->problem &&
        problem_get_total(self->problem)->nearest == problem_get_total(other->problem)->nearest)
        ec_session_set_time(self, other->time);
}

void ec_session_set_dragging(EcSession *self, bool dragging)
{
    self->is_dragging = dragging;
    catch_up(self);
}

bool ec_session_is_dragging(EcSession *self)
{
    return self->is_dragging;
}

void ec_session_set_playing(EcSession *self, bool playing)
{
    self->is_playing = playing;
    g_signal_emit(self, changed_signal, 0);
}

bool ec_session_is_playing(EcSession *self)
{
    return self->is_playing;
}

void ec_session_set_tracing(EcSession *self, bool tracing)
{
    self->is_tracing = tracing;
    if (tracing && !(self->run && self->run->trace))
        ec_session_restart(self);
}

void ec_session_await(EcSession *self)
{
    ec_verdicts_await(self->verdicts);
    /* The first to end may have been overtaken. */
    if (background_task_await(self->task))
        background_task_await(self->task);
}

void ec_session_stop(EcSession *self)
{
    ec_verdicts_stop(self->verdicts);
    if (self->request) {
        self->is_stopped = true;
        monitor_cancel(self->request->monitor);
    }
}

void ec_session_restart(EcSession *self)
{
    check_claims(self);
    forget_run(self);
    catch_up(self);
}

const char *ec_session_get_text(EcSession *self)
{
    return self->text;
}

const GError *ec_session_get_error(EcSession *self)
{
    return self->error;
}

Problem *ec_session_get_problem(EcSession *self)
{
    return self->problem;
}

double ec_session_get_time(EcSession *self)
{
    return self->time ? g_ascii_strtod(self->time, NULL)
                      : problem_get_total(self->problem)->nearest;
}

const char *ec_session_get_time_text(EcSession *self)
{
    return self->time ? self->time : problem_get_total(self->problem)->text;
}

double ec_session_get_fraction(EcSession *self)
{
    return self->time ? ec_session_get_time(self) / problem_get_total(self->problem)->nearest : 1;
}

Result *ec_session_get_result(EcSession *self)
{
    return self->result;
}

bool ec_session_is_settled(EcSession *self)
{
    return self->is_settled;
}

bool ec_session_has_coarse_cover(EcSession *self)
{
    return self->is_coarse;
}

const Result *ec_session_get_shortfall(EcSession *self)
{
    return self->is_settled && self->is_coarse ? self->shortfall : NULL;
}

bool ec_session_is_portrait(EcSession *self)
{
    return self->is_portrait;
}

Result *const *ec_session_get_pinned(EcSession *self)
{
    return self->pinned;
}

bool ec_session_get_area(EcSession *self, Range *area)
{
    *area = self->area;
    return self->is_settled && !isnan(area->lo);
}

Result *ec_session_get_run(EcSession *self)
{
    return self->run;
}

EcVerdicts *ec_session_get_verdicts(EcSession *self)
{
    return self->verdicts;
}

bool ec_session_get_progress(EcSession *self, Progress *progress)
{
    if (!self->request || self->error)
        return false;
    *progress = monitor_get_progress(self->request->monitor);
    return true;
}

static void ec_session_finalize(GObject *object)
{
    ec_session_reset(EC_SESSION(object));
    g_object_unref(EC_SESSION(object)->verdicts);
    g_object_unref(EC_SESSION(object)->coarse_runs);
    slow_reading_free(EC_SESSION(object)->reading);
    G_OBJECT_CLASS(ec_session_parent_class)->finalize(object);
}

static void ec_session_class_init(EcSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_session_finalize;
    changed_signal = g_signal_new("changed", EC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    read_signal = g_signal_new("read", EC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void announce(EcSession *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void ec_session_init(EcSession *self)
{
    self->reading = slow_reading_new(self, finish_reading);
    self->verdicts = g_object_new(EC_TYPE_VERDICTS, NULL);
    g_signal_connect_object(self->verdicts, "changed", G_CALLBACK(announce), self,
                            G_CONNECT_SWAPPED);
    self->coarse_runs = g_object_new(EC_TYPE_COARSE_RUNS, NULL);
    g_signal_connect_object(self->coarse_runs, "covered", G_CALLBACK(show_coarse_cover), self,
                            G_CONNECT_SWAPPED);
}

EcSession *ec_session_new(guint grace_ms)
{
    EcSession *self = g_object_new(EC_TYPE_SESSION, NULL);
    self->grace_ms = grace_ms;
    return self;
}

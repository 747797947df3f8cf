#include "app/session.h"

#include <math.h>

#include "app/request.h"
#include "figure/settings.h"
#include "figure/ticks.h"
#include "model/model.h"

/* About this many round times lie between 0 and the total. */
#define TIME_STEPS 1000

struct _EcSession {
    GObject parent;

    char *text;
    GError *error;
    Problem *problem;
    char *time; /* NULL for the total time */
    bool is_dragging;
    bool is_stopped;

    Result *run;
    Result *result;
    bool is_settled;

    /* One request runs at a time, and belongs to its task. The next starts when it has ended. */
    Request *request;
    bool request_is_outdated; /* the model has changed since it began */
    bool request_is_dropped;
    guint grace_ms, grace_timer;
};

G_DEFINE_FINAL_TYPE(EcSession, ec_session, G_TYPE_OBJECT)

static guint changed_signal;

static void catch_up(EcSession *self);

static void replace_result(Result **slot, Result *result)
{
    g_autoptr(Result) old = *slot;
    *slot = result ? result_ref(result) : NULL;
}

static void perform_request(GTask *task, G_GNUC_UNUSED gpointer source, gpointer request,
                            G_GNUC_UNUSED GCancellable *cancellable)
{
    request_perform(request);
    g_task_return_boolean(task, TRUE);
}

static void finish_request(GObject *source, G_GNUC_UNUSED GAsyncResult *task,
                           G_GNUC_UNUSED gpointer data)
{
    EcSession *self = EC_SESSION(source);
    Request *request = g_steal_pointer(&self->request);
    g_clear_handle_id(&self->grace_timer, g_source_remove);

    if (!self->request_is_dropped) {
        replace_result(&self->result, request->result);
        if (!self->request_is_outdated)
            replace_result(&self->run, request->run);
        self->is_settled = !self->request_is_outdated && g_strcmp0(request->time, self->time) == 0;
    }
    catch_up(self);
}

static void start_request(EcSession *self)
{
    self->request = request_new(self->problem, self->run, self->time);
    self->request_is_outdated = false;
    self->request_is_dropped = false;
    if (self->is_stopped)
        monitor_cancel(self->request->monitor);

    g_autoptr(GTask) task = g_task_new(self, NULL, finish_request, NULL);
    g_task_set_task_data(task, self->request, (GDestroyNotify)request_free);
    g_task_run_in_thread(task, perform_request);
}

static void catch_up(EcSession *self)
{
    if (!self->request && !self->is_settled && !self->error && self->problem)
        start_request(self);
    g_signal_emit(self, changed_signal, 0);
}

static void drop_request(EcSession *self)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    if (self->request) {
        self->request_is_dropped = true;
        monitor_cancel(self->request->monitor);
    }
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
    replace_result(&self->run, NULL);
    self->is_settled = false;
    self->is_stopped = false;
    self->request_is_outdated = true;
    if (self->is_dragging)
        drop_request_soon(self);
    else
        drop_request(self);
}

void ec_session_reset(EcSession *self)
{
    self->is_dragging = false;
    forget_run(self);
    g_clear_pointer(&self->text, g_free);
    g_clear_pointer(&self->time, g_free);
    g_clear_error(&self->error);
    g_clear_pointer(&self->problem, problem_unref);
    g_clear_pointer(&self->result, result_unref);
}

static const Constant *total_of(const Problem *problem)
{
    return &problem->times[0];
}

void ec_session_set_text(EcSession *self, const char *text)
{
    if (g_strcmp0(text, self->text) == 0)
        return;
    bool only_looks_differ = self->text && !self->error && settings_alone_differ(self->text, text);
    g_free(self->text);
    self->text = g_strdup(text);

    g_clear_error(&self->error);
    Problem *problem = model_read(text, NULL, &self->error);
    if (problem) {
        g_autoptr(Problem) old = self->problem;
        self->problem = problem;
        if (old && total_of(old)->nearest != total_of(problem)->nearest)
            g_clear_pointer(&self->time, g_free);
    }
    if (!problem || !only_looks_differ)
        forget_run(self);
    catch_up(self);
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

void ec_session_seek(EcSession *self, double fraction)
{
    if (!self->problem)
        return;
    g_autofree char *time = round_time(total_of(self->problem)->nearest, fraction);
    if (g_strcmp0(time, self->time) == 0)
        return;

    g_free(self->time);
    self->time = g_steal_pointer(&time);
    self->is_settled = false;
    self->is_stopped = false;
    if (self->request && !self->request->integrates)
        drop_request_soon(self);
    catch_up(self);
}

void ec_session_set_dragging(EcSession *self, bool dragging)
{
    self->is_dragging = dragging;
    g_signal_emit(self, changed_signal, 0);
}

bool ec_session_is_dragging(EcSession *self)
{
    return self->is_dragging;
}

void ec_session_stop(EcSession *self)
{
    if (self->request) {
        self->is_stopped = true;
        monitor_cancel(self->request->monitor);
    }
}

void ec_session_restart(EcSession *self)
{
    forget_run(self);
    catch_up(self);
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
    return self->time ? g_ascii_strtod(self->time, NULL) : total_of(self->problem)->nearest;
}

const char *ec_session_get_time_text(EcSession *self)
{
    return self->time ? self->time : total_of(self->problem)->text;
}

double ec_session_get_fraction(EcSession *self)
{
    return self->time ? ec_session_get_time(self) / total_of(self->problem)->nearest : 1;
}

Result *ec_session_get_result(EcSession *self)
{
    return self->result;
}

bool ec_session_is_settled(EcSession *self)
{
    return self->is_settled;
}

Result *ec_session_get_run(EcSession *self)
{
    return self->run;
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
    G_OBJECT_CLASS(ec_session_parent_class)->finalize(object);
}

static void ec_session_class_init(EcSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_session_finalize;
    changed_signal = g_signal_new("changed", EC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ec_session_init(G_GNUC_UNUSED EcSession *self)
{
}

EcSession *ec_session_new(guint grace_ms)
{
    EcSession *self = g_object_new(EC_TYPE_SESSION, NULL);
    self->grace_ms = grace_ms;
    return self;
}

/* Runs a problem with one smaller ε after another. */
#include "app/session/coarse-runs.h"

#include "app/session/request.h"
#include "app/session/run-settings.h"
#include "app/support/background-task.h"
#include "figure/view/ticks.h"
#include "model/model.h"

#define PAUSE_MS 40
#define MAX_SECONDS 3

/* The first coarse run has an ε near the width of the initial box, but at most 10⁴ times the real.
 */
#define MAX_DECADES 4

struct _EcCoarseRuns {
    GObject parent;
    Problem *problem;
    char *time;
    int decades; /* by which the next run's ε is larger */
    guint timer;
    Request *request; /* the one whose result is wanted; it belongs to its task */
};

G_DEFINE_FINAL_TYPE(EcCoarseRuns, ec_coarse_runs, G_TYPE_OBJECT)

static guint covered_signal;

static void start_next(EcCoarseRuns *self);

static void take_coarse_cover(gpointer owner, gpointer data)
{
    EcCoarseRuns *self = owner;
    g_autoptr(Request) request = data;
    if (request != self->request)
        return;
    self->request = NULL;
    if (request->result->cause != CAUSE_NONE)
        return;
    start_next(self);
    g_signal_emit(self, covered_signal, 0, request->result);
}

static void start_next(EcCoarseRuns *self)
{
    self->timer = 0;
    if (self->decades == 0)
        return;
    double eps = round_step(self->problem->eps.nearest * pow(10, self->decades--));
    g_autofree char *text = round_text(eps, eps);
    bool is_range = self->problem->from.text != NULL;
    g_autoptr(Problem) coarse = run_settings_read_with(
        self->problem->text,
        (Overrides){.times = is_range ? NULL : self->time, .eps = text, .is_hurried = true}, NULL);
    if (!coarse)
        return;
    self->request = request_new(coarse, NULL, is_range ? self->time : NULL);
    self->request->options.threads = 1;
    self->request->options.max_seconds = MAX_SECONDS;
    background_task_start(self, request_perform, take_coarse_cover, self->request);
}

static int count_decades(const Problem *problem)
{
    Algorithm algorithm = run_settings_get_options(problem).algorithm;
    if (!algorithm_info(algorithm)->splits || !isnormal(problem->eps.nearest))
        return 0;
    double width = 0;
    for (guint i = 0; i < problem->n_variables; i++)
        width = fmax(width, problem->variables[i].high.nearest - problem->variables[i].low.nearest);
    return (int)fmin(fmax(log10(width / problem->eps.nearest), width > 0), MAX_DECADES);
}

void ec_coarse_runs_start(EcCoarseRuns *self, Problem *problem, const char *time)
{
    ec_coarse_runs_stop(self);
    self->problem = problem_ref(problem);
    self->time = g_strdup(time);
    self->decades = count_decades(problem);
    self->timer = g_timeout_add_once(PAUSE_MS, (GSourceOnceFunc)start_next, self);
}

void ec_coarse_runs_stop(EcCoarseRuns *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->problem, problem_unref);
    g_clear_pointer(&self->time, g_free);
    if (self->request)
        monitor_cancel(self->request->monitor);
    self->request = NULL;
}

static void ec_coarse_runs_finalize(GObject *object)
{
    ec_coarse_runs_stop(EC_COARSE_RUNS(object));
    G_OBJECT_CLASS(ec_coarse_runs_parent_class)->finalize(object);
}

static void ec_coarse_runs_class_init(EcCoarseRunsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_coarse_runs_finalize;
    covered_signal = g_signal_new("covered", EC_TYPE_COARSE_RUNS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void ec_coarse_runs_init(G_GNUC_UNUSED EcCoarseRuns *self)
{
}

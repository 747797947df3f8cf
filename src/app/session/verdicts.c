/* Runs one check and one map at a time, and starts the next when it has ended. */
#include "app/session/verdicts.h"

#include "app/session/likeness.h"
#include "app/session/run-settings.h"
#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"

/* The first map is this coarse, so that it can follow a drag. Each level takes twice as long as the
 * one before, so some are left out. */
#define FIRST_LEVEL 4
#define LEVELS_APART 2

/* A check, or a map if it has a grid. It belongs to its task. */
typedef struct {
    Problem *problem;
    Monitor *monitor;
    bool has_grid;
    PixelGrid grid;
    BackgroundTask *task;
    bool is_dropped;
    guint grace_timer;

    Result *check;
    OutcomeMap *map;
} Work;

struct _EcVerdicts {
    GObject parent;
    Problem *problem; /* NULL unless it has claims */
    Problem *mapped;  /* that one, or an earlier one with the same outcomes */
    bool wants_map, is_stopped;
    PixelGrid grid;

    Result *check;
    OutcomeMap *map;
    bool check_is_current, map_is_current;
    bool maps_are_spent; /* a limit was met, so a finer one would be worse */
    Work *checking, *mapping;
};

G_DEFINE_FINAL_TYPE(EcVerdicts, ec_verdicts, G_TYPE_OBJECT)

static guint changed_signal;

static void catch_up(EcVerdicts *self);

static void perform(gpointer data)
{
    Work *work = data;
    Options options = run_settings_get_options(work->problem);
    if (work->has_grid)
        work->map = cover_map_outcomes(work->problem, &options, work->grid, work->monitor);
    else
        work->check = cover_check(work->problem, &options, work->monitor);
}

static void work_free(Work *work)
{
    g_clear_handle_id(&work->grace_timer, g_source_remove);
    g_clear_pointer(&work->check, result_unref);
    g_clear_pointer(&work->map, outcome_map_unref);
    monitor_free(work->monitor);
    problem_unref(work->problem);
    g_free(work);
}

static void drop(gpointer data)
{
    Work *work = data;
    if (!work)
        return;
    g_clear_handle_id(&work->grace_timer, g_source_remove);
    work->is_dropped = true;
    monitor_cancel(work->monitor);
}

static void drop_soon(Work *work, guint grace_ms)
{
    if (grace_ms == 0)
        drop(work);
    else if (work && !work->grace_timer && !work->is_dropped)
        work->grace_timer = g_timeout_add_once(grace_ms, drop, work);
}

static void take_map(EcVerdicts *self, Work *work)
{
    bool is_current = work->problem == self->mapped;
    self->maps_are_spent = is_current && !work->map->is_complete;
    if (!work->map->is_complete && self->map_is_current)
        return;
    g_clear_pointer(&self->map, outcome_map_unref);
    self->map = g_steal_pointer(&work->map);
    self->map_is_current = is_current;
}

static void finish(gpointer owner, gpointer data)
{
    EcVerdicts *self = owner;
    Work *work = data;
    *(work->has_grid ? &self->mapping : &self->checking) = NULL;
    if (!work->is_dropped && work->has_grid) {
        take_map(self, work);
    } else if (!work->is_dropped) {
        result_hold(&self->check, work->check);
        self->check_is_current = work->problem == self->problem;
    }
    work_free(work);
    catch_up(self);
    g_signal_emit(self, changed_signal, 0);
}

static Work *start(EcVerdicts *self, const PixelGrid *grid)
{
    Work *work = g_new(Work, 1);
    *work = (Work){problem_ref(grid ? self->mapped : self->problem), monitor_new(),
                   .has_grid = grid != NULL};
    if (grid)
        work->grid = *grid;
    if (self->is_stopped)
        monitor_cancel(work->monitor);
    work->task = background_task_start(self, perform, finish, work);
    return work;
}

static bool have_same_axes(const PixelGrid *a, const PixelGrid *b)
{
    for (guint axis = 0; axis < 2; axis++)
        if (a->variables[axis] != b->variables[axis] ||
            (a->levels[axis] == 0) != (b->levels[axis] == 0))
            return false;
    return true;
}

/* Returns false if the map is as fine as is wanted. */
static bool choose_next_grid(const EcVerdicts *self, PixelGrid *next)
{
    const PixelGrid *last = self->map_is_current ? &self->map->grid : NULL;
    guint finest = MAX(self->grid.levels[0], self->grid.levels[1]), level = FIRST_LEVEL;
    if (last) {
        level = MAX(last->levels[0], last->levels[1]) + 1;
        level += level < finest ? (finest - level) % LEVELS_APART : 0;
    }
    *next = self->grid;
    for (guint axis = 0; axis < 2; axis++)
        next->levels[axis] = MIN(next->levels[axis], level);
    return !last || next->levels[0] > last->levels[0] || next->levels[1] > last->levels[1];
}

static void catch_up(EcVerdicts *self)
{
    if (!self->problem)
        return;
    if (!self->checking && !self->check_is_current)
        self->checking = start(self, NULL);
    PixelGrid next;
    if (!self->mapping && self->wants_map && !self->maps_are_spent && choose_next_grid(self, &next))
        self->mapping = start(self, &next);
}

static void forget_map(EcVerdicts *self)
{
    drop(self->mapping);
    g_clear_pointer(&self->map, outcome_map_unref);
    self->map_is_current = self->maps_are_spent = false;
}

void ec_verdicts_set_problem(EcVerdicts *self, Problem *problem, guint grace_ms)
{
    g_autoptr(Problem) old = self->problem;
    self->problem = problem && problem->n_claims > 0 ? problem_ref(problem) : NULL;
    if (!old || !self->problem || !have_same_variables(old, problem)) {
        drop(self->checking);
        result_hold(&self->check, NULL);
        forget_map(self);
    }
    drop_soon(self->checking, grace_ms);
    if (!old || !self->problem || self->is_stopped || !total_alone_differs(old, problem)) {
        drop_soon(self->mapping, self->map_is_current ? 0 : grace_ms);
        g_clear_pointer(&self->mapped, problem_unref);
        self->mapped = self->problem ? problem_ref(problem) : NULL;
        self->map_is_current = self->maps_are_spent = false;
    }
    self->check_is_current = self->is_stopped = false;
    catch_up(self);
}

void ec_verdicts_want_map(EcVerdicts *self, const PixelGrid *grid)
{
    if (self->wants_map && (!grid || !have_same_axes(grid, &self->grid)))
        forget_map(self);
    self->wants_map = grid != NULL;
    if (grid)
        self->grid = *grid;
    catch_up(self);
}

void ec_verdicts_await(EcVerdicts *self)
{
    /* The first to end may have been overtaken. */
    if (self->checking && background_task_await(self->checking->task) && self->checking)
        background_task_await(self->checking->task);
}

void ec_verdicts_stop(EcVerdicts *self)
{
    self->is_stopped |= self->checking || self->mapping;
    if (self->checking)
        monitor_cancel(self->checking->monitor);
    if (self->mapping) /* what it has proved so far is kept, unless a coarser map is complete */
        monitor_cancel(self->mapping->monitor);
}

Result *ec_verdicts_get_check(EcVerdicts *self)
{
    return self->check;
}

OutcomeMap *ec_verdicts_get_map(EcVerdicts *self)
{
    return self->map;
}

bool ec_verdicts_has_current_check(EcVerdicts *self)
{
    return self->check_is_current;
}

bool ec_verdicts_has_current_map(EcVerdicts *self)
{
    return self->map_is_current;
}

bool ec_verdicts_is_outdated(EcVerdicts *self)
{
    return ec_verdicts_is_checking(self) || (self->map && !self->map_is_current);
}

bool ec_verdicts_is_checking(EcVerdicts *self)
{
    return self->problem && !self->check_is_current;
}

bool ec_verdicts_is_mapping(EcVerdicts *self)
{
    return self->mapping && !self->mapping->is_dropped;
}

static void ec_verdicts_finalize(GObject *object)
{
    ec_verdicts_set_problem(EC_VERDICTS(object), NULL, 0);
    G_OBJECT_CLASS(ec_verdicts_parent_class)->finalize(object);
}

static void ec_verdicts_class_init(EcVerdictsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_verdicts_finalize;
    changed_signal = g_signal_new("changed", EC_TYPE_VERDICTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ec_verdicts_init(G_GNUC_UNUSED EcVerdicts *self)
{
}

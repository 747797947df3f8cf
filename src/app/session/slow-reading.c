/* Tries a hurried reading first. One slow one runs at a time. */
#include "app/session/slow-reading.h"

#include "app/session/run-settings.h"
#include "app/support/background-task.h"
#include "model/error.h"

struct SlowReading {
    gpointer owner;
    void (*finished)(gpointer owner);
    bool is_running, is_awaited;

    /* While it runs, only its thread may write these. */
    char *text;
    Problem *problem;
    GError *error;
};

SlowReading *slow_reading_new(gpointer owner, void (*finished)(gpointer owner))
{
    SlowReading *self = g_new(SlowReading, 1);
    *self = (SlowReading){owner, .finished = finished};
    return self;
}

static void forget(SlowReading *self)
{
    g_clear_pointer(&self->text, g_free);
    g_clear_pointer(&self->problem, problem_unref);
    g_clear_error(&self->error);
}

void slow_reading_free(SlowReading *self)
{
    forget(self);
    g_free(self);
}

static void read_at_leisure(gpointer data)
{
    SlowReading *self = data;
    self->problem = run_settings_read_at_length(self->text, &self->error);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

static void finish(gpointer owner, gpointer data)
{
    SlowReading *self = data;
    self->is_running = false;
    self->finished(owner);
}

Problem *slow_reading_get(SlowReading *self, const char *text, GError **error)
{
    self->is_awaited = false;
    if (!self->is_running && g_strcmp0(text, self->text) == 0) {
        if (self->error)
            g_propagate_error(error, g_error_copy(self->error));
        return self->problem ? problem_ref(self->problem) : NULL;
    }
    GError *fault = NULL;
    Problem *problem = run_settings_read_model(text, &fault);
    self->is_awaited = g_error_matches(fault, MODEL_ERROR, MODEL_ERROR_HURRIED);
    if (self->is_awaited && !self->is_running) {
        forget(self);
        self->text = g_strdup(text);
        self->is_running = true;
        background_task_start(self->owner, read_at_leisure, finish, self);
    }
    if (fault)
        g_propagate_error(error, fault);
    return problem;
}

bool slow_reading_is_awaited(const SlowReading *self)
{
    return self->is_awaited;
}

/* Runs work on GIO's threads, and waits briefly for it. */
#include "app/support/background-task.h"

#include <stdio.h>

#include <mpfr.h>

/* A frame that comes without a result costs the processor nearly as much as one with it. So work is
 * waited for if its owner's last took less than QUICK_US, and otherwise hardly at all. */
#define QUICK_US 18000
#define PATIENCE_US 21000
#define IMPATIENCE_US 4000

static GQuark is_slow_quark(void)
{
    return g_quark_from_static_string("ec-is-slow");
}

struct BackgroundTask {
    GObject *owner; /* NULL once it is handed back */
    BackgroundWork work;
    BackgroundDone done;
    gpointer data;
    gint64 began, patience;

    GMutex lock;
    GCond ended;
    bool has_ended;
    bool was_slow; /* once it has ended */
};

static void background_task_clear(gpointer data)
{
    BackgroundTask *task = data;
    g_mutex_clear(&task->lock);
    g_cond_clear(&task->ended);
}

static void background_task_unref(gpointer task)
{
    g_atomic_rc_box_release_full(task, background_task_clear);
}

static void run(GTask *thread, G_GNUC_UNUSED gpointer source, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
    BackgroundTask *task = data;
    task->work(task->data);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* the thread is a pool's, and may end unannounced */

    g_mutex_lock(&task->lock);
    task->has_ended = true;
    task->was_slow = g_get_monotonic_time() - task->began > QUICK_US;
    g_cond_signal(&task->ended);
    g_mutex_unlock(&task->lock);
    g_task_return_boolean(thread, TRUE);
}

static void hand_back(BackgroundTask *task)
{
    g_autoptr(GObject) owner = g_steal_pointer(&task->owner);
    if (!owner)
        return;
    g_object_set_qdata(owner, is_slow_quark(), task->was_slow ? owner : NULL);
    task->done(owner, task->data);
}

static void finish(G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *thread, gpointer task)
{
    hand_back(task);
}

BackgroundTask *background_task_start(gpointer owner, BackgroundWork work, BackgroundDone done,
                                      gpointer data)
{
    BackgroundTask *task = g_atomic_rc_box_new(BackgroundTask);
    *task =
        (BackgroundTask){g_object_ref(owner), work, done, data, .began = g_get_monotonic_time()};
    task->patience = g_object_get_qdata(owner, is_slow_quark()) ? IMPATIENCE_US : PATIENCE_US;
    g_mutex_init(&task->lock);
    g_cond_init(&task->ended);

    g_autoptr(GTask) thread = g_task_new(NULL, NULL, finish, task);
    g_task_set_task_data(thread, task, background_task_unref);
    g_task_run_in_thread(thread, run);
    return task;
}

bool background_task_await(BackgroundTask *task)
{
    if (!task)
        return false;
    g_mutex_lock(&task->lock);
    while (!task->has_ended &&
           g_cond_wait_until(&task->ended, &task->lock, task->began + task->patience))
        continue;
    bool has_ended = task->has_ended;
    g_mutex_unlock(&task->lock);

    if (has_ended)
        hand_back(task);
    return has_ended;
}

/* Runs work on GIO's threads, and waits briefly for it. */
#include "app/support/background-task.h"

#include <stdio.h>

#include <mpfr.h>

/* A frame that comes without a result costs the processor nearly as much as one with it, and holds
 * up the next. So work is waited for if it is due within PATIENCE_US, and otherwise hardly at all.
 * It is due once it has taken a little longer than its owner's last, or than a frame. */
#define PATIENCE_US 30000
#define IMPATIENCE_US 4000
#define DUE_SHARE 1.25
#define FRAME_US 16700

static GQuark duration_quark(void)
{
    return g_quark_from_static_string("ec-duration");
}

struct BackgroundTask {
    GObject *owner; /* NULL once it is handed back */
    BackgroundWork work;
    BackgroundDone done;
    gpointer data;
    gint64 began, due;

    GMutex lock;
    GCond ended;
    bool has_ended;
    guint duration; /* once it has ended */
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
    task->duration = (guint)MIN(g_get_monotonic_time() - task->began, G_MAXINT);
    g_cond_signal(&task->ended);
    g_mutex_unlock(&task->lock);
    g_task_return_boolean(thread, TRUE);
}

static void hand_back(BackgroundTask *task)
{
    g_autoptr(GObject) owner = g_steal_pointer(&task->owner);
    if (!owner)
        return;
    g_object_set_qdata(owner, duration_quark(), GUINT_TO_POINTER(task->duration));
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
    guint last = GPOINTER_TO_UINT(g_object_get_qdata(owner, duration_quark()));
    task->due = task->began + (gint64)(DUE_SHARE * MAX(last, FRAME_US));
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
    bool is_near = task->due <= g_get_monotonic_time() + PATIENCE_US;
    gint64 deadline = is_near ? task->due : task->began + IMPATIENCE_US;
    g_mutex_lock(&task->lock);
    while (!task->has_ended && g_cond_wait_until(&task->ended, &task->lock, deadline))
        continue;
    bool has_ended = task->has_ended;
    g_mutex_unlock(&task->lock);

    if (has_ended)
        hand_back(task);
    return has_ended;
}

#include "app/errand.h"

#include <stdio.h>

#include <mpfr.h>

#define PATIENCE_US 9000

struct Errand {
    GObject *owner; /* NULL once it is handed back */
    ErrandWork work;
    ErrandDone done;
    gpointer data;
    gint64 began;

    GMutex lock;
    GCond ended;
    bool has_ended;
};

static void errand_clear(gpointer data)
{
    Errand *errand = data;
    g_mutex_clear(&errand->lock);
    g_cond_clear(&errand->ended);
}

static void errand_unref(gpointer errand)
{
    g_atomic_rc_box_release_full(errand, errand_clear);
}

static void run(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
    Errand *errand = data;
    errand->work(errand->data);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* the thread is a pool's, and may end unannounced */

    g_mutex_lock(&errand->lock);
    errand->has_ended = true;
    g_cond_signal(&errand->ended);
    g_mutex_unlock(&errand->lock);
    g_task_return_boolean(task, TRUE);
}

static void hand_back(Errand *errand)
{
    g_autoptr(GObject) owner = g_steal_pointer(&errand->owner);
    if (owner)
        errand->done(owner, errand->data);
}

static void finish(G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *task, gpointer errand)
{
    hand_back(errand);
}

Errand *errand_start(gpointer owner, ErrandWork work, ErrandDone done, gpointer data)
{
    Errand *errand = g_atomic_rc_box_new(Errand);
    *errand = (Errand){g_object_ref(owner), work, done, data, .began = g_get_monotonic_time()};
    g_mutex_init(&errand->lock);
    g_cond_init(&errand->ended);

    g_autoptr(GTask) task = g_task_new(NULL, NULL, finish, errand);
    g_task_set_task_data(task, errand, errand_unref);
    g_task_run_in_thread(task, run);
    return errand;
}

bool errand_await(Errand *errand)
{
    if (!errand)
        return false;
    g_mutex_lock(&errand->lock);
    while (!errand->has_ended &&
           g_cond_wait_until(&errand->ended, &errand->lock, errand->began + PATIENCE_US))
        continue;
    bool has_ended = errand->has_ended;
    g_mutex_unlock(&errand->lock);

    if (has_ended)
        hand_back(errand);
    return has_ended;
}

#include "cover/monitor.h"

struct Monitor {
    int cancelled; /* atomic */
    GMutex lock;
    Progress progress;
};

Monitor *monitor_new(void)
{
    Monitor *monitor = g_atomic_rc_box_new0(Monitor);
    g_mutex_init(&monitor->lock);
    return monitor;
}

Monitor *monitor_ref(Monitor *monitor)
{
    return g_atomic_rc_box_acquire(monitor);
}

static void monitor_clear(gpointer monitor)
{
    g_mutex_clear(&((Monitor *)monitor)->lock);
}

void monitor_unref(Monitor *monitor)
{
    g_atomic_rc_box_release_full(monitor, monitor_clear);
}

void monitor_cancel(Monitor *monitor)
{
    g_atomic_int_set(&monitor->cancelled, 1);
}

bool monitor_is_cancelled(const Monitor *monitor)
{
    return g_atomic_int_get(&monitor->cancelled);
}

Progress monitor_get_progress(Monitor *monitor)
{
    g_mutex_lock(&monitor->lock);
    Progress progress = monitor->progress;
    g_mutex_unlock(&monitor->lock);
    return progress;
}

void monitor_set_progress(Monitor *monitor, Progress progress)
{
    g_mutex_lock(&monitor->lock);
    monitor->progress = progress;
    g_mutex_unlock(&monitor->lock);
}

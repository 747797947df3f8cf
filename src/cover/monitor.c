/* A flag and a locked record of progress. */
#include "cover/monitor.h"

struct Monitor {
    int cancelled; /* atomic */
    GMutex lock;
    Progress progress;
};

Monitor *monitor_new(void)
{
    Monitor *monitor = g_new0(Monitor, 1);
    g_mutex_init(&monitor->lock);
    return monitor;
}

void monitor_free(Monitor *monitor)
{
    g_mutex_clear(&monitor->lock);
    g_free(monitor);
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

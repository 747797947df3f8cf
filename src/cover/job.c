/* The clock, the limits and the loop on threads. */
#include "cover/job.h"

#include <stdatomic.h>
#include <time.h>

#include "cover/resources.h"

/* A job younger than this, in microseconds, is likely to end before a new thread is of any use. */
#define THREAD_DELAY 300

/* Asking the kernel costs as much as filling a block of this many bytes. */
#define SMALL_BLOCK 0x1p22

/* Room for all smaller blocks, for the threads and for the report. */
#define SPARE_MEMORY 0x1p26

typedef struct {
    void (*task)(gsize, gpointer);
    gpointer data;
    gsize count;
    atomic_size_t next;
} Loop;

Job job_begin(const Problem *problem, const Options *options, Monitor *monitor)
{
    Job job = {problem, *options, monitor, .began = g_get_monotonic_time()};
    job.options.algorithm = algorithm_resolve(options->algorithm, problem->n_variables);
    if (options->threads == 0)
        job.options.threads = resources_count_processors();
    if (options->max_seconds > 0)
        job.deadline = job.began + (gint64)(MIN(options->max_seconds, 1e9) * G_USEC_PER_SEC);
    return job;
}

double job_seconds(const Job *job)
{
    return (double)(g_get_monotonic_time() - job->began) / G_USEC_PER_SEC;
}

/* In microseconds, of all threads. */
static gint64 measure_work(void)
{
    struct timespec work;
    if (clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &work) != 0)
        return G_MAXINT64 / 2;
    return work.tv_sec * G_USEC_PER_SEC + work.tv_nsec / 1000;
}

void job_allow_work(Job *job, double seconds)
{
    job->work_limit = measure_work() + (gint64)(seconds * G_USEC_PER_SEC);
}

Cause job_interruption(const Job *job)
{
    if (job->monitor != NULL && monitor_is_cancelled(job->monitor))
        return CAUSE_CANCELLED;
    if (job->deadline != 0 && g_get_monotonic_time() >= job->deadline &&
        (job->work_limit == 0 || measure_work() >= job->work_limit))
        return CAUSE_TIME_LIMIT;
    return CAUSE_NONE;
}

bool job_is_interrupted(gconstpointer job)
{
    return job_interruption(job) != CAUSE_NONE;
}

void job_report(const Job *job, Progress progress)
{
    if (job->monitor != NULL && !job->is_quiet)
        monitor_set_progress(job->monitor, progress);
}

void job_report_reach(const Job *job, double fraction)
{
    if (job->monitor == NULL || job->is_quiet)
        return;
    Progress progress = monitor_get_progress(job->monitor);
    progress.fraction = MAX(progress.fraction, fraction);
    if (progress.cells == 0) /* later on, the cell that lags most tells more */
        monitor_set_progress(job->monitor, progress);
}

bool job_can_allocate(double bytes)
{
    return bytes < SMALL_BLOCK || bytes + SPARE_MEMORY < resources_free_memory();
}

static bool do_next(Loop *loop)
{
    gsize i = atomic_fetch_add(&loop->next, 1);
    if (i < loop->count)
        loop->task(i, loop->data);
    return i < loop->count;
}

static gpointer work(gpointer loop)
{
    while (do_next(loop))
        continue;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

void job_for_each(const Job *job, gsize count, void (*task)(gsize i, gpointer data), gpointer data)
{
    Loop loop = {task, data, count, 0};
    while (g_get_monotonic_time() - job->began < THREAD_DELAY && do_next(&loop))
        continue;

    gsize left = count - MIN(count, atomic_load(&loop.next));
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    while (threads->len + 1 < MIN(left, job->options.threads)) {
        GThread *thread = g_thread_try_new("cover", work, &loop, NULL);
        if (thread == NULL) /* fewer threads will do */
            break;
        g_ptr_array_add(threads, thread);
    }
    while (do_next(&loop))
        continue;
    for (guint i = 0; i < threads->len; i++)
        g_thread_join(threads->pdata[i]);
}

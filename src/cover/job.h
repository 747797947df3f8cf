/* One computation: what it is asked, when it must stop, and the threads that work on it. */
#pragma once

#include "cover/cause.h"
#include "cover/complexity.h"
#include "cover/monitor.h"
#include "cover/options.h"
#include "cover/trace.h"
#include "model/problem.h"

/* What a run records of itself. Only the thread that began the job writes to it. */
typedef struct {
    guint n_cells;          /* that have an id */
    Trace *trace;           /* or NULL */
    Complexity *complexity; /* or NULL */
} Log;

typedef struct {
    const Problem *problem;
    Options options;    /* with no defaults left to choose */
    Monitor *monitor;   /* or NULL */
    gint64 began;       /* monotonic microseconds */
    gint64 deadline;    /* likewise; 0 if there is none */
    gint64 work_limit;  /* past the deadline, it goes on until the process has worked this long */
    Log *log;           /* or NULL */
    bool is_quiet;      /* it reports no progress, being part of another */
    int tolerance_bits; /* log₂ of the step tolerance that a run in fewer bits forecast, or 0 */
    const struct Run *guide; /* whose cells it may begin with, or NULL */
} Job;

static inline bool job_is_traced(const Job *job)
{
    return job->log != NULL && job->log->trace != NULL;
}

static inline bool job_counts(const Job *job)
{
    return job->log != NULL && job->log->complexity != NULL;
}

/* Starts the clock. The job borrows the problem and the monitor. */
Job job_begin(const Problem *problem, const Options *options, Monitor *monitor);
double job_seconds(const Job *job);

/* Lets the job pass its deadline until the process has worked for `seconds` more, which
 * on a busy machine takes longer. */
void job_allow_work(Job *job, double seconds);

/* CAUSE_CANCELLED or CAUSE_TIME_LIMIT once the work must stop, and CAUSE_NONE until then. */
Cause job_interruption(const Job *job);

/* The same, for a callback whose data is the job. */
bool job_is_interrupted(gconstpointer job);

void job_report(const Job *job, Progress progress);

/* From within a long integration: some cell has covered this share of the time. */
void job_report_reach(const Job *job, double fraction);

/* Whether that much more memory is to be had, with some to spare. */
bool job_can_allocate(double bytes);

/* Calls task(i, data) for each i < count, on as many threads as pay, and waits for them all. */
void job_for_each(const Job *job, gsize count, void (*task)(gsize i, gpointer data), gpointer data);

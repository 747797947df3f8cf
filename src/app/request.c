#include "app/request.h"

#include <math.h>

#include "app/choices.h"

Request *request_new(Problem *problem, Result *run, const char *time)
{
    Request *request = g_new0(Request, 1);
    request->problem = problem_ref(problem);
    request->time = g_strdup(time);
    request->monitor = monitor_new();
    request->integrates = run == NULL;
    request->run = run ? result_ref(run) : NULL;
    return request;
}

void request_free(Request *request)
{
    g_clear_pointer(&request->result, result_unref);
    g_clear_pointer(&request->run, result_unref);
    monitor_unref(request->monitor);
    problem_unref(request->problem);
    g_free(request->time);
    g_free(request);
}

static bool run_reaches(const Result *run, const char *time)
{
    return run->cause == CAUSE_NONE ||
           fabs(g_ascii_strtod(time, NULL)) < fabs(run->certified_until);
}

void request_perform(Request *request)
{
    if (request->integrates) {
        Options options = choices_get_options(request->problem);
        request->run = cover_compute(request->problem, &options, request->monitor);
    }
    if (request->time && run_reaches(request->run, request->time))
        request->result = cover_at_time(request->run, request->time, request->monitor);
    else
        request->result = result_ref(request->run);

    /* The thread is a pool's, and may end without notice. */
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

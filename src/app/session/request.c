/* Performs one request: a run, and its covers at the times wanted. */
#include "app/session/request.h"

#include "app/session/run-settings.h"
#include "app/support/deferred-unref.h"
#include "cover/area.h"

Request *request_new(Problem *problem, Result *run, const char *time)
{
    Request *request = g_new0(Request, 1);
    request->problem = problem_ref(problem);
    request->options = run_settings_get_options(problem);
    request->time = g_strdup(time);
    request->pins = display_get_pins(problem->text);
    request->monitor = monitor_new();
    request->integrates = run == NULL;
    request->area = (Range){NAN, NAN};
    result_hold(&request->run, run);
    return request;
}

void request_free(Request *request)
{
    pins_hold(request->pinned, NULL);
    result_hold(&request->result, NULL);
    result_hold(&request->run, NULL);
    result_hold(&request->guide, NULL);
    monitor_free(request->monitor);
    problem_unref(request->problem);
    g_strfreev(request->pins);
    g_free(request->time);
    g_free(request);
}

void request_perform(gpointer data)
{
    Request *request = data;
    if (request->integrates)
        request->run = cover_compute_guided(request->problem, &request->options, request->guide,
                                            request->monitor);
    if (request->time && run_reaches(request->run, request->time))
        request->result = cover_until(request->run, request->time, request->monitor);
    else
        request->result = result_ref(request->run);

    pins_update(request->pinned, request->run, request->pins, request->monitor);
    if (request->result->n_slices > 0 && !monitor_is_cancelled(request->monitor))
        area_bound(request->result, request->result->slices, &request->area);
}

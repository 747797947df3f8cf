/* Lets go of large results on another thread. */
#include "app/support/deferred-unref.h"

#include <gio/gio.h>

#define LARGE 10000

static bool is_large(const Result *result)
{
    return result->stats.stages > LARGE || result->trace ||
           (result->n_slices > 0 && result->slices[0].boxes.count > LARGE);
}

static void release(G_GNUC_UNUSED GTask *task, G_GNUC_UNUSED gpointer source, gpointer result,
                    G_GNUC_UNUSED GCancellable *cancellable)
{
    result_unref(result);
    g_task_return_boolean(task, TRUE);
}

void result_hold(Result **slot, Result *result)
{
    Result *old = *slot;
    if (old == result)
        return;
    *slot = result ? result_ref(result) : NULL;
    if (old && is_large(old)) {
        g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
        g_task_set_task_data(task, old, NULL);
        g_task_run_in_thread(task, release);
    } else if (old) {
        result_unref(old);
    }
}

void pins_hold(Result **slots, Result *const *pinned)
{
    for (int i = 0; i < MAX_PINS; i++)
        result_hold(&slots[i], pinned ? pinned[i] : NULL);
}

static void ref_all(Result *const *results, int count)
{
    for (int i = 0; i < count; i++)
        if (results[i])
            result_ref(results[i]);
}

Figure figure_hold(const Figure *figure)
{
    const FigureData *data = &figure->data;
    problem_ref(data->problem);
    ref_all((Result *[]){data->result, data->focus.result, data->compared, data->check}, 4);
    ref_all(data->pinned, MAX_PINS);
    ref_all(data->compared_pinned, MAX_PINS);
    if (data->outcomes)
        outcome_map_ref(data->outcomes);
    return *figure;
}

void figure_release(Figure *figure)
{
    g_clear_pointer(&figure->data.problem, problem_unref);
    result_hold(&figure->data.result, NULL);
    result_hold(&figure->data.check, NULL);
    g_clear_pointer(&figure->data.outcomes, outcome_map_unref);
    result_hold(&figure->data.focus.result, NULL);
    pins_hold(figure->data.pinned, NULL);
    result_hold(&figure->data.compared, NULL);
    pins_hold(figure->data.compared_pinned, NULL);
}

void surface_release(cairo_surface_t *surface)
{
    g_timeout_add_once(0, (GSourceOnceFunc)cairo_surface_destroy, surface);
}

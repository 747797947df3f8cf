#include "app/camera.h"

#include "figure/framing.h"
#include "figure/settings.h"

static bool have_same_variables(const Problem *a, const Problem *b)
{
    if (a->n_variables != b->n_variables)
        return false;
    for (guint i = 0; i < a->n_variables; i++)
        if (!g_str_equal(a->variables[i].name, b->variables[i].name))
            return false;
    return true;
}

Result *plottable_result(EcSession *session)
{
    Result *result = ec_session_get_result(session);
    return result && have_same_variables(result->problem, ec_session_get_problem(session)) ? result
                                                                                           : NULL;
}

void camera_clear(Camera *camera)
{
    g_clear_pointer(&camera->problem, problem_unref);
    *camera = (Camera){0};
}

static bool needs_new_start(const Camera *camera, const Problem *problem)
{
    if (!camera->problem || !have_same_variables(camera->problem, problem) ||
        !axes_equal(camera->target.axes, settings_get_axes(problem)))
        return true;

    View anywhere = {camera->target.axes, {-1e300, 1e300}, {-1e300, 1e300}};
    return !view_equal(settings_limit_view(camera->problem->text, anywhere),
                       settings_limit_view(problem->text, anywhere));
}

static void see_problem(Camera *camera, EcSession *session)
{
    Problem *problem = ec_session_get_problem(session);
    if (needs_new_start(camera, problem))
        camera_fit(camera, session, CAMERA_HOME);
    camera->awaits_run = !ec_session_is_dragging(session) && !ec_session_get_run(session);

    g_clear_pointer(&camera->problem, problem_unref);
    camera->problem = problem_ref(problem);
}

static void see_run(Camera *camera, Result *run)
{
    camera->awaits_run = false;
    if (camera->mode != CAMERA_HOME && camera->mode != CAMERA_EVERYTHING)
        return;

    View content = framing_everything(camera->problem, run, camera->target.axes);
    if (camera->is_guess || !framing_suits(camera->target, content))
        camera->target = content;
    camera->is_guess = false;
}

void camera_follow(Camera *camera, EcSession *session)
{
    if (ec_session_get_problem(session) != camera->problem)
        see_problem(camera, session);
    if (ec_session_is_dragging(session))
        return;

    if (camera->awaits_run && ec_session_get_run(session))
        see_run(camera, ec_session_get_run(session));
    if (camera->mode == CAMERA_COVER)
        camera_fit(camera, session, CAMERA_COVER);
}

void camera_fit(Camera *camera, EcSession *session, CameraMode mode)
{
    Problem *problem = ec_session_get_problem(session);
    Axes axes = settings_get_axes(problem);
    Result *result = plottable_result(session);
    Result *run = ec_session_get_run(session);

    if (mode != CAMERA_COVER)
        camera->target = framing_everything(problem, run, axes);
    else if (result && result->n_slices > 0)
        camera->target = framing_covers(result, axes);
    else
        return;
    camera->mode = mode;
    camera->is_guess = run == NULL;
    camera->awaits_run = run == NULL;
}

void camera_move(Camera *camera, View view)
{
    camera->mode = CAMERA_FREE;
    camera->target = view;
}

void camera_aim(const Camera *camera, Figure *figure)
{
    if (camera->mode == CAMERA_FREE)
        figure->view = camera->target;
    else
        figure_frame(figure, camera->target);
    if (camera->mode == CAMERA_HOME)
        figure->view = settings_limit_view(figure->problem->text, figure->view);
}
